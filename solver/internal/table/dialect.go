package table

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"polyplay/solver/internal/number"
	"polyplay/solver/internal/text"
)

// cut works out how a table is written, and cuts it into cells.
func cut(source string, options Options, pasted bool) (*grid, error) {
	source = unfenced(source)
	if separator, found := declaredSeparator(source); found {
		return cutDelimited(source[len("sep=;"):], separator)
	}
	sample := outline(source)
	if isLaTeX(sample) {
		return cutLaTeX(source)
	}
	lines := strings.FieldsFunc(sample, func(r rune) bool { return r == '\n' || r == '\r' })
	lines = slices.DeleteFunc(lines, func(line string) bool { return trim(line) == "" })
	if start, found := bracketStart(source); found && !opensCellsOfPairs(source[start:], len(lines)) {
		return cutBrackets(source, start, options)
	}
	if len(lines) == 1 && isBareMATLAB(lines[0]) {
		return cutBrackets("["+source+"]", 0, options)
	}
	separator := separatorOf(lines)
	if separator == ',' && options.Comma != commaCell && isNumberColumn(lines) {
		switch {
		case options.Comma != "" || pasted && len(lines) == 1: // a lone cell reads as if typed
			separator = '\t'
		case pasted:
			example := trim(lines[slices.IndexFunc(lines, func(line string) bool { return strings.Contains(line, ",") })])
			line, _ := text.Position(source, max(strings.Index(source, example), 0))
			return nil, &Question{
				fmt.Sprintf("line %d: is %s two cells, or one number?", line, text.Quote(example)),
				append([]Choice{options.withComma(commaCell, "Two cells")}, options.markChoices(example)...),
			}
		}
	}
	if separator == ' ' {
		return cutSpaced(source)
	}
	return cutDelimited(source, separator)
}

// declaredSeparator reads the line "sep=;" that Excel understands.
func declaredSeparator(source string) (byte, bool) {
	rest, found := strings.CutPrefix(source, "sep=")
	if !found || len(rest) < 2 || !isLineEnd(rest[1]) || !strings.ContainsAny(rest[:1], ",;\t|") {
		return 0, false
	}
	return rest[0], true
}

func isLineEnd(c byte) bool { return c == '\n' || c == '\r' }

// sampleBytes is how much of a table shows how it is written.
const sampleBytes = 1 << 18

// outline returns the start of a table with each quoted cell and each pair in
// brackets reduced to a token, so that only the punctuation between cells is left.
func outline(source string) string {
	source = source[:min(len(source), sampleBytes)]
	out := make([]byte, 0, len(source))
	for i := 0; i < len(source); i++ {
		length := 0
		if i == 0 || strings.IndexByte(" \t\r\n,;|", source[i-1]) >= 0 {
			length = enclosed(source[i:])
		}
		switch {
		case length == 0:
			out = append(out, source[i])
			continue
		case isPayoff(strings.Trim(source[i:i+length], `"`)):
			out = append(out, "(0)"...)
		case source[i] != '"':
			out = append(out, source[i])
			continue
		default:
			out = append(out, 'q')
		}
		i += length - 1
	}
	return string(out)
}

// enclosed returns the length of the quotation or the brackets that s
// opens with, or 0.
func enclosed(s string) int {
	switch {
	case strings.HasPrefix(s, "(") || strings.HasPrefix(s, "["):
		for i := 1; i < min(len(s), 2*number.MaxLength) && !isLineEnd(s[i]) && s[i] != s[0] && s[i] != '\t'; i++ {
			if s[i] == ')' || s[i] == ']' {
				return i + 1
			}
		}
	case strings.HasPrefix(s, `"`):
		for i := 1; i < min(len(s), maxCellBytes); i++ {
			if s[i] != '"' {
				continue
			}
			if i++; i == len(s) || s[i] != '"' {
				return i
			}
		}
	}
	return 0
}

// separatorOf gives each line a vote for each of its numbers, since titles and
// names have punctuation of their own.
func separatorOf(lines []string) byte {
	var votes [utf8.RuneSelf]int
	for _, line := range lines[:min(len(lines), 50)] {
		if separator := separatorIn(line); separator != 0 {
			votes[separator] += 1 + 4*countNumbers(line)
		}
	}
	best := byte(' ')
	for _, separator := range []byte(",;|\t") {
		if votes[separator] >= max(votes[best], 1) {
			best = separator
		}
	}
	return best
}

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

// unfenced removes the marks around a Markdown code block, but not their lines.
func unfenced(source string) string {
	inside, closed := strings.CutSuffix(strings.TrimSpace(source), "```")
	if !closed || !strings.HasPrefix(inside, "```") {
		return source
	}
	return inside[lineLength(inside):]
}

// countNumbers counts the words of a line that are numbers.
func countNumbers(line string) (count int) {
	for word := range strings.FieldsFuncSeq(line, func(r rune) bool { return strings.ContainsRune(" \t,;|()*$", r) }) {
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
		before = before[strings.LastIndexAny(before, ",;")+1:]
		if end := strings.IndexAny(after, ",;"); end >= 0 {
			after = after[:end]
		}
		if isPayoff(strings.Trim(before, "()")) && isPayoff(strings.Trim(after, "()")) {
			return true
		}
	}
	return false
}

// isBareMATLAB recognises 1 -1; -1 1, a matrix on one line without its brackets.
func isBareMATLAB(line string) bool {
	first, rest, _ := strings.Cut(line, ";")
	if trim(rest) == "" || strings.Contains(line, "\t") || number.Is(first) {
		return false
	}
	return hasSpacedNumbers(strings.ReplaceAll(first, ", ", " "))
}

// isNumberColumn reports whether each line could be one number, comma and all.
func isNumberColumn(lines []string) bool {
	return !slices.ContainsFunc(lines, func(line string) bool { return !number.Is(line) || strings.Contains(line, "/") })
}
