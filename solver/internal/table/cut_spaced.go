package table

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"polyplay/solver/internal/limit"
	"polyplay/solver/internal/text"
)

// isGap reports whether r can stand between columns. The narrow spaces that stand between thousands cannot.
func isGap(r rune) bool { return r == ' ' || r == '\t' || r == '\u00a0' || r == '\u3000' }

func skipGap(s string) string {
	if s != "" && text.IsVisible(s[0]) {
		return s
	}
	return strings.TrimLeftFunc(s, isGap)
}

// cutSpaced cuts columns that only spaces separate, as programs print them and PDFs give them.
func (b *builder) cutSpaced(source string) {
	b.separator = ' '
	var written []string
	for number, line := range text.Lines(source) {
		rest := skipGap(line)
		if strings.HasPrefix(rest, "# ") || strings.HasPrefix(rest, "% ") { // a comment is one cell
			b.add(number, text.Head(rest, limit.Title))
			rest = ""
		}
		for b.step(number) && rest != "" {
			var word string
			word, rest = nextWord(rest)
			b.add(number, text.Trim(word))
		}
		if b.err != nil {
			return
		}
		if b.endLine(); len(written) < len(b.Cells) {
			written = append(written, strings.ReplaceAll(line, "\u00a0", " "))
		}
	}
	b.joinWords(written)
}

// nextWord returns a cell, and the rest after the gap behind it. It keeps "a name", (1, 2), 1 , 2 and 1 / 2 together.
func nextWord(s string) (word, rest string) {
	end := enclosed(s)
	if end > 0 && s[0] == '"' {
		return text.UnquoteCell(s[:end]), skipGap(s[end:])
	}
	for ; end < len(s) && end <= maxCellBytes; end++ {
		if text.IsVisible(s[end]) || end == 0 || s[end-1] == ',' || s[end-1] == '/' {
			continue
		}
		rest = skipGap(s[end:])
		if len(rest) < len(s[end:]) && !strings.HasPrefix(rest, ", ") && !strings.HasPrefix(rest, "/ ") {
			break
		}
	}
	return strings.TrimSuffix(s[:end], ";"), skipGap(s[end:])
}

// joinWords puts together again the titles and names that have spaces in them. The row that ends in the most payoffs
// is the model for the others.
func (g *Grid) joinWords(written []string) {
	var model []string
	width, leads := 0, make([]int, len(g.Cells))
	for r, row := range g.Cells {
		for leads[r] = len(row); leads[r] > 0 && isPayoff(row[leads[r]-1]); {
			leads[r]--
		}
		if leads[r] == 1 && len(row) > 2 && row[0] == "Player" && isIndex(row[1:2]) {
			leads[r]++
		}
		if len(row)-leads[r] >= width {
			model, width = row, len(row)-leads[r]
		}
	}
	// In "Row 1", "Row 2" the number is what tells the names apart.
	name, alike, neighbours := model[:len(model)-width], true, false
	isFull := func(r int) bool { return r >= 0 && len(g.Cells[r])-leads[r] == width }
	for r, row := range g.Cells {
		alike = alike && (!isFull(r) || slices.Equal(row[:leads[r]], name))
		neighbours = neighbours || isFull(r) && isFull(r-1)
	}
	named := len(name) > 0
	numbered := named && width > 1 && alike && neighbours
	if numbered {
		width--
	}
	var below []string // the row of payoffs that a header would stand over
	for r, row := range slices.Backward(g.Cells) {
		line, lead := text.Trim(written[r]), leads[r]
		first, _ := utf8.DecodeRuneInString(line)
		// A number may end a title, unless it could be a whole row's payoffs.
		isCaption := lead == len(row)-1 && (lead == 1 && !numbered && caption().MatchString(line) ||
			lead > 1 && strings.HasSuffix(line, "  "+row[lead-1]+" "+row[lead]) && cornerWord().MatchString(row[0]))
		isProse := introduces(line) || isText(row) || isPlayerLabel(line) || isCaption ||
			unicode.IsLetter(first) && !isMissing(row[0]) && (lead == len(row) || lead == len(row)-1 && (width > 1 || !named))
		mistyped := named && len(row) == len(model) && !isText(row) && !isCaption && all(row[1:], couldBeMistyped)
		header := headerIn(written[r], row, width, len(below)-width)
		switch {
		case isComment(row):
		case isProse && len(row) == 1 && below != nil && r > 0 && strings.HasSuffix(written[r], "  ") &&
			len(written[r]) == len(written[r-1]):
			g.Cells[r] = []string{"# " + line} // padded like the header above, it is what the rows are called
		case isProse && below != nil && header != nil:
			g.Cells[r], below = header, nil
		case isProse && !mistyped:
			if len(row) > 1 {
				g.Cells[r] = []string{line}
			}
			if !isPlayerLabel(line) {
				below = nil
			}
		default:
			if numbered && lead > 0 && lead < len(row) {
				lead++
			}
			g.Cells[r] = withWholeNames(row, lead, line)
			below = g.Cells[r]
		}
		if g.lines[r].afterBlank || named && len(below) <= width {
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
