package network

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"polyplay/solver/internal/number"
	"polyplay/solver/internal/text"
	"polyplay/solver/wording"
)

var errNotSquare = errors.New("this matrix is not square, with a row and a column for each player")

// equals reports whether a cell is a given number, however it is written.
func equals(cell string, x float64) bool {
	written, err := number.Parse(cell, number.Point)
	return err == nil && written == x
}

func isBit(cell string) bool { return equals(cell, 0) || equals(cell, 1) }

// matrix is the shape that some records would have as an adjacency matrix.
type matrix struct {
	// top is the first line, and last is the last without its name.
	top, last []string
	// columns holds the header's names, if there is one, and lastName the name that the last row may have.
	columns  []string
	lastName string
	rows     []record
}

func allBits(cells []string) bool {
	return !slices.ContainsFunc(cells, func(s string) bool { return !isBit(s) })
}

func matrixOf(records []record, separator string) matrix {
	m := matrix{rows: records}
	m.top, _ = split(records[0].text, separator)
	m.last, _ = split(records[len(records)-1].text, separator)
	// A header has a name for each further line, with or without a corner. Numbers in it need another sign.
	if size := len(records) - 1; size > 1 && (len(m.top) == size || len(m.top) == size+1) {
		overBits := len(m.last) == size && allBits(m.last) && !allBits(m.top)
		if !number.Is(m.top[0]) || len(m.last) == len(m.top)+1 || overBits {
			m.columns, m.rows = m.top[len(m.top)-size:], records[1:]
		}
	}
	named := len(m.last) == len(m.rows)+1 && !number.Is(m.last[0])
	if m.columns != nil {
		named = len(m.top) > len(m.rows) || len(m.last) > len(m.rows)
	}
	if named && len(m.last) > 0 {
		m.lastName, m.last = m.last[0], m.last[1:]
	}
	return m
}

// withoutTitles removes the first lines that hold nothing but one cell of text.
func withoutTitles(records []record, separator string) []record {
	for ; len(records) > 1; records = records[1:] {
		if cells, _ := split(records[0].text, separator); len(cells) != 1 || !isWord(cells[0]) {
			break
		}
	}
	return records
}

// isNamedAlike reports whether the names show a matrix: the same down the side as along the top, or words in both.
func (m matrix) isNamedAlike() bool {
	size := len(m.rows)
	if m.columns == nil || m.lastName == "" {
		return false
	}
	// R puts an X before a name that is a number.
	same := strings.TrimPrefix(m.columns[size-1], "X") == strings.TrimPrefix(m.lastName, "X")
	wordy := size > 2 && m.top[0] == "" && !number.Is(m.lastName)
	full := len(m.last) == size && number.Is(m.last[0])
	return same && (full || wordy || size > 4) || full && wordy
}

// readMatrix reads an adjacency matrix, with or without names above and beside it, if the records are one.
func (b *builder) readMatrix(records []record, separator string) (isMatrix bool, err error) {
	m := matrixOf(records, separator)
	if below := matrixOf(withoutTitles(records, separator), separator); below.isNamedAlike() {
		m = below
	}
	size, width := len(m.rows), len(m.last)
	otherNames := m.columns != nil && m.lastName != "" && m.columns[0] != "V1"
	switch {
	case m.isNamedAlike():
	case width != size && size > 2 && (width > 4 && allBits(m.last[1:]) || width > 3 && allBits(m.last)):
		b.Kind, b.evidence = "an adjacency matrix", Likely
		return true, onLine(m.rows[size-1].line, errNotSquare)
	case width != size || len(m.top) < size || size < 3 || otherNames,
		slices.ContainsFunc(m.last, func(s string) bool { return !number.Is(s) }):
		return false, nil
	case size <= 4 && (!allBits(m.last) || m.columns == nil && !allBits(m.top) && !equals(m.last[size-1], 0)):
		// So few columns may as well be edges with their weights. A matrix would have no player beside itself.
		if !equals(m.last[size-1], 0) || m.columns == nil && !equals(m.top[0], 0) ||
			!b.Suspect("matrix", "is this an adjacency matrix, or a list of edges?", "A matrix", "A list of edges") {
			return false, nil
		}
	}
	b.Kind, err = "an adjacency matrix", b.declareNumbered(strconv.Itoa(size))
	for i := 0; i < size && err == nil; i++ {
		err = onLine(m.rows[i].line, b.readRow(m, i, separator))
	}
	// Each edge stands twice in a symmetric matrix. One with every edge, or very few, is rather a game.
	symmetric, edges := b.repeats == len(b.Edges), len(b.Edges)
	if err == nil && symmetric && b.loops == 0 && !b.weighted &&
		size > 3 && 2*edges >= size && 2*edges < size*(size-1) {
		b.evidence = Likely
	}
	b.directed, b.repeats = !symmetric && b.repeats > 0, 0
	return true, err
}

// idAt is the id of a player that has none but its place.
func idAt(place int) string { return strconv.Itoa(place + 1) }

func (b *builder) readRow(m matrix, row int, separator string) error {
	cells, err := split(m.rows[row].text, separator)
	if err != nil {
		return err
	}
	name, named := cell(m.columns, row), m.lastName != ""
	if named && len(cells) > 0 {
		if !isWhole(cells[0]) && name != "" && !strings.EqualFold(name, cells[0]) && name != "V"+idAt(row) {
			return fmt.Errorf("this row is %s, but its column is %s", text.Quote(cells[0]), text.Quote(name))
		}
		name, cells = cells[0], cells[1:]
	}
	// Beside names, an empty cell is no edge.
	if size := len(m.rows); len(cells) > size || len(cells) < size && !named {
		return fmt.Errorf("this row has %s, but the matrix has %d rows", wording.Plural(len(cells), "number"), size)
	}
	if err := b.declare(idAt(row), name); err != nil {
		return err
	}
	return b.joinRow(row, cells)
}

// joinRow joins a player to those in whose columns its row is not zero.
func (b *builder) joinRow(row int, cells []string) error {
	for column, written := range cells {
		if written == "0" || written == "" || written == "-" && row == column {
			continue
		}
		weight, err := number.Parse(written, number.Point)
		if err == nil && weight != 0 {
			err, b.weighted = b.join(idAt(row), idAt(column)), b.weighted || weight != 1
		}
		if err != nil {
			return err
		}
	}
	return nil
}
