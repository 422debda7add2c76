package table

import (
	"slices"
	"strconv"
	"strings"
)

// block is a run of rows of numbers, with the text that belongs to it.
type block struct {
	*grid
	// above holds the labels, comments and headers over the numbers.
	above []row
	// height counts the rows of numbers.
	height int
}

// part returns a grid of some of g's rows, which can be read without changing g.
func (g *grid) part(rows []row) *grid {
	return &grid{rows: slices.Clone(rows), separator: g.separator, bare: g.bare}
}

// findBlocks returns the blocks of numbers, and whether the text shows that each
// is meant as a matrix of its own. A mere gap between them does not show that.
func (g *grid) findBlocks() (blocks []block, marked bool) {
	if blocks = g.underSizeLine(); blocks != nil {
		return blocks, true
	}
	if g.separator == ' ' {
		g = g.withWholeLabels()
	}
	blocks = g.stacked(false)
	if len(blocks) == 1 {
		blocks = g.stacked(true)
	}
	if len(blocks) == 1 {
		blocks = blocks[0].sideBySide()
	}
	for i := 1; i < len(blocks); i++ {
		if !blocks[i].rows[0].opens && !labelledAlike(blocks[i-1], blocks[i]) {
			return blocks, false
		}
	}
	return blocks, true
}

// labelledAlike reports whether two blocks each have a heading. Text in the
// middle of one table is rather a remark, or a row that lacks its payoffs.
func labelledAlike(first, second block) bool {
	if len(first.above) == 0 || len(second.above) == 0 {
		return false
	}
	a, b := first.above[len(first.above)-1], second.above[len(second.above)-1]
	if isComment(a) != isComment(b) || isComment(b) && second.height == 1 {
		return false
	}
	labels := isComment(b) || len(a.filled()) == 1 && len(b.filled()) == 1
	return second.above[0].afterBlank || second.height > 1 && (labels || slices.Equal(a.filled(), b.filled()))
}

// stacked cuts the rows wherever text or a bracket interrupts the numbers, and at blank lines too if asked.
func (g *grid) stacked(atBlanks bool) []block {
	var blocks []block
	next := 0 // the row after the last row of numbers
	for i, r := range g.rows {
		if !g.bare && (isComment(r) || isText(r)) {
			continue
		}
		if len(blocks) == 0 || i > next || r.opens || atBlanks && r.afterBlank {
			blocks = append(blocks, block{grid: g.part(g.rows[next:i]), above: g.rows[next:i]})
		}
		last := &blocks[len(blocks)-1]
		last.rows = append(last.rows, r)
		last.height++
		next = i + 1
	}
	if len(blocks) > 0 {
		last := blocks[len(blocks)-1]
		last.rows = append(last.rows, g.rows[next:]...)
	}
	return blocks
}

// withWholeLabels makes one cell again of lines such as "Player 1" and "Row player:", which spaces have cut up.
func (g *grid) withWholeLabels() *grid {
	g = g.part(g.rows)
	wide := slices.ContainsFunc(g.rows, func(r row) bool { return trailingPayoffs(r) > 1 })
	for i, r := range g.rows {
		line := trim(r.written)
		numbered := wide && !isText(r) && len(wideWords(line)) < 2
		if isProse(r, 1) && (numbered || strings.HasSuffix(line, ":") || strings.HasSuffix(line, "=")) {
			g.rows[i].cells = []string{line}
		}
	}
	return g
}

// sideBySide cuts a block at an empty column that has several full ones on each side.
func (b block) sideBySide() []block {
	numbers := b.rows[len(b.above) : len(b.above)+b.height]
	model := numbers[b.height-1].cells
	gap := len(model) - 1
	for gap >= 0 && model[gap] != "" {
		gap--
	}
	if gap < 0 || len(model[gap+1:]) < 2 || len(row{cells: model[:gap]}.filled()) < 2 ||
		slices.ContainsFunc(numbers, func(r row) bool { return r.cell(gap) != "" }) {
		return []block{b}
	}
	return []block{b.between(0, gap), b.between(gap, maxLines)}
}

// between returns the part of a block in a range of columns. Its cells keep their places, for messages.
func (b block) between(from, to int) block {
	side := block{grid: b.part(nil), height: b.height}
	for i, r := range b.rows {
		r.cells = slices.Clone(r.cells[:min(to, len(r.cells))])
		clear(r.cells[:min(from, len(r.cells))])
		r.dropEmptyEnd()
		if len(r.cells) == 0 {
			continue
		}
		r.opens = false
		side.rows = append(side.rows, r)
		if i < len(b.above) {
			side.above = append(side.above, r)
		}
	}
	return side
}

// underSizeLine returns the two matrices that follow their numbers of rows and
// columns, as lrsnash takes them, or nil.
func (g *grid) underSizeLine() []block {
	rows := slices.DeleteFunc(slices.Clone(g.rows), isComment)
	if g.bare || len(rows) == 0 || len(rows[0].cells) != 2 {
		return nil
	}
	height, _ := strconv.Atoi(rows[0].cells[0])
	width, _ := strconv.Atoi(rows[0].cells[1])
	rows = rows[1:]
	if height < 2 || len(rows) != 2*height {
		return nil
	}
	for i, r := range rows {
		if len(r.cells) != width || width == 2 && r.afterBlank && i%height != 0 {
			return nil
		}
	}
	// Over two columns, only a blank line tells the size from a row of payoffs.
	if width == 2 && !rows[0].afterBlank && !rows[height].afterBlank {
		return nil
	}
	return []block{{grid: g.part(rows[:height]), height: height}, {grid: g.part(rows[height:]), height: height}}
}

// label returns all the text that introduces a block.
func (b block) label() string {
	parts := []string{b.rows[0].label}
	for _, r := range b.above {
		parts = append(parts, r.cells...)
	}
	return strings.Join(parts, " ")
}
