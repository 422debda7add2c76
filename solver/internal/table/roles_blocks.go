package table

import (
	"errors"
	"slices"
	"strings"

	"polyplay/solver/internal/doubt"
)

// The topic of what two blocks of numbers are, and its answers.
const (
	blocks        = "blocks"
	blocksJoined  = "joined"
	blocksPlayers = "players"
)

var (
	oneMatrix   = doubt.Choice{Answer: blocksJoined, Label: "One matrix"}
	twoMatrices = doubt.Choice{Answer: blocksPlayers, Label: "A matrix for each player"}
)

// block is a run of rows of payoffs, with the labels, comments and headers above it.
type block struct{ above, rows []int }

// stacked cuts the payoffs wherever text or a bracket interrupts them, and at blank lines too if asked.
func (g *Grid) stacked(atBlanks bool) (found []block) {
	var above []int
	for r, role := range g.Rows {
		if role != Payoffs {
			above = append(above, r)
			continue
		}
		if found == nil || above != nil || g.lines[r].opens || atBlanks && g.lines[r].afterBlank {
			found, above = append(found, block{above: above}), nil
		}
		found[len(found)-1].rows = append(found[len(found)-1].rows, r)
	}
	return found
}

// findSecondMatrix looks for the other player's payoffs, below the first player's or beside them. It returns the rows
// of text that label the matrices.
func (g *Grid) findSecondMatrix() (labels []int, err error) {
	whole, answer := g.stacked(false), g.asker.Answers[blocks]
	found := g.stacked(len(whole) == 1)
	// A blank line that parts no two matrices may run through two that stand side by side.
	if len(found) != 2 || len(found[0].rows) < 2 || len(found[0].rows) != len(found[1].rows) {
		if beside := g.findMatrixBeside(whole); len(found) < 2 || slices.Contains(g.Columns, Second) {
			return beside, nil
		}
	}
	marked := true
	for i, b := range found[1:] {
		marked = marked && g.labelledAlike(found[i], b)
		labels = append(labels, b.above...)
	}
	first, second := found[0], found[1]
	columns := having(g.Columns, Payoffs)
	if len(columns) == 0 {
		return nil, nil
	}
	at := place{second.rows[0], columns[0]}
	size := func(b block) [2]int { return [2]int{len(b.rows), g.widthOf(b.rows, columns)} }
	alike, turned := size(first) == size(second), size(first) == [2]int{size(second)[1], size(second)[0]}
	paired := isPair(g.cell(first.rows[0], columns[0])) || isPair(g.cell(at.row, at.column))
	switch fits := len(found) == 2 && !paired && (alike || turned); {
	case answer == "" && alike && len(first.rows) > 1 && len(first.above) == len(first.rows)+1 &&
		len(second.above) == 1 && !slices.Contains(g.Rows, Names) && !g.lines[first.above[2]].afterBlank &&
		!slices.ContainsFunc(first.above, func(r int) bool { return strings.Contains(g.Cells[r][0], " ") }):
		return nil, g.fault(at, errors.New("each cell seems to be on a line of its own; write each row on one line"))
	case answer == blocksPlayers && len(found) > 2:
		return nil, g.fault(place{found[2].rows[0], at.column}, errors.New(thirdMatrix))
	case answer == blocksPlayers, answer == "" && marked &&
		(fits || len(found) == 2 && size(first)[1] != size(second)[1]):
	case marked:
		cause := "this matrix has another size than the one above"
		if len(found) > 2 {
			cause, at.row = thirdMatrix, found[2].rows[0]
		} else if paired {
			cause = "this is a second table, and one has both players' payoffs already"
		}
		g.asker.Ask(blocks, g.placed(at, cause+". Are they parts of one matrix?"), blocksJoined, oneMatrix)
		return labels, nil
	case !fits || len(first.rows) < 2 || len(second.rows) < 2 || !g.askIfSecond(at):
		return nil, nil
	}
	assign(g.Rows, Second, second.rows...)
	if header := g.headerOver(second.rows[0]); slices.Contains(second.above, header) && g.Rows[header] == Ignored &&
		slices.Contains(g.Rows, Names) {
		g.Rows[header] = Names
	}
	g.turned = turned && (!alike || g.namesAreTurned(first, columns))
	if inOrder(g.label(second), g.label(first)) {
		g.Transposed, g.Swapped = g.turned, !g.turned
	}
	if len(first.above) <= len(second.above) {
		labels = append(labels, first.above...) // the first line names a player, and not the game
	}
	return labels, nil
}

