package table

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"polyplay/solver/internal/doubt"
	"polyplay/solver/internal/number"
	"polyplay/solver/internal/text"
)

// This file finds the rows and columns that summarise the others, and are no actions.

const summaryWords = `(row|col|zeilen|spalten)?(min|max)(imum|ima|s)?|maxi?min|mini?max|totals?|sum(me)?|mean|` +
	`average|avg|worst|best|security|expected|ev|prob(abilit(y|ies))?`

var (
	// A name like "Total war" or "p" is a summary only if its numbers say so. One like "Row total" is little else.
	mayBeSummary = text.Pattern(`(?i)\b(` + summaryWords + `)\b|^([pq]|all|value|mix|(mixed |optimal )?strategy)$`)
	onlySummary  = text.Pattern(`(?i)^(\W*\b(` + summaryWords + `|row|col|column|grand|of|the|case|level|value|` +
		`payoff)\b)+\W*$`)
	// A name like "Max" or "Best" is as often an action.
	extreme = text.Pattern(`(?i)^((min|max)(imum)?|worst|best|security|value)$`)
	// summaryKinds holds the words for the least, the greatest, the sum and the mean. One player's worst is the least,
	// and the other's the greatest.
	summaryKinds = [...]func() *regexp.Regexp{
		text.Pattern(`(?i)min|worst|security|value`), text.Pattern(`(?i)max|best|worst|security|value`),
		text.Pattern(`(?i)total|sum|^all$`), text.Pattern(`(?i)mean|average|avg|expected|\bev\b|total$|^all$`),
	}
	chanceName = text.Pattern(`(?i)^([pq]|prob(abilit(y|ies)|s)?\b.*|mix|weights?|beliefs?)$`)
)

func isSummaryName(name string) bool {
	return !isMarked(name) && mayBeSummary().MatchString(strings.ReplaceAll(name, "_", " "))
}

func isPlainSummary(name string) bool {
	return isSummaryName(name) && onlySummary().MatchString(strings.ReplaceAll(name, "_", " ")) &&
		!extreme().MatchString(name)
}

// actions splits the lines of a role before the last ones that are named like nothing but summaries, or else before
// one that may be.
func (a axis) actions(role Role) (actions, summaries []int) {
	lines := having(a.roles, role)
	count, last := len(lines), func(count int) string { _, name := a.name(lines[count-1]); return name }
	for count > 1 && isPlainSummary(last(count)) {
		count--
	}
	if count > 1 && count == len(lines) && isSummaryName(last(count)) {
		count--
	}
	return lines[:count], lines[count:]
}

// dropSummaries leaves out last rows and columns that are named like a summary of the others, and equal to one. It asks
// where only one of the two holds well, and about probabilities, which may also come first.
func (g *Grid) dropSummaries() {
	rows, columns := g.axes()
	for k, pair := range [][2]axis{{columns, rows}, {rows, columns}} {
		a, topic := pair[0], [2]string{"summary-column", "summary-row"}[k]
		across, _ := pair[1].actions(Payoffs)
		suspect := func(at place) bool {
			question := g.about(at, "%s looks like a summary, not an action. Should it be left out?")
			return g.asker.Suspect(topic, question, "Leave it out", "It is an action")
		}
		for _, role := range []Role{Payoffs, Second} {
			actions, summaries := a.actions(role)
			if len(actions) > 1 {
				at, name := a.name(actions[0])
				if _, last := a.name(actions[len(actions)-1]); chanceName().MatchString(name) && !isMarked(last) {
					if _, chances := a.summarises(actions[0], actions[1:], across); (chances || isPlainSummary(name)) &&
						suspect(at) {
						a.roles[actions[0]], actions = Ignored, actions[1:]
					}
				}
			}
			for _, i := range slices.Backward(summaries) {
				at, name := a.name(i)
				equal, chances := a.summarises(i, actions, across)
				named := isPlainSummary(name)
				sure := equal && named && g.asker.Answers[topic] != doubt.No
				if doubtful := equal && len(across) > 1 || named || chances; !sure && (!doubtful || !suspect(at)) {
					break
				}
				a.roles[i] = Ignored
			}
		}
	}
}

// summarises reports whether a line is what its name says of some others, and whether it holds probabilities. Of a
// pair, the first payoff counts.
func (a axis) summarises(line int, others, across []int) (equal, chances bool) {
	value := func(own, j int) float64 {
		cell := unmarked(a.text(own, j))
		if first, _, _ := splitPair(cell); isPair(cell) {
			cell = first
		}
		if x, err := number.Parse(cell, number.Either); err == nil {
			return x
		}
		return math.NaN()
	}
	total, values := 0.0, make([]float64, len(others))
	_, name := a.name(line)
	var fits [len(summaryKinds)]bool
	for k, kind := range summaryKinds {
		if fits[k] = len(others) > 1 && kind().MatchString(name); fits[k] {
			total = math.NaN() // the name promises no probabilities
		}
	}
	for _, j := range across {
		for k, i := range others {
			values[k] = value(i, j)
		}
		x, sum := value(line, j), floats.Sum(values)
		const shown = 0.0051 // a spreadsheet rounds to two decimals
		for k, y := range [4]float64{slices.Min(values), slices.Max(values), sum, sum / float64(len(others))} {
			fits[k] = fits[k] && (x == y || k > 1 && math.Abs(x-y) < shown)
		}
		if total += x; x < 0 || x >= 1 {
			total = math.NaN()
		}
	}
	return slices.Contains(fits[:], true), math.Abs(total-1) < 0.011
}
