package table

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"polyplay/solver/internal/limit"
)

// isGap reports whether r can stand between columns. The narrow spaces that
// stand between thousands cannot.
func isGap(r rune) bool { return r == ' ' || r == '\t' || r == '\u00a0' || r == '\u3000' }

// cutSpaced cuts columns that only spaces separate, as programs print them.
func cutSpaced(source string) (*grid, error) {
	b := gridBuilder{grid: grid{separator: ' '}}
	for line := 1; source != ""; line++ {
		start := source
		for {
			var word string
			word, source = nextWord(source)
			if (word == "#" || word == "%") && len(b.current.cells) == 0 { // a comment is one cell
				end := lineLength(source)
				word, source = word+" "+source[:min(end, limit.Title)], source[end:]
			}
			if err := b.add(line, word); err != nil {
				return nil, err
			}
			if source == "" || isLineEnd(source[0]) {
				break
			}
		}
		b.current.written = start[:len(start)-len(source)]
		if err := b.endRow(); err != nil {
			return nil, err
		}
		source = afterLineEnd(source)
	}
	return &b.grid, nil
}

// nextWord returns a cell and the rest after the gap behind it. It keeps
// "a name", (1, 2) and 1, 2 together.
func nextWord(s string) (word, rest string) {
	s = skipGap(s)
	end := enclosed(s)
	if end > 0 && s[0] == '"' {
		return unquoted(s[:end]), skipGap(s[end:])
	}
	for ; end < len(s) && end <= maxCellBytes; end++ {
		if s[end]-'!' <= '~'-'!' {
			continue
		}
		if r, _ := utf8.DecodeRuneInString(s[end:]); isLineEnd(s[end]) || isGap(r) && s[end-1] != ',' {
			break
		}
	}
	return strings.TrimSuffix(s[:end], ";"), skipGap(s[end:])
}

func skipGap(s string) string {
	i := 0
	for i < len(s) && (s[i] == ' ' || s[i] == '\t') {
		i++
	}
	if i < len(s) && s[i] >= utf8.RuneSelf {
		return strings.TrimLeftFunc(s[i:], isGap)
	}
	return s[i:]
}

// joinWords puts together again the titles and names that have spaces in them.
func (g *grid) joinWords() {
	last := len(g.rows) - 1
	for last >= 0 && (isProse(g.rows[last], 0) || isComment(g.rows[last])) {
		last--
	}
	if last < 0 {
		return
	}
	model := g.rows[last]
	width := trailingPayoffs(model)
	named := width < len(model.cells)
	body := 0
	for ; body < last; body++ {
		r := g.rows[body]
		// A number may end a title, unless that could be a row with a fault in it.
		numbered := !named && len(r.cells) != width && isProse(r, 1)
		if !isComment(r) && !isProse(r, 0) && !isText(r) && !numbered && len(wideWords(r.written)) < 2 {
			break
		}
	}
	if named {
		joinRowNames(g.rows[body : last+1])
		width = len(g.rows[last].cells) - 1
	}
	fits := func(names []string) bool {
		return len(names) > 0 && (len(names) == width || named && len(names) == width+1)
	}
	for i := range g.rows {
		r := &g.rows[i]
		header := i == body-1 && !g.rows[body].afterBlank && !strings.HasSuffix(trim(r.written), ":")
		switch {
		case i >= body && i <= last || isComment(*r):
		case header && fits(wideWords(r.written)):
			r.cells = wideWords(r.written)
		case header && fits(r.cells) && isText(*r):
		case header && len(r.cells) == width-1 && isText(*r) && r.written[0] == ' ': // over an index, as pandas prints it
		default:
			r.cells = []string{trim(r.written)}
		}
	}
}

func joinRowNames(rows []row) {
	name := func(r row) []string { return r.cells[:len(r.cells)-trailingPayoffs(r)] }
	// In "Row 1", "Row 2" the number is what tells the names apart.
	numbered := len(rows) > 1 && !slices.ContainsFunc(rows, func(r row) bool {
		return !slices.Equal(name(r), name(rows[0])) || trailingPayoffs(r) < 2
	})
	isValue := func(word string) bool { return isPayoff(word) || isMissing(word) }
	for i, r := range rows {
		words := len(name(r))
		if numbered && words > 0 {
			words++
		}
		if words > 1 && words < len(r.cells) && !slices.ContainsFunc(name(r), isValue) {
			rows[i].cells = append([]string{strings.Join(r.cells[:words], " ")}, r.cells[words:]...)
		}
	}
}

func trailingPayoffs(r row) int {
	count := 0
	for count < len(r.cells) && isPayoff(r.cells[len(r.cells)-1-count]) {
		count++
	}
	return count
}

// isProse reports whether a row opens with a word and ends with no more than
// the given count of numbers.
func isProse(r row, numbers int) bool {
	first, _ := utf8.DecodeRuneInString(r.cells[0])
	return unicode.IsLetter(first) && !isMissing(r.cells[0]) && trailingPayoffs(r) <= numbers
}

// wideWords cuts a line of names at runs of spaces, or returns nil if it is not one.
func wideWords(line string) (names []string) {
	for name := range strings.SplitSeq(line, "  ") {
		if name = trim(name); name == "" {
			continue
		}
		if !isProse(row{cells: strings.Fields(name)}, 1) || isPayoff(name) {
			return nil
		}
		names = append(names, name)
	}
	return names
}
