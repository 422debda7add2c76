package network

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"polyplay/solver/internal/limit"
	"polyplay/solver/internal/number"
	"polyplay/solver/internal/text"
)

// This file finds the header of a list of edges. The general sign of one is that its names are no players.

var (
	// The groups are the plain words for a start and an end, and then those that could also be names.
	endWord = text.Pattern(`(?i)^\W*(?:(?:node|vertex)[ _]?)?` +
		`(?:(source|src|from)|(target|tgt|dst|dest|destination|to)|` +
		`(origin|start|tail|sender|ego|parent|u|i)|(end|head|receiver|recipient|alter|child|v|j))` +
		`[ _.]?(?:node|vertex)?[ _.]?(?:id|name|label)?$`)
	numberedEnd = text.Pattern(`^\W*(.+?)[ _.-]?([12AB]|\b[ab]|_[ab])$`)
	nodeHeader  = text.Pattern(`(?i)^id,(label|name)\b`)
	nodeWord    = text.Pattern(`(?i)^(node|vertex)`)
)

// namedEnds finds the columns that a header gives to the two ends, and reports whether it could mean nothing else.
func namedEnds(header []string) (ends []int, stem string, certain bool) {
	var starts, finishes []int
	certain = true
	for column, name := range header[:min(len(header), 100)] {
		if word := endWord().FindStringSubmatch(name); word != nil && word[1]+word[3] != "" && starts == nil {
			starts, certain = []int{column}, certain && word[1] != ""
		} else if word != nil && word[2]+word[4] != "" && finishes == nil {
			finishes, certain = []int{column}, certain && word[2] != ""
		}
	}
	if starts != nil && finishes != nil {
		return []int{min(starts[0], finishes[0]), max(starts[0], finishes[0])}, "", certain
	}
	for column := 1; column < min(len(header), 100); column++ {
		a, b := numberedEnd().FindStringSubmatch(header[column-1]), numberedEnd().FindStringSubmatch(header[column])
		if a != nil && b != nil && a[1] == b[1] && !isWhole(a[1]) && a[2][len(a[2])-1]+1 == b[2][len(b[2])-1] {
			return []int{column - 1, column}, a[1], nodeWord().MatchString(a[1])
		}
	}
	return nil, "", false
}

// isIndexed reports whether the first of three or more columns only numbers the rows, from 0 or 1.
func isIndexed(rows []row) bool {
	if len(rows) == 0 || len(rows[0].cells) < 3 || !isBit(rows[0].cells[0]) {
		return false
	}
	start, _ := strconv.Atoi(rows[0].cells[0])
	for i, r := range rows {
		if r.cells[0] != strconv.Itoa(start+i) {
			return false
		}
	}
	return true
}

// findHeader removes a header with the titles above it, and finds the columns of the ends.
func (l *list) findHeader() {
	for i, top := range l.rows[:min(len(l.rows)-1, 20)] {
		ends, stem, certain := namedEnds(top.cells)
		if ends == nil || i > 0 && !certain && len(l.rows[i-1].cells) > 1 {
			continue
		}
		// Files that were joined have their header again.
		rest := slices.DeleteFunc(slices.Clone(l.rows[i+1:]),
			func(r row) bool { return slices.Equal(r.cells, top.cells) })
		if len(rest) == 0 || arePlayers(top.cells[ends[0]], top.cells[ends[1]], stem, slices.Concat(l.rows[:i], rest)) {
			continue
		}
		if stem != "" && ends[0] == 1 && startWithPlayers(rest) {
			continue // friend1 and friend2 are the neighbours of the first column
		}
		l.rows, l.ends, l.headed = rest, [2]int(ends), true
		if len(top.cells) == len(rest[0].cells)-1 && isIndexed(rest) && len(rest) > 1 { // R and pandas name no index
			l.ends = [2]int{ends[0] + 1, ends[1] + 1}
		}
		// Beside an empty corner and named rows, Source and Target may be two actions.
		if certain && (top.cells[0] != "" || isWhole(rest[0].cells[0])) {
			l.evidence = Certain
		}
		return
	}
	l.guessHeader()
}

// arePlayers reports whether two names that look like a header are used below, or names like them: P3 for P1 and P2.
func arePlayers(first, second, stem string, rows []row) bool {
	isAlike := func(name string) bool {
		suffix, found := strings.CutPrefix(name, stem)
		return stem != "" && found && (len(name) == len(first) || isWhole(strings.TrimLeft(suffix, " _.-")))
	}
	return slices.ContainsFunc(rows, func(r row) bool {
		return slices.Contains(r.cells, first) || slices.Contains(r.cells, second) ||
			slices.ContainsFunc(r.cells, isAlike)
	})
}

