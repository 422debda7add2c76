package table

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

func isLaTeX(sample string) bool {
	return strings.Contains(sample, `\begin{`) || strings.Contains(sample, `\\`) && strings.Contains(sample, "&") ||
		strings.Contains(sample, `frac{`) && !strings.ContainsAny(sample, "\t|") ||
		strings.Contains(sample, " & ") && !strings.ContainsAny(sample, "\t|;\n,")
}

// cutLaTeX cuts a matrix, array or tabular environment, or only the rows of one.
func cutLaTeX(source string) (*grid, error) {
	rest, line, err := latexBody(source)
	if err != nil {
		return nil, err
	}
	b := gridBuilder{grid: grid{separator: '&'}}
	var plain plainCell
	for {
		written, after, ender := nextLaTeXCell(rest)
		for ; written != "" && written[0] <= ' '; written = written[1:] {
			if written[0] == '\n' {
				line++
			}
		}
		cell := written
		if len(written) <= maxCellBytes {
			plain.read(written)
			cell = string(plain.text)
		}
		if err := b.add(line, cell); err != nil {
			return nil, err
		}
		b.empty += plain.span - 1
		rest, line = after, line+strings.Count(written, "\n")
		if ender == "&" {
			continue
		}
		if err := b.endRow(); err != nil {
			return nil, err
		}
		if ender != `\\` {
			return &b.grid, checkAfterLaTeX(rest, line, ender == `\end` || !strings.Contains(source, `\begin{`))
		}
	}
}

// gridEnvironment finds the first environment that has rows and columns. It
// returns where it starts, and the text after its arguments.
func gridEnvironment(source string) (start int, body string, found bool) {
	for rest := source; ; {
		if _, rest, found = strings.Cut(rest, `\begin{`); !found {
			return 0, source, false
		}
		start = len(source) - len(rest) - len(`\begin{`)
		name, _, closed := strings.Cut(rest[:min(len(rest), 20)], "}")
		if !closed {
			continue
		}
		rest = rest[len(name)+1:]
		switch name = strings.TrimSuffix(name, "*"); {
		case strings.HasSuffix(name, "matrix"):
			return start, withoutOption(rest), true
		case name == "array" || name == "tabular":
			_, rest = argument(withoutOption(rest))
			return start, rest, true
		}
	}
}

func latexBody(source string) (body string, line int, err error) {
	start, body, found := gridEnvironment(source[:min(len(source), sampleBytes)])
	offset := min(len(source), sampleBytes) - len(body)
	line = 1 + strings.Count(source[:offset], "\n")
	if !found {
		return source, line, nil
	}
	// A sign or factor in front would change the payoffs.
	before := strings.TrimRight(source[:start], " \t([")
	before = strings.TrimRight(strings.TrimSuffix(before, `\left`), " \t")
	before = before[strings.LastIndexAny(before, "=$\n")+1:]
	if before = strings.TrimSpace(before); strings.Contains(before, "frac") || strings.HasSuffix(before, "-") ||
		strings.HasSuffix(before, `\cdot`) || strings.HasSuffix(before, `\times`) || before != "" && before[len(before)-1]-'0' <= 9 {
		return "", 0, fmt.Errorf("line %d: a factor stands in front of the matrix; multiply it in", line)
	}
	return source[offset:], line, nil
}

func checkAfterLaTeX(rest string, line int, closed bool) error {
	rest = rest[:min(len(rest), sampleBytes)]
	_, after := argument(rest)
	after = strings.TrimLeft(strings.TrimPrefix(strings.TrimSpace(after), `\right`), ")] ")
	switch _, _, another := gridEnvironment(rest); {
	case !closed:
		return fmt.Errorf(`line %d: the matrix is cut short: \end is missing`, line)
	case another:
		return fmt.Errorf("line %d: another matrix follows this one; give one at a time", line)
	case strings.HasPrefix(after, "^"):
		return fmt.Errorf("line %d: the matrix has a transpose or a power; write it out", line)
	}
	return nil
}

// nextLaTeXCell cuts at the first &, \\ or \end, and says which it was.
func nextLaTeXCell(s string) (cell, rest, ender string) {
	for i := 0; i < len(s); i++ {
		switch c := s[i]; {
		case c == '&':
			return s[:i], s[i+1:], "&"
		case c == '%':
			i += lineLength(s[i:])
		case c != '\\':
		case strings.HasPrefix(s[i:], `\\`):
			return s[:i], withoutOption(s[i+2:]), `\\`
		case strings.HasPrefix(s[i:], `\end{`):
			return s[:i], s[i+len(`\end`):], `\end`
		default:
			i++
		}
	}
	return s, "", ""
}

// withoutOption removes an optional argument, such as the [2pt] after \\.
func withoutOption(s string) string {
	if end := strings.IndexByte(s[:min(len(s), 20)], ']'); end > 0 && s[0] == '[' {
		return s[end+1:]
	}
	return s
}

// argument returns the group in braces, or the single character, that s opens with.
func argument(s string) (inside, rest string) {
	s = skipGap(s)
	if !strings.HasPrefix(s, "{") {
		_, size := utf8.DecodeRuneInString(s)
		return s[:size], s[size:]
	}
	depth := 0
	for i := 0; i < len(s); i++ {
		switch s[i] {
		case '\\':
			i++
		case '{':
			depth++
		case '}':
			if depth--; depth == 0 {
				return s[1:i], s[i+1:]
			}
		}
	}
	return s[1:], ""
}
