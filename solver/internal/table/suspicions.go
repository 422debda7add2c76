package table

import (
	"math"
	"slices"
	"strings"

	"polyplay/solver/internal/doubt"
	"polyplay/solver/internal/number"
	"polyplay/solver/internal/text"
)

// This file holds the signs that the numbers mean something other than they seem to.

// suspectSlashes asks about a slash in every cell, if one of the fractions would be a whole number or none at all.
func (g *Grid) suspectSlashes() {
	var odd *place
	var below []string
	rows, columns := having(g.Rows, Payoffs), having(g.Columns, Payoffs)
	for _, r := range rows[:min(len(rows), 20)] { // the first rows are sample enough
		for _, c := range columns {
			first, second, _ := strings.Cut(strings.Trim(unmarked(g.cell(r, c)), "()"), "/")
			x, problem := number.Parse(first, number.Point)
			y, err := number.Parse(second, number.Point)
			if err != nil || problem != nil || isPair(g.cell(r, c)) {
				return
			}
			if below = append(below, second); odd == nil && (y <= 1 || x != 0 && math.Mod(x, y) == 0) {
				odd = &place{r, c}
			}
		}
	}
	// Numbers over one denominator, such as 1/3, 2/3 and 3/3, are fractions. So are those of a program or two matrices.
	could := distinct(below) > 1 && !g.bare && !slices.Contains(slices.Concat(g.Rows, g.Columns), Second)
	g.slashed = g.asker.Answers["slash"] == doubt.Yes || odd != nil && could && g.asker.Suspect("slash",
		g.about(*odd, "is %s a payoff for each player, or a fraction?"), forEachPlayer, "A fraction")
}

const (
	columnPlayer = `(col(umn)?( player)?|player (2|two|ii|b)|p2|u2)`
	rowPlayer    = `(row( player)?|player (1|one|i|a)|p1|u1)`
)

var (
	// columnFirst puts the column player's payoff first in a pair, and columnsOwn gives it the only matrix.
	columnFirst = text.Pattern(`(?i)\b` + columnPlayer + `(['’]s?)?( payoffs?)?(, *` + rowPlayer + `\b|` +
		`( is| are| comes?)?( listed| given| shown)? first| (chooses|picks|plays) (the |a )?row)|` +
		`\bfirst (number|payoff|entry|value)[^,;.]*\b` + columnPlayer + `\b|\brows?\W+(are )?(player 2|p2)\b`)
	columnsOwn = text.Pattern(`(?i)\b(payoffs?|gains?|utility) (to|of|for) (the )?` + columnPlayer + `\b|` +
		`\b` + columnPlayer + `['’]s (payoff|gain|utilit)`)
	costWords = text.Pattern(`(?i)^\W*(costs?|loss(es)?)\b( matrix| table| to| for| in|\W*$)|` +
		`\b(are|shows?) (costs|losses)\b|years (in|of) (prison|jail)|(prison|jail) (years|sentences?|terms?)|` +
		`(lower|less|fewer) is better|\bminimi[sz]e`)
	symmetricWord = text.Pattern(`(?i)(^|[^-\w])symmetric\b`)
	ownRows       = text.Pattern(`\bPlayer\(`) // QuantEcon's, which has each player's own actions in the rows
)

// suspectWords asks about words outside the table that may change its meaning.
func (g *Grid) suspectWords() {
	rows, columns := having(g.Rows, Payoffs), having(g.Columns, Payoffs)
	if len(rows) == 0 || len(columns) == 0 {
		return
	}
	outside := strings.Split(text.Head(g.around, 4*headBytes), "\n")
	for _, r := range having(g.Rows, Ignored) {
		outside = append(outside, text.Head(strings.Join(filled(g.Cells[r]), ", "), headBytes))
	}
	first := g.cell(rows[0], columns[0])
	apart := slices.Contains(g.Rows, Second) || slices.Contains(g.Columns, Second)
	_, _, split := splitPair(unmarked(first))
	inCells, single := split || g.slashed, !split && !g.slashed && !apart
	signed := slices.ContainsFunc(rows, func(r int) bool {
		return slices.ContainsFunc(g.Cells[r][min(columns[0], len(g.Cells[r])):], func(cell string) bool {
			return strings.ContainsAny(cell, "-−–")
		})
	})
	suspect := func(applies bool, topic string, says func(string) bool, question, yes, no string) bool {
		index := slices.IndexFunc(outside, says)
		return g.asker.Answers[topic] == doubt.Yes || applies && index >= 0 &&
			g.asker.Suspect(topic, "the text says "+text.Quote(text.Trim(outside[index]))+". "+question, yes, no)
	}
	// A line such as "(Bo, Ann)" may put first the player whose name stands over the columns.
	above := strings.Join(filled(g.Cells[max(0, slices.Index(g.Rows, Names)-1)]), " ")
	swapped := func(s string) bool { return columnFirst().MatchString(s) || strings.Contains(s, "("+above+",") }
	if suspect(inCells, "swap", swapped, "Does the column player's payoff come first?",
		"The column player's is first", "The row player's is first") ||
		suspect(single, "swap", columnsOwn().MatchString, "Are these the column player's payoffs?",
			"The column player's", "The row player's") {
		g.Swapped = true
	}
	g.costs = suspect(!signed, "costs", costWords().MatchString, "Are the numbers costs, which each player wants low?",
		"Costs: change their signs", "Payoffs, as they stand")
	g.symmetric = suspect(single && len(rows) == len(columns), "symmetric", func(s string) bool {
		return symmetricWord().MatchString(s) && !strings.Contains(strings.ToLower(s), "zero")
	}, "Do both players have this matrix?", "Both have it", "The game is zero-sum")
	g.turned = g.turned || suspect(slices.Contains(g.Rows, Second), "turned", ownRows().MatchString,
		"Has the second matrix the column player's actions in its rows?", "Its own actions", "The row player's actions")
}
