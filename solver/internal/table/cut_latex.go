package table

import (
	"bytes"
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"polyplay/solver/internal/limit"
	"polyplay/solver/internal/text"
)

func isLaTeX(sample string) bool {
	return strings.Contains(sample, `\begin{`) || strings.Contains(sample, `\\`) && strings.Contains(sample, "&") ||
		strings.Contains(sample, `frac{`) && !strings.ContainsAny(sample, "\t|") ||
		strings.Contains(sample, " & ") && !strings.ContainsAny(sample, "\t|;\n,")
}

var (
	// The arguments of an environment hold braces up to three deep.
	environment = text.Pattern(`\\begin\{(?:\w*matrix\*?\}(?:\[\w\])?|` +
		`(?:array|tabular)\}(?:\[\w\])?(?:\s*` + group + `)?|` +
		`(game|tabular[x*])\}(?:\s*` + group + `){2}(?:\[[^\]]*\])*)`)
	// factor stands before a matrix, and operator after its \end.
	factor   = text.Pattern(`(frac[^=$\n]*|\\cdot|\\times|[-+\d])[ \t]*(\\left)?[ \t(\[]*$`)
	operator = text.Pattern(`^\{[^}]*\}\s*(\\right)?[)\] ]*([\^'/]|\\(cdot|times|div)([^a-z]|$))`)
)

const group = `\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}`

// cutLaTeX cuts each environment that has rows and columns, or else takes the whole text for the rows of one.
func (b *builder) cutLaTeX(source string) {
	b.separator = '&'
	for rest, line := source, 1; b.err == nil; {
		at, before := environment().FindStringSubmatchIndex(text.Head(rest, sampleBytes)), ""
		if at == nil && b.seen > 0 {
			b.around += text.Head(rest, headBytes)
			return
		}
		if at != nil {
			before = rest[max(0, at[0]-headBytes):at[0]]
			line, rest = line+strings.Count(rest[:at[1]], "\n"), rest[at[1]:]
		}
		// The last few bytes before an environment may say whose matrix it is.
		b.next.opens, b.next.label, b.around = true, before[max(0, len(before)-12):], b.around+before+"\n"
		b.seen += maxLines // so that a file of empty environments is refused as soon
		ender := "&"
		for (ender == "&" || ender == `\\`) && b.step(line) {
			var written string
			written, rest, ender = nextLaTeXCell(rest, at != nil && at[2] >= 0)
			cell, span := fromLaTeX(written)
			indent := written[:len(written)-len(strings.TrimLeft(written, whiteSpace))]
			b.add(line+strings.Count(indent, "\n"), cell)
			b.empty, line = b.empty+span-1, line+strings.Count(written, "\n")
			if ender != "&" {
				b.endRow()
			}
		}
		switch {
		case factor().MatchString(before):
			b.err = fmt.Errorf("line %d: a factor stands in front of the matrix; multiply it in", line)
		case b.err == nil && ender == "" && strings.Contains(source, `\begin{`):
			b.err = fmt.Errorf(`line %d: the matrix is cut short: \end is missing`, line)
		case operator().MatchString(text.Head(rest, headBytes)):
			b.err = fmt.Errorf("line %d: the matrix has a transpose, a power or a factor; write it out", line)
		}
	}
}

// nextLaTeXCell cuts at the first &, \\ or \end, and says which it was. A game of sgamevar has \> for &.
func nextLaTeXCell(s string, inGame bool) (cell, rest, ender string) {
	for i := 0; i < len(s); i++ {
		switch c := s[i]; {
		case c == '&':
			return s[:i], s[i+1:], "&"
		case c == '%':
			i += text.LineLength(s[i:])
		case c != '\\':
		case inGame && strings.HasPrefix(s[i:], `\>`):
			return s[:i], s[i+2:], "&"
		case strings.HasPrefix(s[i:], `\\[`): // as in \\[2pt]
			return s[:i], s[i+2+strings.IndexByte(text.Head(s[i+2:], 20), ']')+1:], `\\`
		case strings.HasPrefix(s[i:], `\\`):
			return s[:i], s[i+2:], `\\`
		case strings.HasPrefix(s[i:], `\end{`):
			return s[:i], s[i+len(`\end`):], `\end`
		default:
			i++
		}
	}
	return s, "", ""
}

