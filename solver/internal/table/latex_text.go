package table

import (
	"bytes"
	"cmp"
	"strconv"
	"strings"

	"polyplay/solver/internal/limit"
)

// droppedArguments lists the commands that only affect the look, with the
// number of their arguments that are not content.
var droppedArguments = map[string]int{
	"hline": 0, "toprule": 0, "midrule": 0, "bottomrule": 0, "left": 0, "right": 0, "displaystyle": 0, "bf": 0, "it": 0,
	"text": 0, "textbf": 0, "textit": 0, "textrm": 0, "emph": 0, "mathbf": 0, "mathrm": 0, "mathit": 0, "mbox": 0,
	"boldsymbol": 0, "underline": 0, "boxed": 0, "num": 0, "quad": 0,
	"cline": 1, "cmidrule": 1, "phantom": 1, "hphantom": 1, "color": 1, "textcolor": 1, "cellcolor": 1,
	"multicolumn": 2, "multirow": 2,
}

// latexSymbols holds the characters that LaTeX writes as a named command.
var latexSymbols = map[string]string{
	"textbackslash": `\`, "textasciitilde": "~", "textasciicircum": "^", "textless": "<", "textgreater": ">",
	"textbar": "|", "textquotedbl": `"`,
}

// plainCell is a cell of LaTeX on its way to plain text.
type plainCell struct {
	text []byte
	// span is the number of columns that the cell takes.
	span int
}

// read removes the markup from s. A command that it does not know stays, so
// that a payoff with one in it is refused rather than changed.
func (p *plainCell) read(s string) {
	p.text, p.span = p.text[:0], 1
	for s != "" {
		c := s[0]
		switch s = s[1:]; c {
		case '{':
			if last := len(p.text) - 1; last >= 0 && p.text[last]-'0' <= 9 && s != "" && s[0]-'0' <= 9 {
				p.text = append(p.text, c) // 1{2} is not twelve
			}
		case '}', '$':
		case '%':
			s = s[lineLength(s):]
		case '~', ' ', '\t', '\r', '\n':
			p.space()
		case '\\':
			s = p.command(s)
		default:
			p.text = append(p.text, c)
		}
	}
	p.text = bytes.TrimSuffix(p.text, []byte(" "))
}

func (p *plainCell) space() {
	if last := len(p.text) - 1; last >= 0 && p.text[last] != ' ' {
		p.text = append(p.text, ' ')
	}
}

// command reads what follows a backslash, and returns the rest.
func (p *plainCell) command(s string) string {
	length := 0
	for length < len(s) && isASCIILetter(s[length]) {
		length++
	}
	name, rest := s[:length], s[length:]
	switch name {
	case "":
		if s != "" && strings.ContainsAny(s[:1], ",;:! ()[]") {
			p.space()
			return s[1:]
		}
		if s != "" && strings.ContainsAny(s[:1], `&%$#_{}`) {
			p.text = append(p.text, s[0])
			return s[1:]
		}
	case "frac", "tfrac", "dfrac", "nicefrac", "sfrac":
		above, rest := argument(rest)
		below, rest := argument(rest)
		p.space()
		p.text = append(append(append(append(p.text, above...), '/'), below...), ' ')
		return rest
	case "times", "cdot":
		factor := p.text[bytes.LastIndexByte(p.text, ',')+1:]
		// After a fraction, an exponent would go to the denominator.
		if power, found := strings.CutPrefix(strings.TrimSpace(rest), "10^"); found && !bytes.ContainsRune(factor, '/') {
			exponent, rest := argument(power)
			p.text = append(bytes.TrimSuffix(p.text, []byte(" ")), "e"+exponent...)
			return rest
		}
	case "multicolumn":
		count, _ := argument(rest)
		span, _ := strconv.Atoi(count)
		p.span = max(1, min(span, limit.Actions))
	}
	if dropped, isLook := droppedArguments[name]; isLook {
		for range dropped {
			_, rest = argument(rest[enclosed(rest):]) // \cmidrule(lr){2-3}
		}
		return rest
	}
	p.text = append(p.text, cmp.Or(latexSymbols[name], `\`+name)...)
	return rest
}
