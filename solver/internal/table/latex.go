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

// cutLaTeX cuts each matrix, array or tabular environment, or only the rows of one.
func cutLaTeX(source string) (*grid, error) {
	r := latexReader{rest: source, line: 1}
	r.separator = '&'
	for {
		label, found, err := r.begin()
		if err != nil || !found && r.seen > 0 {
			return &r.grid, err
		}
		first := len(r.rows)
		ender, err := r.body()
		if err != nil {
			return nil, err
		}
		if len(r.rows) > first {
			r.rows[first].opens, r.rows[first].label = true, label
		}
		if ender != `\end` && strings.Contains(source, `\begin{`) {
			return nil, fmt.Errorf(`line %d: the matrix is cut short: \end is missing`, r.line)
		}
		_, after := argument(r.rest[:min(len(r.rest), headBytes)])
		after = strings.TrimLeft(strings.TrimPrefix(strings.TrimSpace(after), `\right`), ")] ")
		if strings.HasPrefix(after, "^") {
			return nil, fmt.Errorf("line %d: the matrix has a transpose or a power; write it out", r.line)
		}
	}
}

type latexReader struct {
	gridBuilder
	rest string
	line int
}

// begin moves into the next environment, if there is one, and returns the text before it.
func (r *latexReader) begin() (label string, found bool, err error) {
	head := r.rest[:min(len(r.rest), sampleBytes)]
	start, body, found := gridEnvironment(head)
	if !found {
		return "", false, nil
	}
	offset := len(head) - len(body)
	r.line += strings.Count(head[:offset], "\n")
	r.rest = r.rest[offset:]
	if endsInFactor(head[:start]) {
		return "", true, fmt.Errorf("line %d: a factor stands in front of the matrix; multiply it in", r.line)
	}
	return head[max(0, start-labelBytes):start], true, nil
}

// labelBytes is how much of the text before an environment may say whose matrix it is.
const labelBytes = 12

// endsInFactor reports whether a sign or factor would change the matrix that follows.
func endsInFactor(before string) bool {
	before = strings.TrimRight(before, " \t([")
	before = strings.TrimRight(strings.TrimSuffix(before, `\left`), " \t")
	before = strings.TrimSpace(before[strings.LastIndexAny(before, "=$\n")+1:])
	return strings.Contains(before, "frac") || strings.HasSuffix(before, `\cdot`) || strings.HasSuffix(before, `\times`) ||
		before != "" && strings.ContainsAny(before[len(before)-1:], "+-0123456789")
}

// body cuts the rows of an environment, and returns what ended the last.
func (r *latexReader) body() (string, error) {
	var plain plainCell
	for {
		written, after, ender := nextLaTeXCell(r.rest)
		for ; written != "" && written[0] <= ' '; written = written[1:] {
			if written[0] == '\n' {
				r.line++
			}
		}
		cell := written
		if len(written) <= maxCellBytes {
			plain.read(written)
			cell = string(plain.text)
		}
		if err := r.add(r.line, cell); err != nil {
			return "", err
		}
		r.empty += plain.span - 1
		r.rest = after
		r.line += strings.Count(written, "\n")
		if ender == "&" {
			continue
		}
		if err := r.endRow(); err != nil || ender != `\\` {
			return ender, err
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
