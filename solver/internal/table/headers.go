package table

import (
	"slices"
	"strconv"
	"strings"

	"polyplay/solver/internal/text"
)

// findColumns lists the columns that hold anything, but for one at the left
// that only names the row player.
func (g *grid) findColumns() {
	var filled []int
	for _, r := range g.rows {
		for i, cell := range r.cells {
			if i == len(filled) {
				filled = append(filled, 0)
			}
			if cell != "" {
				filled[i]++
			}
		}
	}
	for i, count := range filled {
		if count > 0 {
			g.columns = append(g.columns, i)
		}
	}
	if len(g.rows) > 1 && len(g.columns) > 2 && filled[g.columns[0]] == 1 && !g.bare &&
		slices.ContainsFunc(g.column(0), isName) && all(g.column(1)[1:], isName) {
		g.columns = g.columns[1:]
	}
}

func (g *grid) column(index int) []string {
	cells := make([]string, len(g.rows))
	for i, r := range g.rows {
		cells[i] = r.cell(g.columns[index])
	}
	return cells
}

func (g *grid) topRow() []string {
	cells := make([]string, len(g.columns))
	for i, index := range g.columns {
		cells[i] = g.rows[0].cell(index)
	}
	return cells
}

func all(cells []string, test func(string) bool) bool {
	return !slices.ContainsFunc(cells, func(cell string) bool { return !test(cell) })
}

// counts reports whether the cells count up from start.
func counts(cells []string, start int) bool {
	for i, cell := range cells {
		if cell != strconv.Itoa(start+i) {
			return false
		}
	}
	return true
}

func isIndex(cells []string) bool { return counts(cells, 0) || counts(cells, 1) }

// alignHeader gives a corner to a header that has none, as R and pandas print it.
func (g *grid) alignHeader(options Options) {
	top := &g.rows[0]
	if len(g.rows) < 2 || top.cell(g.columns[0]) == "" || len(top.cells) != g.columns[len(g.columns)-1] {
		return
	}
	left, cells := g.column(0)[1:], top.filled()
	if options.Headers == headersBoth || isText(*top) && isIndex(left) && len(left) > 1 ||
		all(cells, isName) && all(left, isName) || isIndex(cells) && (all(left, isName) || counts(left, 0) && len(left) > 1) {
		top.cells = slices.Concat([]string{""}, top.cells)
	}
}

// dropSpanningName removes the row player's name from a table copied off a web
// page. Its cell spans all rows, so only the first row has it.
func (g *grid) dropSpanningName() {
	first := slices.IndexFunc(g.rows, func(r row) bool { return !isText(r) })
	rows := g.rows[first:]
	if len(rows) < 2 || g.separator != '\t' || !isWord(rows[0].cell(0)) || !isWord(rows[0].cell(1)) {
		return
	}
	width := len(rows[0].cells) - 1
	if slices.ContainsFunc(rows[1:], func(r row) bool { return len(r.cells) != width || !isWord(r.cells[0]) }) {
		return
	}
	for i, r := range g.rows[:first+1] {
		if len(r.cells) > width {
			g.rows[i].cells = r.cells[1:]
		}
	}
}

// isCorner recognises what people write in the corner between two headers.
func isCorner(cell string) bool {
	words := []string{
		"id", "index", "#", "no", "no.", "row", "rows", "name", "player",
		"action", "actions", "strategy", "strategies", "payoff", "payoffs", "bid", "price", "quantity",
	}
	return strings.ContainsAny(cell, `\/↓→`) && !isPayoff(cell) || slices.Contains(words, strings.ToLower(cell))
}

// isUnnamedIndex recognises what pandas calls the column of row names that it once saved.
func isUnnamedIndex(cell string) bool { return strings.EqualFold(cell, "Unnamed: 0") }

// findHeaders decides whether the first row and column hold names. Text does;
// numbers do only where the table leaves no doubt, and else it asks.
func (g *grid) findHeaders(options Options) (string, error) {
	if options.Headers != "" {
		return options.Headers, nil
	}
	cells := g.topRow()
	corner, top, left := cells[0], cells[1:], g.column(0)[1:]
	ask := func(question string, choices ...Choice) (string, error) {
		return "", &Question{g.rows[0].place(g.columns[0]) + ": " + question, choices}
	}
	both := options.withHeaders(headersBoth, "The first row and the first column hold names")
	const aboutRow = "does the first row hold the names of the columns, or payoffs?"

	switch textTop, textLeft := slices.ContainsFunc(top, isName), slices.ContainsFunc(left, isName); {
	case len(left) == 0:
		if isWord(corner) && len(top) > 0 && corner[0]-'0' > 9 {
			return headersLeft, nil
		}
	case len(top) == 0:
		if isWord(corner) && corner[0]-'0' > 9 {
			return headersTop, nil
		}
	case corner == "" && (textTop && (textLeft || isText(g.rows[0])) || textLeft && isIndex(top)):
		return headersBoth, nil
	case isText(g.rows[0]) && len(g.rows[0].cells) == g.columns[len(g.columns)-1] && !textLeft:
		return ask("this line is one name short: "+
			"does the first column hold the names of the rows, or is a name missing?", both)
	case isText(g.rows[0]) && (mostly(left, isName) || isUnnamedIndex(corner)):
		return headersBoth, nil
	case isText(g.rows[0]):
		if !textLeft && (isCorner(corner) || len(left) > 2 && isIndex(left)) {
			return ask("does the first column hold the names of the rows, or payoffs?",
				both, options.withHeaders(headersTop, "The first column holds payoffs"))
		}
		return headersTop, nil
	case !isPayoff(corner) && mostly(left, isWord):
		if corner == "" || isCorner(corner) || g.rows[0].ruled || len(top) > 2 && counts(top, 0) {
			return ask(aboutRow, both, options.withHeaders(headersLeft, "The first row holds payoffs"))
		}
		return headersLeft, nil
	case corner == "":
		return ask("the corner is empty: are the first row and column names, or is a payoff missing?", both)
	case isName(corner) && !textLeft:
		return ask(text.Quote(corner)+" is not a number: are the first row and column names, or is it a mistake?", both)
	case !textTop && !textLeft && (g.rows[0].ruled || len(top) > 1 && len(left) > 1 && counts(cells, 0)):
		return ask(aboutRow, options.withHeaders(headersTop, "The first row holds names"),
			options.withHeaders(headersNone, "The first row holds payoffs"))
	}
	return headersNone, nil
}

// mostly reports whether more than half of the cells pass the test.
func mostly(cells []string, test func(string) bool) bool {
	passed := 0
	for _, cell := range cells {
		if test(cell) {
			passed++
		}
	}
	return 2*passed > len(cells)
}
