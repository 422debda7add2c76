package table

import (
	"slices"
	"strings"

	"polyplay/solver/internal/doubt"
	"polyplay/solver/internal/limit"
	"polyplay/solver/internal/text"
)

// The topic of where the names are, and its answers.
const (
	headers     = "headers"
	headersNone = "none"
	headersTop  = "top"
	headersLeft = "left"
	headersBoth = "both"
)

// guessRoles gives each row and column a role. What cannot be explained counts as payoffs, so that Read refuses it by
// its cell, and nothing is lost unseen.
func (g *Grid) guessRoles() error {
	var numbers []int
	width := 0
	for r, row := range g.Cells {
		if width = max(width, len(row)); g.holdsNumbers(r) {
			numbers = append(numbers, r)
		}
	}
	g.Rows, g.Columns = make([]Role, len(g.Cells)), make([]Role, width)
	if numbers == nil {
		return nil
	}
	header := g.headerOver(numbers[0])
	assign(g.Rows, Payoffs, numbers...)
	for _, r := range append(slices.Clip(numbers), header) {
		for c := range width {
			if g.cell(r, c) != "" {
				g.Columns[c] = Payoffs
			}
		}
	}
	if rows, columns := g.axes(); !g.bare && g.findNames(header, numbers) {
		g.placeText(header, numbers, nil)
	} else {
		labels, err := g.findSecondMatrix()
		if err != nil {
			return err
		}
		g.placeText(header, numbers, labels)
		g.dropSummaries()
		columns.pairUp(g.separator != ' ')
		rows.pairUp(false)
		rows.suspectCutPairs()
	}
	g.suspectSlashes()
	g.suspectWords()
	return nil
}

// headerOver returns the row of text that names the columns of the given row, or −1.
func (g *Grid) headerOver(first int) int {
	header, below := -1, first
	for r := first - 1; r >= 0; r-- {
		row := g.Cells[r]
		names, apart := len(filled(row)), g.lines[r+1].afterBlank || g.lines[below].afterBlank
		switch {
		case isComment(row):
			continue
		case header >= 0:
			// A full line of names over the header means that the header was meant to be payoffs.
			if apart || len(row) < len(g.Cells[header]) || names < max(2, len(filled(g.Cells[header]))-1) ||
				distinct(row) < names || distinct(g.Cells[header]) < len(filled(g.Cells[header])) {
				return header
			}
			header = r
		case names > 1 && (below == first || !apart), below == first && !apart && g.namesOnlyColumn(row, first):
			header = r
		case apart:
			return -1
		}
		below = r
	}
	return header
}

// namesOnlyColumn reports whether a single cell is the name of the only column of payoffs below it, and no title.
func (g *Grid) namesOnlyColumn(row []string, below int) bool {
	payoffs := g.Cells[below]
	return len(row) == len(payoffs) && len(row)-lead(payoffs) == 1 &&
		(!isPlayerLabel(row[len(row)-1]) || len(g.Cells) > below+1 && lead(payoffs) == lead(g.Cells[below+1]))
}

