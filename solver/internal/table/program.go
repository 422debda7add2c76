package table

import (
	"strings"
	"unicode"
)

// This file reads the program text around matrices in brackets. It finds where
// they start, and makes sure that nothing beside them would change a payoff.

// headBytes is how far the text before a matrix may go.
const headBytes = 1024

// bracketStart finds the bracket that opens a matrix in a program's syntax,
// after a label, an assignment, a key or a call such as A = np.array(.
func bracketStart(source string) (int, bool) {
	head := source[:min(len(source), headBytes)]
	start := strings.IndexAny(head, "[{")
	if start < 0 {
		return 0, false
	}
	before := strings.TrimSpace(head[:start])
	statement := before[strings.LastIndexAny(before, "\r\n")+1:]
	gap := head[len(strings.TrimRight(head[:start], whiteSpace)):start]
	called := statement == "" || strings.ContainsAny(before[len(before)-1:], "=(:") ||
		strings.HasSuffix(before, "<-") || strings.ContainsAny(gap, "\r\n")
	// A sign or factor in front would change the payoffs.
	scaled := strings.ContainsAny(strings.TrimSuffix(statement, "<-"), `-*/"`) && !isCommentLine(statement)
	hasData := countNumbers(strings.Join(strings.Fields(withoutComments(before)), " ")) > 1
	if !called || scaled || hasData {
		return 0, false
	}
	if head[start] == '{' && startsWithKey(head[start+1:]) {
		offset, found := valueStart(head[start+1:])
		return start + 1 + offset, found
	}
	return start, opensNumbers(head[start:])
}

// nextMatrix is bracketStart for the text after a matrix.
func nextMatrix(rest string) (int, bool) {
	if startsWithKey(rest) {
		return valueStart(rest[:min(len(rest), headBytes)])
	}
	start, found := bracketStart(rest)
	return start, found && !hasArithmetic(rest[:start])
}

func startsWithKey(s string) bool {
	s = strings.TrimLeft(s, whiteSpace)
	return strings.HasPrefix(s, `"`) || strings.HasPrefix(s, "'")
}

// valueStart finds the next matrix among the keys and values of an object.
func valueStart(s string) (int, bool) {
	start := strings.IndexByte(s, '[')
	if start < 0 {
		return 0, false
	}
	before := strings.TrimSpace(s[:start])
	return start, strings.HasSuffix(before, ":") && opensNumbers(s[start:])
}

// opensNumbers reports whether a payoff follows the brackets that s opens with.
func opensNumbers(s string) bool {
	inside := strings.TrimLeft(s, "[{("+whiteSpace)
	first := inside[:strings.IndexAny(inside+",", ",;]})"+whiteSpace)]
	return isPayoff(first) || isMissing(first)
}

// opensCellsOfPairs tells [3, 1] [0, 5], the start of a row of cells, from a
// matrix. A single line with commas between its lists is a list of rows.
func opensCellsOfPairs(s string, lines int) bool {
	length := enclosed(s)
	between := " \t"
	if lines > 1 {
		between += ",;"
	}
	return length > 0 && isPayoff(s[:length]) && strings.HasPrefix(strings.TrimLeft(s[length:], between), "[")
}

// innermostWidth counts the first numbers of a list that is three brackets deep. It is 0 for any other.
func innermostWidth(s string) int {
	s = s[:min(len(s), headBytes)]
	inside := strings.TrimLeft(s, "[{"+whiteSpace)
	opening := s[:len(s)-len(inside)]
	if strings.Count(opening, "[")+strings.Count(opening, "{") != 3 {
		return 0
	}
	numbers := inside[:strings.IndexAny(inside+"]", "]}")]
	return len(strings.Fields(strings.ReplaceAll(numbers, ",", " ")))
}

// closingLength measures the end of the call or the list that a matrix stands in.
func closingLength(s string) int {
	rest := s
	if after, typed := strings.CutPrefix(strings.TrimLeft(s, ","+whiteSpace), "dtype="); typed {
		rest = after[strings.IndexByte(after, ')')+1:]
	}
	for {
		next := strings.TrimLeft(rest, whiteSpace)
		if next == "" || strings.IndexByte(")]}", next[0]) < 0 {
			return len(s) - len(rest)
		}
		rest = next[1:]
	}
}

// startsWithOperator reports whether a transpose, a factor or the like follows a matrix on its line.
func startsWithOperator(s string) bool {
	s = skipGap(s)
	return s != "" && !isASCIILetter(s[0]) && !strings.ContainsAny(s[:1], ",;#%\r\n")
}

// hasArithmetic reports whether an assignment works something out, as B = -A does.
func hasArithmetic(code string) bool {
	for line := range strings.Lines(withoutComments(code)) {
		_, value, _ := strings.Cut(line, "=")
		if strings.ContainsAny(value, "+-*/^'") || strings.Contains(value, ".T") || strings.Contains(value, "transpose") {
			return true
		}
	}
	return false
}

// isHarmless reports whether the text after the last matrix can be left out.
// After two it may use them, but after one it may be what defines the second.
func isHarmless(rest string, matrices int) bool {
	if len(rest) > sampleBytes {
		return false
	}
	code := strings.TrimSpace(withoutComments(rest))
	return code == "" || matrices == 2 && !hasArithmetic(code) && !strings.ContainsFunc(code, unicode.IsDigit)
}

func isCommentLine(line string) bool {
	line = skipGap(line)
	return strings.HasPrefix(line, "#") || strings.HasPrefix(line, "%")
}

func withoutComments(code string) string {
	var kept strings.Builder
	for line := range strings.FieldsFuncSeq(code, func(r rune) bool { return r == '\r' || r == '\n' }) {
		if !isCommentLine(line) {
			kept.WriteString(line + "\n")
		}
	}
	return kept.String()
}
