package table

import (
	"errors"
	"slices"
	"strings"

	"polyplay/solver/internal/number"
	"polyplay/solver/internal/text"
)

// cutDelimited cuts CSV, its kin and Markdown. Unlike encoding/csv it takes any line end, keeps (1, 2) together, and
// tells where blank lines were.
func (b *builder) cutDelimited(source string, separator byte) {
	b.separator = separator
	for line := 1; source != "" && b.step(line); {
		source = strings.TrimLeft(source, " ")
		closed := enclosed(source)
		end := closed
		for ; end < len(source) && source[end] != separator && source[end] != '\n' && source[end] != '\r'; end++ {
			if separator == '|' && strings.HasPrefix(source[end:], `\|`) {
				end++
			}
		}
		cell, breaks := text.Trim(source[:end]), 0
		switch quoted := strings.HasPrefix(source, `"`); {
		case quoted && closed == 0:
			b.fail(line, errors.New("this quote is never closed"))
		case quoted && len(cell) == closed:
			// Quotes and an apostrophe together mark exact text.
			if cell, breaks = text.UnquoteCell(cell), strings.Count(cell, "\n"); !isMarked(cell) {
				cell = text.Trim(cell)
			}
		}
		if separator == '|' {
			cell = fromMarkdown(cell)
		}
		b.add(line, cell)
		line += breaks
		if source = source[end:]; len(source) > 1 && source[0] == separator {
			source = source[1:]
			continue
		}
		b.endLine()
		source = text.AfterLineEnd(source)
		line++
	}
	b.endLine()
}

// endLine is endRow, but drops the rules of Markdown and of drawn tables.
func (b *builder) endLine() {
	isRule := all(b.row, func(cell string) bool { return strings.Trim(cell, "-:=+ ") == "" }) &&
		slices.ContainsFunc(b.row, func(cell string) bool { return len(cell) > 1 })
	if !isRule || b.separator != '|' && b.separator != ' ' {
		b.endRow()
		return
	}
	// Rules between all rows, which start above the first, mark no header.
	if last := len(b.lines) - 1; last >= 0 && (b.lines[last].number == 1 || b.lines[last].afterBlank) &&
		len(b.row) > 1 && b.separator == '|' {
		b.lines[last].ruled = true
	}
	b.row, b.empty, b.next = nil, 0, line{}
}

func fromMarkdown(cell string) string {
	for len(cell) > 2 && cell[0] == cell[len(cell)-1] && strings.IndexByte("*_`$", cell[0]) >= 0 && !isPayoff(cell) {
		cell = cell[1 : len(cell)-1]
	}
	return text.Trim(strings.ReplaceAll(cell, `\|`, "|"))
}

// enclosed returns the length of the quotation or the brackets that s opens with, or 0.
func enclosed(s string) int {
	if !strings.HasPrefix(s, "(") && !strings.HasPrefix(s, "[") {
		return text.QuotedLength(text.Head(s, maxCellBytes))
	}
	for i := 1; i < min(len(s), 2*number.MaxLength) && s[i] >= ' ' && s[i] != s[0]; i++ {
		if s[i] == ')' || s[i] == ']' {
			return i + 1
		}
	}
	return 0
}

// outline returns the start of a table with each quoted cell and each pair in brackets reduced to a token, so that
// only the punctuation between cells is left.
func outline(source string) string {
	source = text.Head(source, sampleBytes)
	out := make([]byte, 0, len(source))
	for i := 0; i < len(source); i++ {
		length := 0
		if i == 0 || strings.IndexByte(" \t\r\n,;|*", source[i-1]) >= 0 {
			length = enclosed(source[i:])
		}
		switch {
		case length > 0 && isPayoff(strings.Trim(source[i:i+length], `"`)):
			out, i = append(out, "(0)"...), i+length-1
		case length > 0 && source[i] == '"':
			out, i = append(out, 'q'), i+length-1
		default:
			out = append(out, source[i])
		}
	}
	return string(out)
}

// separatorOf gives each line a vote for each of its numbers, since titles and names have punctuation of their own.
// Comments and captions have no vote.
func separatorOf(lines []string) byte {
	votes := map[byte]int{}
	for _, line := range lines[:min(len(lines), 50)] {
		if line = text.Head(line, headBytes); !strings.HasPrefix(line, "# ") && !caption().MatchString(line) {
			votes[separatorIn(line)] += 1 + 4*countNumbers(line)
		}
	}
	best := byte(' ')
	for _, separator := range []byte(",;:|\t") {
		if votes[separator] >= max(votes[best], 1) {
			best = separator
		}
	}
	return best
}

var (
	outcomeLine    = text.Pattern(`^\(?[^,:\t]+,[^,:\t]+\)?: *(\(0\)|[-−\d.]+, *[-−\d.]+)$`)
	semicolonPairs = text.Pattern(`^[^;]*[^; ]( +[^; ]+;[^; ]+){2,}$`)
)

// separatorIn returns what stands between the cells of one line, or 0 if it has only one.
func separatorIn(line string) byte {
	inner := strings.TrimSpace(line)
	padded := strings.Contains(inner, ",\t") || strings.Contains(inner, ";\t") || strings.Contains(inner, "|\t")
	spaced := hasSpacedNumbers(strings.TrimRight(inner, ";"))
	switch {
	case strings.Contains(inner, "\t") && !padded:
		return '\t'
	case strings.Contains(inner, "|"):
		return '|'
	case outcomeLine().MatchString(inner):
		return ':'
	case spaced && semicolonPairs().MatchString(inner):
		return ' '
	case strings.Contains(strings.TrimRight(inner, ";"), ";") || strings.Contains(inner, ";") && !spaced:
		return ';'
	case strings.Contains(inner, ",") && !spaced:
		return ','
	case spaced:
		return ' '
	case strings.Contains(line, "\t"):
		return '\t'
	}
	return 0
}

// countNumbers counts the words of a line that are numbers.
func countNumbers(line string) (count int) {
	between := func(r rune) bool { return strings.ContainsRune(" \t\r\n,;|()*$", r) }
	for word := range strings.FieldsFuncSeq(line, between) {
		if isPayoff(word) {
			count++
		}
	}
	return count
}

// hasSpacedNumbers reports whether nothing but space lies between two numbers.
func hasSpacedNumbers(line string) bool {
	words := strings.FieldsFunc(line, isGap)
	for i := 1; i < len(words); i++ {
		before, after := words[i-1], words[i]
		before, after = before[strings.LastIndexAny(before, ",;")+1:], after[:strings.IndexAny(after+",", ",;")]
		if isPayoff(strings.Trim(before, "()")) && isPayoff(strings.Trim(after, "()")) {
			return true
		}
	}
	return false
}