// findNames gives their roles to the header and to the columns at the left. It reports whether they list outcomes.
func (g *Grid) findNames(header int, numbers []int) (isList bool) {
	rows, _ := g.axes()
	columns := having(g.Columns, Payoffs)
	column := func(k int) []string { return rows.texts(numbers, columns[k]) }
	holdsNames := func(k int) bool {
		return len(numbers) > 1 && mostly(column(k), isName) && all(filled(column(k)), isName)
	}
	// A player's name or an index may stand before the names of the actions.
	if len(columns) > 2 && (distinct(column(0)) <= 1 && all(filled(column(0)), isName) &&
		(holdsNames(1) || header >= 0 && g.cell(header, columns[1]) == "") || isIndex(column(0)) && holdsNames(1)) {
		g.Columns[columns[0]], columns = Ignored, columns[1:]
	}
	if len(columns) > 2 && g.asker.Answers[headers] == "" {
		own, other := column(0), column(1)
		// Two columns of names, of which the second repeats, list the outcomes.
		twice := holdsNames(0) && holdsNames(1) && distinct(other) < len(other)
		if twice && len(other[0]) > 1 && (inOrder(other[0], other[1]) || inOrder(other[1], other[0])) {
			g.Columns[columns[0]], columns = Ignored, columns[1:] // these name players, and pairUp finds the actions
		} else if twice || header >= 0 && len(columns) == 4 && all(own, isDecimal) && isEveryOutcome(own, other) &&
			numbers[len(numbers)-1]-numbers[0] < len(numbers) &&
			g.suspectOutcomes(place{numbers[0], columns[0]}) {
			g.listOutcomes(header, columns)
			return true
		}
	}
	if header < 0 {
		header, numbers = numbers[0], numbers[1:]
	}
	answer := g.asker.Answers[headers]
	if answer == "" {
		answer = g.guessHeaders(place{header, columns[0]}, columns, column(0))
	}
	g.Rows[header] = Payoffs
	if answer == headersTop || answer == headersBoth {
		for r, row := range g.Cells {
			if r == header || r > header && g.cell(r, columns[0]) == "" && slices.Equal(row, g.Cells[header]) {
				g.Rows[r] = Names
			}
		}
	}
	if answer == headersLeft || answer == headersBoth {
		g.Columns[columns[0]] = Names
	}
	return false
}

// listOutcomes takes two columns for the players' actions, and the next two for their payoffs.
func (g *Grid) listOutcomes(header int, columns []int) {
	assign(g.Columns, Names, columns[:2]...)
	reversed := func(k int) bool { return inOrder(g.cell(header, columns[k+1]), g.cell(header, columns[k])) }
	if g.Transposed = reversed(0); len(columns) > 3 {
		g.Columns[columns[3]], g.Swapped = Second, reversed(2) != reversed(0) && (reversed(2) ||
			inOrder(g.cell(header, columns[2]), g.cell(header, columns[3])))
	}
	if header >= 0 {
		g.Rows[header] = Names
	}
}

var cornerWord = text.Pattern(`(?i)[\\/↓→]|^(id|index|#|no\.?|rows?|name|player|actions?|strategy|strategies|` +
	`payoffs?|bid|price|quantity)$`)

// isUnnamedIndex recognises what pandas calls the column of row names that it once saved.
func isUnnamedIndex(cell string) bool { return strings.EqualFold(cell, "Unnamed: 0") }

