package table

import (
	"errors"
	"slices"
	"strings"
)

// cutDelimited cuts CSV, its kin and Markdown. Unlike encoding/csv it takes any
// line end, keeps (1, 2) together, and tells where blank lines were.
func cutDelimited(source string, separator byte) (*grid, error) {
	b := gridBuilder{grid: grid{separator: separator}}
	for line := 1; source != ""; {
		cell, rest, err := nextCell(source, separator)
		if err != nil {
			return nil, row{line: line}.fault(len(b.current.cells)+b.empty, err)
		}
		quoted := len(source)-len(rest) != len(cell)
		if err := b.addCell(line, cell, quoted); err != nil {
			return nil, err
		}
		if quoted {
			line += strings.Count(cell, "\n")
		}
		if rest != "" && rest[0] == separator && len(rest) > 1 {
			source = rest[1:]
			continue
		}
		if err := b.endRow(); err != nil {
			return nil, err
		}
		source = afterLineEnd(rest)
		line++
	}
	switch separator {
	case '|':
		b.dropMarkdown()
	case ',':
		return &b.grid, b.checkThousands()
	}
	return &b.grid, nil
}

// afterLineEnd removes the line end that s opens with. \r\r\n is one, as
// written by programs that translate line ends twice.
func afterLineEnd(s string) string {
	switch {
	case strings.HasPrefix(s, "\r\n"):
		return s[2:]
	case strings.HasPrefix(s, "\r\r\n"):
		return s[3:]
	}
	return s[min(1, len(s)):]
}

// nextCell returns a cell without its quotes, and the text from its separator on.
func nextCell(s string, separator byte) (cell, rest string, err error) {
	start := 0
	for start < len(s) && s[start] == ' ' {
		start++
	}
	end := start + enclosed(s[start:])
	closed := end
	for ; end < len(s) && s[end] != separator && !isLineEnd(s[end]); end++ {
		if separator == '|' && s[end] == '\\' && strings.HasPrefix(s[end:], `\|`) {
			end++
		}
	}
	switch {
	case start == len(s) || s[start] != '"':
	case closed == start:
		return "", "", errors.New("this quote is never closed")
	case trim(s[closed:end]) == "":
		return unquoted(s[start:closed]), s[end:], nil
	}
	return s[:end], s[end:], nil
}

func unquoted(s string) string { return strings.ReplaceAll(s[1:len(s)-1], `""`, `"`) }

// dropMarkdown removes rules and emphasis.
func (g *grid) dropMarkdown() {
	isRule := func(r row) bool {
		return !slices.ContainsFunc(r.cells, func(cell string) bool { return strings.Trim(cell, "-:=+ ") != "" }) &&
			slices.ContainsFunc(r.cells, func(cell string) bool { return len(cell) > 1 })
	}
	for i := 1; i+1 < len(g.rows); i++ {
		// Rules between all rows mark no header.
		g.rows[i-1].ruled = isRule(g.rows[i]) && (i == 1 || g.rows[i-1].afterBlank)
	}
	g.rows = slices.DeleteFunc(g.rows, isRule)
	for index := range g.rows {
		r := &g.rows[index]
		for i, cell := range r.cells {
			for len(cell) > 2 && cell[0] == cell[len(cell)-1] && strings.IndexByte("*_`$", cell[0]) >= 0 {
				cell = cell[1 : len(cell)-1]
			}
			r.cells[i] = trim(strings.ReplaceAll(cell, `\|`, "|"))
		}
		r.dropEmptyEnd() // emphasis may have held nothing
	}
	g.rows = slices.DeleteFunc(g.rows, func(r row) bool { return len(r.cells) == 0 })
}
