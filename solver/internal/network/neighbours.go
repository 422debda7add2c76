package network

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"polyplay/solver/internal/limit"
	"polyplay/solver/internal/number"
	"polyplay/solver/internal/text"
)

// splitNeighbours asks whether the second of two columns lists several players, as in "Ann -> Bo, Cy", and cuts it if
// so. The sign is a name of the first column in such a list, while none there has a comma of its own.
func (l *list) splitNeighbours() (bool, error) {
	firsts := map[string]bool{}
	for _, r := range l.rows {
		if len(r.cells) > 2 || strings.ContainsAny(r.cells[0], ",;") {
			return false, nil
		}
		firsts[r.cells[0]] = true
	}
	names := func(r row) ([]string, error) { return split(strings.ReplaceAll(cell(r.cells, 1), ";", ","), ",") }
	at := slices.IndexFunc(l.rows, func(r row) bool {
		if !strings.ContainsAny(cell(r.cells, 1), ",;") {
			return false
		}
		listed, _ := names(r)
		return slices.ContainsFunc(listed, func(name string) bool { return firsts[name] })
	})
	if at < 0 || !l.Suspect("neighbours", fmt.Sprintf("line %d: is %s a list of neighbours, or one name?",
		l.rows[at].line, text.Quote(l.rows[at].cells[1])), "A list of neighbours", "One name") {
		return false, nil
	}
	total := 0
	for i, r := range l.rows {
		listed, err := names(r)
		if total += len(listed); err != nil || total > maxRecords {
			return false, onLine(r.line, cmp.Or(err, limit.CheckEdges(total)))
		}
		l.rows[i].cells = slices.Concat(r.cells[:1], listed)
	}
	return true, nil
}

// listsNeighbours decides what a third column is: data on the edge, or more players.
func (l *list) listsNeighbours(arrows bool) bool {
	wide := slices.IndexFunc(l.rows, func(r row) bool { return len(r.cells) > 2 })
	if wide < 0 || arrows {
		return false
	}
	firsts, lasts := map[string]int{}, map[string]bool{}
	uneven, lone, known, middle := false, false, true, true
	for _, r := range l.rows {
		firsts[r.cells[0]]++
		lone = lone || len(r.cells) == 1
		lasts[cell(r.cells, 2)] = true
		uneven = uneven || len(r.cells) > 1 && len(r.cells) != len(l.rows[wide].cells)
	}
	counts, shared := degrees(l.rows), false
	for _, r := range l.rows {
		middle = middle && len(r.cells) == 3 && isWord(r.cells[1]) && firsts[r.cells[1]] == 0 && !lasts[r.cells[1]]
		shared = shared || firsts[cell(r.cells, 2)] > 0
		for _, name := range r.cells[min(2, len(r.cells)):] {
			known = known && (counts[name]+firsts[name] > 0 || (uneven || lone) && isWhole(name) && isWhole(r.cells[0]))
		}
	}
	at := l.rows[wide]
	third := at.cells[2]
	if middle && shared && !number.Is(third) { // the kind of each edge stands between its ends, as in SIF
		l.ends, l.headed = [2]int{0, 2}, true
		return false
	}
	// In a list of neighbours each player has one line. Weights, unlike neighbours, come one to a line.
	varied := uneven || lone
	players := known && (varied || len(at.cells) > 3 || l.listedTwice()) || isWord(third) && (varied || shared)
	suspect := len(firsts) == len(l.rows) && players
	if !suspect {
		l.headed = len(lasts) < len(l.rows) && !shared && !uneven // a few words that repeat are kinds of edge
	}
	return suspect && l.Suspect("neighbours", fmt.Sprintf("line %d: is %s another neighbour of %s, or data on an edge?",
		at.line, text.Quote(third), text.Quote(at.cells[0])), "Each line lists neighbours", "Data on the edge")
}

// listedTwice reports whether, as a list of neighbours, the rows would have every edge from both of its ends.
func (l *list) listedTwice() bool {
	listed := map[[2]string]bool{}
	for _, r := range l.rows {
		for _, name := range r.cells[1:] {
			listed[[2]string{r.cells[0], name}] = true
		}
	}
	for pair := range listed {
		if !listed[[2]string{pair[1], pair[0]}] {
			return false
		}
	}
	return true
}