// startWithPlayers reports whether the first column holds names that recur.
func startWithPlayers(rows []row) bool {
	counts := degrees(rows)
	return slices.ContainsFunc(rows, func(r row) bool { return counts[r.cells[0]] > 1 && !isWhole(r.cells[0]) })
}

func isWord(s string) bool { return s != "" && !number.Is(s) }

// dropWordsOverNumbers removes the titles and the header over a list whose ids are all numbers.
func (l *list) dropWordsOverNumbers() {
	hasWord := func(r row) bool { return isWord(r.cells[0]) || isWord(cell(r.cells, 1)) }
	isEdge := func(r row) bool { return isWhole(r.cells[0]) || len(r.cells) == 2 && isWhole(r.cells[1]) }
	start := slices.IndexFunc(l.rows, func(r row) bool { return !hasWord(r) })
	if start < 1 || 2*start > len(l.rows) || slices.ContainsFunc(l.rows[start:], hasWord) ||
		slices.ContainsFunc(l.rows[:start], isEdge) {
		return
	}
	top, width := l.rows[start-1].cells, len(l.rows[start].cells)
	l.rows, l.headed = l.rows[start:], len(top) == width
	if (top[0] == "" || strings.EqualFold(top[0], "id") || len(top) == width-1) && isIndexed(l.rows) {
		l.ends, l.headed = [2]int{1, 2}, true
	}
}

// guessHeader is findHeader for first lines without telling words.
func (l *list) guessHeader() {
	if l.dropWordsOverNumbers(); l.headed {
		return
	}
	top, rest := l.rows[0], l.rows[1:]
	quoted := text.Quote(strings.Join(top.cells, " "))
	switch {
	case len(rest) > 0 && (top.cells[0] == "" && len(top.cells) > 2 || isWord(top.cells[0])) && isIndexed(rest) &&
		(top.cells[0] == "" || isWord(rest[0].cells[2]) && len(rest) > 1):
		l.rows, l.ends, l.headed = rest, [2]int{1, 2}, true
	case len(rest) > 0 && isIndexed(l.rows) && isWord(top.cells[1]) && isWord(top.cells[2]):
		l.ends, l.headed = [2]int{1, 2}, true
	case len(rest) > 1 && countsTheRest(top.cells, rest):
		if l.Suspect("header", fmt.Sprintf("line %d: does %s count the players or edges below?", top.line, quoted),
			"It counts them", "It is part of the network") {
			l.rows = rest
			if len(top.cells) == 1 && len(rest[0].cells) == 1 && countsTheRest(rest[0].cells, rest[1:]) {
				l.rows = rest[1:]
			}
		}
	case len(top.cells) > 1 && isWord(top.cells[0]) && standsApart(top, rest):
		if l.Suspect("header", fmt.Sprintf("line %d: the names in %s appear nowhere else. Is it a header?",
			top.line, quoted), "A header", "An edge") {
			l.rows, l.headed = rest, true
		}
	}
}

// degrees counts the edges of each name in the first two columns.
func degrees(rows []row) map[string]int {
	counts := map[string]int{}
	for _, r := range rows {
		if len(r.cells) > 1 && len(counts) <= limit.Players {
			counts[r.cells[0]]++
			counts[r.cells[1]]++
		}
	}
	return counts
}

// countsTheRest reports whether some whole numbers are the counts of the players, of the lines below, or both.
func countsTheRest(cells []string, rest []row) bool {
	if len(cells) > 3 || slices.ContainsFunc(cells, func(s string) bool { return !isWhole(s) }) {
		return false
	}
	players, _ := strconv.Atoi(cells[0])
	lines := cells[len(cells)-1] == strconv.Itoa(len(rest))
	if len(cells) == 1 {
		return lines || players == len(degrees(rest))
	}
	return lines && players >= len(degrees(rest)) && (len(cells) == 2 || cells[0] == cells[1])
}

// standsApart reports whether the first line is the only edge whose ends have no other.
func standsApart(top row, rest []row) bool {
	counts := degrees(rest)
	// Further columns may be neighbours too.
	for _, r := range rest {
		for _, name := range r.cells[min(2, len(r.cells)):] {
			if counts[name] > 0 && isWord(name) {
				counts[name]++
			}
		}
	}
	return len(rest) > 1 && counts[top.cells[0]]+counts[top.cells[1]] == 0 &&
		!slices.ContainsFunc(rest, func(r row) bool {
			return len(r.cells) > 1 && counts[r.cells[0]]+counts[r.cells[1]] == 2
		})
}