const thirdMatrix = "a third matrix follows, but a table has two players"

func (g *Grid) askIfSecond(at place) bool {
	question := g.placed(at, "is this the same matrix going on after a gap, or the second player's?")
	return g.asker.Ask(blocks, question, blocksPlayers, oneMatrix, twoMatrices) == blocksPlayers
}

// widthOf counts the columns up to the last in which one of the rows has something.
func (g *Grid) widthOf(rows, columns []int) (width int) {
	for _, r := range rows {
		for k := len(columns); k > width; k-- {
			if g.cell(r, columns[k-1]) != "" {
				width = k
			}
		}
	}
	return width
}

// labelledAlike reports whether the second block is meant as a matrix of its own: it has its own brackets, or both have
// a heading. Text in the middle of one table is rather a remark, or a row that lacks its payoffs.
func (g *Grid) labelledAlike(first, second block) bool {
	if g.lines[slices.Concat(second.above, second.rows)[0]].opens || g.lines[second.rows[0]].opens {
		return true
	}
	if len(first.above) == 0 || len(second.above) == 0 {
		return false
	}
	a, b := g.Cells[first.above[len(first.above)-1]], g.Cells[second.above[len(second.above)-1]]
	if isComment(a) != isComment(b) || isComment(b) && len(second.rows) == 1 {
		return false
	}
	lone := isComment(b) || len(filled(a)) == 1 && len(filled(b)) == 1
	return g.lines[second.above[0]].afterBlank || lone && len(second.rows) > 1 ||
		slices.Equal(filled(a), filled(b)) && (len(second.rows) > 1 || len(first.rows) == 1)
}

// label returns all the text that introduces a block.
func (g *Grid) label(b block) string {
	parts := []string{g.lines[b.rows[0]].label}
	for _, r := range b.above {
		if parts = append(parts, g.lines[r].label); g.Rows[r] != Names {
			parts = append(parts, g.Cells[r]...)
		}
	}
	return strings.Join(parts, " ")
}

// namesAreTurned reports whether the second matrix has the first one's rows for its columns.
func (g *Grid) namesAreTurned(first block, columns []int) bool {
	down, across := g.axes()
	tops := having(g.Rows, Names)
	if len(tops) < 2 || g.firstNames() < 0 {
		return false
	}
	left := down.texts(first.rows, g.firstNames())
	return slices.Equal(left, across.texts(columns, tops[1])) && !slices.Equal(left, across.texts(columns, tops[0]))
}

// findMatrixBeside looks for an empty column with as many payoffs on its right as on its left.
func (g *Grid) findMatrixBeside(found []block) (labels []int) {
	down, across := g.axes()
	columns := having(g.Columns, Payoffs)
	half := len(columns) / 2
	if len(found) != 1 || g.asker.Answers[blocks] == blocksJoined || half == 0 || columns[half] == columns[half-1]+1 {
		return nil
	}
	b := found[0]
	left, right, names := columns[:half], columns[len(columns)-half:], columns[half:len(columns)-half]
	if len(names) > 0 && !all(down.texts(b.rows, names[0]), isName) &&
		(g.firstNames() < 0 || !slices.Equal(down.texts(b.rows, names[0]), down.texts(b.rows, g.firstNames()))) ||
		half+len(names) < 2 || isPair(g.cell(b.rows[0], left[0])) {
		return nil
	}
	var sides [2][]string
	marked := false
	for _, r := range b.above {
		row, gap := g.Cells[r], min(len(g.Cells[r]), left[half-1]+1)
		if g.Rows[r] == Names {
			marked = slices.Equal(across.texts(left, r), across.texts(right, r))
		} else if marked = len(filled(row[:gap])) == 1 && len(filled(row[gap:])) == 1; marked {
			sides[0], sides[1] = append(sides[0], row[:gap]...), append(sides[1], row[gap:]...)
			labels = append(labels, r)
		}
	}
	if !marked && !g.askIfSecond(place{b.rows[0], right[0]}) {
		return nil
	}
	assign(g.Columns, Second, right...)
	assign(g.Columns, Names, names...)
	g.Swapped = inOrder(strings.Join(sides[1], " "), strings.Join(sides[0], " "))
	return labels
}