// argument returns the group in braces, or the single character, that s opens with.
func argument(s string) (inside, rest string) {
	if s = skipGap(s); !strings.HasPrefix(s, "{") {
		_, size := utf8.DecodeRuneInString(s)
		return s[:size], s[size:]
	}
	for i, depth := 0, 0; i < len(s); i++ {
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

// droppedArguments lists the commands that only affect the look, with how many of their arguments are not content.
var droppedArguments = map[string]int{
	"hline": 0, "toprule": 0, "midrule": 0, "bottomrule": 0, "left": 0, "right": 0, "displaystyle": 0, "bf": 0, "it": 0,
	"text": 0, "textbf": 0, "textit": 0, "textrm": 0, "emph": 0, "mathbf": 0, "mathrm": 0, "mathit": 0, "mbox": 0,
	"boldsymbol": 0, "bm": 0, "underline": 0, "overline": 0, "boxed": 0, "fbox": 0, "num": 0, "quad": 0,
	"cline": 1, "cmidrule": 1, "phantom": 1, "hphantom": 1, "color": 1, "textcolor": 1, "cellcolor": 1,
	"multicolumn": 2, "multirow": 2,
}

// latexSymbols holds the characters that LaTeX writes as a named command.
var latexSymbols = map[string]string{
	"textbackslash": `\`, "textasciitilde": "~", "textasciicircum": "^", "textless": "<", "textgreater": ">",
	"textbar": "|", "textquotedbl": `"`, "ast": "∗", "star": "★", "dagger": "†",
}

// fromLaTeX removes the markup from a cell, and says how many columns it spans. A command that it does not know
// stays, so that a payoff with one in it is refused rather than changed.
func fromLaTeX(s string) (plain string, span int) {
	if span = 1; len(s) > maxCellBytes {
		return s, span
	}
	out := make([]byte, 0, 64)
	space := func() { out = append(bytes.TrimSuffix(out, []byte(" ")), ' ') }
	for s != "" {
		c, name, dropped, isLook := s[0], "", 0, false
		if s = s[1:]; c == '\\' {
			name = s[:len(s)-len(strings.TrimLeftFunc(s, text.IsLetter))]
			s = s[len(name):]
			dropped, isLook = droppedArguments[name]
		}
		switch {
		case c == '{' && len(out) > 0 && text.IsDigit(out[len(out)-1]) && s != "" && text.IsDigit(s[0]):
			out = append(out, c) // 1{2} is not twelve
		case c == '{' || c == '}' || c == '$':
		case c == '%':
			s = s[text.LineLength(s):]
		case c == '~' || c <= ' ':
			space()
		case c != '\\':
			out = append(out, c)
		case name == "" && strings.ContainsAny(text.Head(s, 1), ",;:! ()[]"):
			space()
			s = s[1:]
		case name == "" && strings.ContainsAny(text.Head(s, 1), `&%$#_{}`):
			out, s = append(out, s[0]), s[1:]
		case strings.HasSuffix(name, "frac"):
			above, rest := argument(s)
			below, rest := argument(rest)
			space()
			out, s = append(append(append(append(out, above...), '/'), below...), ' '), rest
		case (name == "times" || name == "cdot") && strings.HasPrefix(skipGap(s), "10^") &&
			!bytes.ContainsRune(out[bytes.LastIndexByte(out, ',')+1:], '/'): // the exponent would go to a denominator
			exponent, rest := argument(skipGap(s)[len("10^"):])
			out, s = append(bytes.TrimSuffix(out, []byte(" ")), "e"+exponent...), rest
		case isLook:
			if name == "multicolumn" {
				count, _ := argument(s)
				span, _ = strconv.Atoi(count)
			}
			for range dropped {
				_, s = argument(s[enclosed(s):]) // \cmidrule(lr){2-3}
			}
		default:
			out = append(out, cmp.Or(latexSymbols[name], `\`+name)...)
		}
	}
	return text.Trim(string(bytes.Trim(out, " "))), max(1, min(span, limit.Actions))
}
