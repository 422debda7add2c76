// Package table reads payoff tables as people and programs write them, and writes them for spreadsheets and papers.
//
// Reading has two steps. Cut turns text into a grid of cells, and guesses the role of each row and column. Read
// turns a grid into payoffs by those roles alone, so a person can correct the roles and the cells in between.
package table

import (
	"errors"
	"fmt"
	"slices"

	"polyplay/solver/game"
	"polyplay/solver/internal/doubt"
	"polyplay/solver/internal/text"
)

// Table is the game on one edge. Package format documents its fields.
type Table struct {
	Title                 string
	RowNames, ColumnNames []string
	Payoff, Reverse       game.Matrix
	Paired                bool
}

// Role is what a row or a column of a grid holds.
type Role int

// The roles. Package format documents them.
const (
	Ignored Role = iota
	Names
	Payoffs
	Second
)

// Grid is a table cut into cells. Package format documents its fields.
type Grid struct {
	Cells               [][]string
	Rows, Columns       []Role
	Swapped, Transposed bool

	asker doubt.Asker
	lines []line
	// title is the first line above the table, and around is the text that a program or a document has outside it.
	title, around string
	separator     byte
	// bare marks a program's matrix, which has no names.
	bare bool
	// turned marks a second matrix that has the column player's actions in its rows.
	turned bool
	// slashed, costs and symmetric are answers to suspicions.
	slashed, costs, symmetric bool
}

// line says how a row was written.
type line struct {
	// shift counts the empty cells that were put in front, to line the row up.
	number, shift int
	// opens marks the first row of a matrix or table, and ruled one that Markdown rules off as a header.
	afterBlank, opens, ruled bool
	// label is the text before the matrix that the row opens.
	label string
}

// Fault is the refusal of one cell.
type Fault struct {
	Row, Column int
	message     string
}

func (f *Fault) Error() string { return f.message }

var errNoTable = errors.New("there are no payoffs here; expected a table of numbers")

type place struct{ row, column int }

func (g *Grid) cell(row, column int) string {
	if row < 0 || column >= len(g.Cells[row]) {
		return ""
	}
	return g.Cells[row][column]
}

func (g *Grid) fault(at place, cause error) *Fault {
	return &Fault{at.row, at.column, g.placed(at, cause.Error())}
}

// placed puts before a message the cell's place, as the text has it.
func (g *Grid) placed(at place, message string) string {
	l := g.lines[at.row]
	return fmt.Sprintf("line %d, cell %d: %s", l.number, max(at.column-l.shift, 0)+1, message)
}

// about is placed for a question in which the cell's text takes the place of %s.
func (g *Grid) about(at place, question string) string {
	return g.placed(at, fmt.Sprintf(question, text.Quote(g.cell(at.row, at.column))))
}

// axis is the rows or the columns, so that what holds for both is written once.
type axis struct {
	*Grid
	roles, across []Role
	// at returns the cell of one of these lines in one of those across.
	at func(own, across int) place
}

func (g *Grid) axes() (rows, columns axis) {
	return axis{g, g.Rows, g.Columns, func(r, c int) place { return place{r, c} }},
		axis{g, g.Columns, g.Rows, func(c, r int) place { return place{r, c} }}
}

func (a axis) text(own, across int) string {
	at := a.at(own, across)
	return a.cell(at.row, at.column)
}

// texts returns what some lines hold in one line across.
func (a axis) texts(own []int, across int) []string {
	cells := make([]string, len(own))
	for k, i := range own {
		cells[k] = a.text(i, across)
	}
	return cells
}

// name returns the place of a line's name, and the name.
func (a axis) name(own int) (place, string) {
	across := slices.Index(a.across, Names)
	if across < 0 {
		return a.at(own, 0), ""
	}
	return a.at(own, across), a.text(own, across)
}

// having lists the lines that have one of some roles.
func having(roles []Role, wanted ...Role) (lines []int) {
	for i, role := range roles {
		if slices.Contains(wanted, role) {
			lines = append(lines, i)
		}
	}
	return lines
}

func assign(roles []Role, role Role, lines ...int) {
	for _, i := range lines {
		roles[i] = role
	}
}
