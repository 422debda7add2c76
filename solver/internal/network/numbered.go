package network

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"polyplay/solver/internal/limit"
	"polyplay/solver/internal/text"
	"polyplay/solver/wording"
)

// declareNumbered adds the players 1, 2, and so on.
func (b *builder) declareNumbered(written string) error {
	count, err := strconv.Atoi(written)
	if err != nil || count < 1 {
		return fmt.Errorf("expected the number of nodes, but found %s", text.Quote(written))
	}
	err = limit.CheckPlayers(count)
	for id := 1; id <= count && err == nil; id++ {
		err = b.declare(strconv.Itoa(id), "")
	}
	return err
}

var errOneEnd = errors.New("an edge needs two ends")

// readPajek reads the sections *Vertices, *Edges, *Arcs, their lists and *Matrix.
func (b *builder) readPajek(source string) error {
	section, row := "", 0
	for number, line := range text.Lines(source) {
		if line = text.Trim(line); line == "" || line[0] == '%' {
			continue
		}
		cells, err := split(line, " ")
		first, second := cell(cells, 0), cell(cells, 1)
		switch {
		case err != nil:
		case line[0] == '*' && (section == "*partition" || section == "*vector") &&
			strings.EqualFold(first, "*vertices"): // these count their own lines, and declare no players
		case line[0] == '*':
			if section, row = strings.ToLower(first), 0; section == "*vertices" && b.declared != nil {
				err = errSecondGraph
			} else if section == "*vertices" {
				err = b.declareNumbered(second)
			}
		case section == "*vertices":
			if _, known := b.places[first]; !known {
				err = fmt.Errorf("%s is not a number from 1 to %d", text.Quote(first), len(b.Players))
			} else {
				err = b.declare(first, second)
			}
		case (section == "*edges" || section == "*arcs") && second == "":
			err = errOneEnd
		case section == "*edges" || section == "*arcs":
			err, b.weighted = b.join(first, second), b.weighted || len(cells) > 2
			b.directed = b.directed || section == "*arcs"
		case section == "*edgeslist" || section == "*arcslist":
			err, b.directed = b.joinAll(cells), b.directed || section == "*arcslist"
		case section == "*matrix" && len(cells) != len(b.Players):
			err = fmt.Errorf("this row has %s, for %d nodes", wording.Plural(len(cells), "number"), len(b.Players))
		case section == "*matrix":
			err = b.joinRow(row, cells)
			row++
		}
		if err != nil {
			return onLine(number, err)
		}
	}
	return nil
}

// readMatrixMarket reads a sparse square matrix: its size, and then a line for each entry.
func (b *builder) readMatrixMarket(source string) error {
	banner := strings.TrimSpace(source)
	banner = strings.ToLower(banner[:text.LineLength(banner)])
	if !strings.Contains(banner, "coordinate") {
		return errors.New("this is a dense matrix in Matrix Market, which Polyplay does not read: save it as CSV")
	}
	b.directed = strings.Contains(banner, "general")
	expected, found := "", 0
	for number, line := range text.Lines(source) {
		if line = text.Trim(line); line == "" || line[0] == '%' {
			continue
		}
		cells := strings.Fields(line)
		var err error
		switch weight, _ := strconv.ParseFloat(cmp.Or(cell(cells, 2), "1"), 64); {
		case b.declared == nil && cell(cells, 0) != cell(cells, 1):
			err = errNotSquare
		case b.declared == nil:
			err, expected = b.declareNumbered(cells[0]), cell(cells, 2)
		case len(cells) < 2:
			err = errOneEnd
		default:
			if found++; weight != 0 {
				err, b.weighted = b.join(cells[0], cells[1]), b.weighted || weight != 1
			}
		}
		if err != nil {
			return onLine(number, err)
		}
	}
	if expected != strconv.Itoa(found) {
		return fmt.Errorf("the file promises %s entries, but has %d", text.Brief(expected), found)
	}
	return nil
}
