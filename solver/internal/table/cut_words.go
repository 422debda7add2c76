package table

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"polyplay/solver/internal/text"
)

// This file joins again the titles and names that cutting at spaces has taken apart.

// rowModel is what a row of payoffs looks like in a table that was cut at its spaces.
type rowModel struct {
	// leads counts each row's words before the payoffs that it ends in.
	leads []int
	// The row that ends in the most payoffs has length words, of which width are payoffs.
	length, width int
	// named marks rows that start with a name, and numbered those in which it ends in a number, as "Row 1" does.
	named, numbered bool
}

func modelOf(rows [][]string) rowModel {
	var widest []string
	m := rowModel{leads: make([]int, len(rows))}
	for r, row := range rows {
		lead := len(row)
		for lead > 0 && isPayoff(row[lead-1]) {
			lead--
		}
		if lead == 1 && len(row) > 2 && row[0] == "Player" && isIndex(row[1:2]) {
			lead++
		}
		if m.leads[r] = lead; len(row)-lead >= m.width {
			widest, m.width = row, len(row)-lead
		}
	}
	// If all full rows start with the same words, it is the first number that tells their names apart.
	name, alike, neighbours := widest[:len(widest)-m.width], true, false
	isFull := func(r int) bool { return r >= 0 && len(rows[r])-m.leads[r] == m.width }
	for r, row := range rows {
		alike = alike && (!isFull(r) || slices.Equal(row[:m.leads[r]], name))
		neighbours = neighbours || isFull(r) && isFull(r-1)
	}
	m.length, m.named = len(widest), len(name) > 0
	if m.numbered = m.named && m.width > 1 && alike && neighbours; m.numbered {
		m.width--
	}
	return m
}

// isProse reports whether a line seems to be words, and no row of payoffs. One that is as long as a row may rather be
// a row with a mistake.
func (m rowModel) isProse(line string, row []string, lead int) (prose, mistyped bool) {
	first, _ := utf8.DecodeRuneInString(line)
	// A number may end a title, unless it could be a whole row's payoffs.
	oneNumber := lead == len(row)-1
	isCaption := oneNumber && (lead == 1 && !m.numbered && caption().MatchString(line) ||
		lead > 1 && strings.HasSuffix(line, "  "+row[lead-1]+" "+row[lead]) && cornerWord().MatchString(row[0]))
	isTitle := unicode.IsLetter(first) && !isMissing(row[0]) &&
		(lead == len(row) || oneNumber && (m.width > 1 || !m.named))
	return introduces(line) || isText(row) || isPlayerLabel(line) || isCaption || isTitle,
		m.named && len(row) == m.length && !isText(row) && !isCaption && all(row[1:], couldBeMistyped)
}

// joinWords is given each row as it was written.
func (g *Grid) joinWords(written []string) {
	m := modelOf(g.Cells)
	var below []string // the row of payoffs that a header would stand over
	for r, row := range slices.Backward(g.Cells) {
		line, lead := text.Trim(written[r]), m.leads[r]
		prose, mistyped := m.isProse(line, row, lead)
		header := headerIn(written[r], row, m.width, len(below)-m.width)
		switch {
		case isComment(row):
		case prose && len(row) == 1 && below != nil && r > 0 && strings.HasSuffix(written[r], "  ") &&
			len(written[r]) == len(written[r-1]):
			g.Cells[r] = []string{"# " + line} // padded like the header above, it is what the rows are called
		case prose && below != nil && header != nil:
			g.Cells[r], below = header, nil
		case prose && !mistyped:
			if len(row) > 1 {
				g.Cells[r] = []string{line}
			}
			if !isPlayerLabel(line) {
				below = nil
			}
		default:
			if m.numbered && lead > 0 && lead < len(row) {
				lead++
			}
			g.Cells[r] = withWholeNames(row, lead, line)
			below = g.Cells[r]
		}
		if g.lines[r].afterBlank || m.named && len(below) <= m.width {
			below = nil
		}
	}
}

func introduces(line string) bool {
	return strings.HasSuffix(line, ":") || strings.HasSuffix(line, "=")
}

func couldBeMistyped(word string) bool {
	return len(word) == 1 || !isWord(word) || text.IsDigit(word[0])
}

// withWholeNames joins the words before a row's payoffs, where one space parts them. A player's label stays apart.
func withWholeNames(row []string, lead int, line string) []string {
	if lead == 0 || lead == len(row) || slices.ContainsFunc(row[:lead], isMissing) ||
		!all(row[:lead-1], isName) && !isPlayerLabel(row[0]+" "+row[1]) {
		return row
	}
	names := slices.Clone(row[:1])
	for _, word := range row[1:lead] {
		if last := &names[len(names)-1]; strings.Contains(line, *last+" "+word) && !isPlayerLabel(*last) {
			*last += " " + word
		} else {
			names = append(names, word)
		}
	}
	return append(names, row[lead:]...)
}

var headerName = text.Pattern(`(?i)(row|col|column) (min|max|total|sum|mean|average)\w*|\pL+ \d+( |$)|\S+`)

// headerIn cuts a line into a name for each column, at wide gaps or else between words. It is nil if neither fits.
func headerIn(written string, row []string, width, leading int) []string {
	line := text.Trim(written)
	if !isName(row[0]) || len(row) > 1 && isPayoff(row[len(row)-2]) && isPayoff(row[len(row)-1]) ||
		introduces(line) || isPlayerLabel(line) {
		return nil
	}
	wide := strings.Split(line, "  ")
	grouped := headerName().FindAllString(line, -1)
	if strings.Contains(line, `"`) || len(grouped) < len(row) && !slices.ContainsFunc(grouped, isSummaryName) &&
		2*len(grouped) != len(row) {
		grouped = row
	}
	// Over one column, two words are a title, unless the first is plainly a corner.
	if width == 1 && !strings.ContainsAny(row[0], `/\`) {
		grouped = nil
	}
	for _, names := range [][]string{wide, slices.Clone(grouped)} {
		for i := range names {
			names[i] = text.Trim(names[i])
		}
		names = filled(names)
		// Programs put no name over an index. Their indent or their quotes tell such a header from a title.
		fits := len(names) >= width && len(names) <= width+leading ||
			len(names) == width-1 && (written[0] == ' ' || written[0] == '"')
		switch {
		case !isText(names) || len(names) < min(2, len(row)) || strings.Contains(names[0], `"`):
		case fits:
			return names
		case 2*len(names) == width && leading > 0 && written[0] == ' ': // each name stands over two payoffs
			for i := len(names) - 1; i >= 0; i-- {
				names = slices.Insert(names, i, names[i])
			}
			return names
		}
	}
	return nil
}