// guessHeaders decides whether the first row and column hold names. Text does; numbers do only where the table leaves
// no doubt.
func (g *Grid) guessHeaders(at place, columns []int, left []string) string {
	_, across := g.axes()
	cells := across.texts(columns, at.row)
	corner, top := cells[0], cells[1:]
	textRow, shifted := isText(g.Cells[at.row]), g.lines[at.row].shift > 0
	if half := len(left) / 2; half > 1 && slices.Equal(left[:half], left[half:]) && (textRow || shifted) {
		left = left[:half] // a second matrix has the same index
	}
	ask := func(question string, choices ...doubt.Choice) string {
		return g.asker.Ask(headers, g.placed(at, question), choices[0].Answer, choices...)
	}
	or := func(answer, label string) doubt.Choice { return doubt.Choice{Answer: answer, Label: label} }
	both := or(headersBoth, "The first row and the first column hold names")
	const aboutRow = "does the first row hold the names of the columns, or payoffs?"
	const aboutColumn = "does the first column hold the names of the rows, or payoffs?"
	const rowOfPayoffs, columnOfPayoffs = "The first row holds payoffs", "The first column holds payoffs"
	isCorner := !isPayoff(corner) && cornerWord().MatchString(corner)
	startsWithName := isWord(corner) && !text.IsDigit(corner[0])
	// A rule marks no header where the label of another matrix follows it.
	ruled := g.lines[at.row].ruled && len(left) > 0 && (g.Rows[at.row+1] == Payoffs || isComment(g.Cells[at.row+1]))

	switch textTop, textLeft := slices.ContainsFunc(top, isName), slices.ContainsFunc(left, isName); {
	case len(left) == 0 && len(top) > 0 && startsWithName:
		return headersLeft
	case len(left) > 0 && len(top) == 0 && startsWithName:
		return headersTop
	case len(left) == 0 || len(top) == 0:
	case textRow && shifted && !textLeft && (len(left) < 2 || !isIndex(left)):
		return ask("this line is one name short: does the first column hold the names of the rows, or is a name "+
			"missing?", both)
	case corner == "" && (textTop && (textLeft || textRow) || textLeft && isIndex(top)),
		textRow && (mostly(left, isName) || isUnnamedIndex(corner)):
		return headersBoth
	case textRow && !textLeft && (isCorner || len(left) > 2 && isIndex(left)):
		return ask(aboutColumn, both, or(headersTop, columnOfPayoffs))
	case textRow:
		return headersTop
	case standsApart(append([]string{corner}, left...), top, len(g.stacked(true))):
		return ask(aboutColumn, or(headersLeft, "The first column holds names"), or(headersNone, columnOfPayoffs))
	case !isPayoff(corner) && mostly(left, isWord):
		if corner == "" || isCorner || ruled || len(top) > 2 && top[0] == "0" && isIndex(top) {
			return ask(aboutRow, both, or(headersLeft, rowOfPayoffs))
		}
		return headersLeft
	case corner == "":
		return ask("the corner is empty: are the first row and column names, or is a payoff missing?", both)
	case isName(corner) && !textLeft:
		return ask(text.Quote(corner)+" is not a number: are the first row and column names, or is it a mistake?", both)
	case !textTop && !textLeft && (ruled || len(top) > 1 && len(left) > 1 && corner == "0" && isIndex(cells)):
		return ask(aboutRow, or(headersTop, "The first row holds names"), or(headersNone, rowOfPayoffs))
	}
	return headersNone
}

// standsApart reports whether a first column of numbers is unlike the payoffs beside it: it alone has a currency, or it
// counts the rows of both matrices. Two rows count too easily, unless a square is left.
func standsApart(column, beside []string, matrices int) bool {
	isMoney := func(cell string) bool {
		return isPayoff(cell) && strings.Count(cell, "$")+strings.Count(cell, "€") == 1
	}
	half := len(column) / 2
	return all(column, isMoney) && !slices.ContainsFunc(beside, isMoney) ||
		matrices == 2 && (half > 2 || len(beside) == half) && slices.Equal(column[:half], column[half:]) &&
			half > 1 && isIndex(column[:half])
}

var caption = text.Pattern(`(?i)^((figure|fig\.|table|exercise|example|problem) \d|(source|notes?|payoffs?):)`)

// placeText takes the title from above the table, and leaves out the labels and the notes below. Any other text
// among the numbers is a row that lacks its payoffs.
func (g *Grid) placeText(header int, numbers, labels []int) {
	start, last := numbers[0], numbers[len(numbers)-1]
	if header >= 0 {
		start = header
	}
	for r, row := range g.Cells {
		lone := len(filled(row)) == 1
		switch {
		case g.Rows[r] != Ignored || isComment(row) || slices.Contains(labels, r):
		case r < start:
			if title := strings.Join(filled(row), ", "); row[g.lines[r].shift] != "" &&
				all(g.Cells[:r], isComment) && limit.CheckText(title, limit.Title) == nil {
				g.title = strings.Clone(title)
			}
		case r > last && (caption().MatchString(filled(row)[0]) ||
			g.lines[r].afterBlank && (lone || len(row) < len(g.Cells[last])) ||
			lone && g.separator == '|' && row[0] != "" && g.cell(last, 0) == ""):
			return // the notes start here
		case !lone || !isPlayerLabel(row[len(row)-1]) || g.separator != ' ' && len(row) > g.firstNames():
			g.Rows[r] = Payoffs
		}
	}
}

func (g *Grid) firstNames() int { return slices.Index(g.Columns, Names) }
