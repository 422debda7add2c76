package table

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"polyplay/solver/internal/limit"
	"polyplay/solver/internal/text"
)

// takeNames removes titles, notes and headers, and leaves the payoffs.
func (g *grid) takeNames(options Options) (t Table, err error) {
	headers := headersNone
	if !g.bare {
		if t.Title, err = g.takeProse(); err != nil {
			return t, err
		}
	}
	if len(g.rows) == 0 {
		return t, errNoTable
	}
	if !g.bare {
		g.dropSpanningName()
	}
	g.findColumns()
	if !g.bare {
		g.alignHeader(options)
		if headers, err = g.findHeaders(options); err != nil {
			return t, err
		}
	}
	top, left := g.rows[0], g.columns[0]
	hasTop, hasLeft := headers == headersTop || headers == headersBoth, headers == headersLeft || headers == headersBoth
	if hasTop {
		g.rows = g.rows[1:]
	}
	if hasLeft {
		g.columns = g.columns[1:]
	}
	if len(g.rows) == 0 || len(g.columns) == 0 {
		return t, errNoTable
	}
	if err := limit.CheckActions(max(len(g.rows), len(g.columns))); err != nil {
		return t, fmt.Errorf("a table of %d by %d has %w", len(g.rows), len(g.columns), err)
	}
	if hasTop && len(top.cells) <= g.columns[len(g.columns)-1] {
		return t, top.fault(len(top.cells), errors.New("the names end here, but the rows below go on"))
	}
	if hasTop {
		t.ColumnNames, err = names(len(g.columns), func(i int) (row, int) { return top, g.columns[i] })
	}
	if hasLeft && err == nil {
		t.RowNames, err = names(len(g.rows), func(i int) (row, int) { return g.rows[i], left })
	}
	return t, err
}

func names(count int, locate func(i int) (row, int)) ([]string, error) {
	list := make([]string, count)
	for i := range list {
		r, index := locate(i)
		name := r.cell(index)
		if i == count-1 && i > 0 && isTotal(name) {
			return nil, r.fault(index,
				fmt.Errorf("%s looks like a sum, not an action; leave it out, or rename it", text.Quote(name)))
		}
		if isUnnamedIndex(name) {
			return nil, r.fault(index, errors.New("this column numbers the rows; put it first, or leave it out"))
		}
		if bare, marked := strings.CutPrefix(name, "'"); marked && needsApostrophe(bare) {
			name = bare
		}
		if err := limit.CheckText(name, limit.Name); err != nil {
			return nil, r.fault(index, err)
		}
		list[i] = strings.Clone(name)
	}
	return list, nil
}

// isMissing recognises what programs write in place of a number.
func isMissing(cell string) bool {
	if len(cell) > len("-infinity") {
		return false
	}
	word := strings.ToLower(strings.TrimLeft(cell, "+-−–—"))
	placeholders := []string{"", "nan", "na", "n/a", "inf", "infinity", "∞", "null", "?", "...", "…"}
	return isDate(word) || cell != "" && slices.Contains(placeholders, word) ||
		strings.HasPrefix(cell, "#") && (strings.ContainsAny(cell, "!?/") || strings.HasPrefix(cell, "###"))
}

// isDate recognises 1-feb and feb-01, which a spreadsheet makes of 1/2.
func isDate(word string) bool {
	day, month, _ := strings.Cut(word, "-")
	if len(day) == 3 {
		day, month = month, day
	}
	_, err := strconv.Atoi(day)
	return err == nil && slices.Contains(strings.Fields("jan feb mar apr may jun jul aug sep oct nov dec"), month)
}

func isTotal(cell string) bool {
	words := []string{"total", "totals", "grand total", "sum", "summe", "average", "mean"}
	return slices.Contains(words, strings.ToLower(cell))
}

func isName(cell string) bool { return cell != "" && !isPayoff(cell) && !isMissing(cell) }

// isWord reports whether a cell is a name wherever it stands. Digits without a
// letter, as in 1.2.3, are more likely a mistyped payoff.
func isWord(cell string) bool {
	return isName(cell) &&
		(strings.ContainsFunc(cell, unicode.IsLetter) || !strings.ContainsFunc(cell, unicode.IsDigit) || cell[0] == '\'')
}

// isComment tells "# a note" from a row of payoffs named "#1".
func isComment(r row) bool {
	first := r.cells[0]
	if first == "" || first[0] != '#' && first[0] != '%' || isMissing(first) {
		return false
	}
	return len(r.cells) == 1 || strings.HasPrefix(first[1:], " ") && !all(r.cells[1:], isPayoff)
}

// isText reports whether a row holds names alone.
func isText(r row) bool {
	return !slices.ContainsFunc(r.cells, isPayoff) && slices.ContainsFunc(r.cells, isWord)
}

// isCaption recognises "Figure 1: …" and "Source: …", which are no names of actions.
func isCaption(cell string) bool {
	word, rest, _ := strings.Cut(strings.ToLower(cell), " ")
	numbered := rest != "" && rest[0]-'0' <= 9
	return word == "source:" || word == "note:" || numbered && (word == "figure" || word == "fig." || word == "table")
}

// takeProse removes comments, the lines above the header, and notes below the
// table. It returns the title, which is the first of the lines above.
func (g *grid) takeProse() (title string, err error) {
	g.rows = slices.DeleteFunc(g.rows, isComment)
	first := slices.IndexFunc(g.rows, func(r row) bool { return !isText(r) })
	if first < 0 {
		if len(g.rows) == 0 {
			return "", errNoTable
		}
		r := g.rows[len(g.rows)-1]
		last := len(r.cells) - 1
		return "", r.fault(last, fmt.Errorf("%s is not a number, and %w", text.Quote(r.cells[last]), errNoTable))
	}
	// Without a blank line above it, a note could be a row that lacks its payoffs.
	for i := len(g.rows) - 1; i > first && len(g.rows[i].filled()) == 1 && isText(g.rows[i]); i-- {
		if g.rows[i].afterBlank || isCaption(g.rows[i].filled()[0]) {
			g.rows = g.rows[:i]
		}
	}
	start := first
	if first > 0 && isHeaderOver(g.rows[first-1], g.rows[first]) {
		start--
	}
	for i, r := range g.rows[:start] {
		// Names over a line that looks like a header mean that it was meant to be payoffs.
		next := g.rows[i+1]
		if len(r.filled()) > 1 && !next.afterBlank && (start == first || len(r.cells) >= len(g.rows[start].cells)) {
			return "", fmt.Errorf("line %d: expected payoffs under the names on line %d, but found %s",
				next.line, r.line, text.Quote(strings.Join(next.filled(), " ")))
		}
	}
	if start > 0 && g.rows[0].cells[0] != "" {
		title = strings.Clone(strings.Join(g.rows[0].filled(), ", "))
		if err := limit.CheckText(title, limit.Title); err != nil {
			return "", g.rows[0].fault(0, err)
		}
	}
	g.rows = g.rows[start:]
	return title, nil
}

// isHeaderOver reports whether a row of text names columns. A single cell does
// so only over a single column of payoffs; elsewhere it is a title.
func isHeaderOver(r, below row) bool {
	if len(r.filled()) > 1 {
		return true
	}
	payoffs := 0
	for _, cell := range below.cells {
		if isPayoff(cell) {
			payoffs++
		}
	}
	return payoffs == 1 && len(r.cells) == len(below.cells) && !below.afterBlank
}
