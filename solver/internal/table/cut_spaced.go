package table

import (
	"strings"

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
