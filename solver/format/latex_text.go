package format

import (
	"slices"
	"strconv"
	"strings"

	"polyplay/solver/internal/limit"
	"polyplay/solver/internal/number"
)

// plainCells turns a cell into plain text, with an empty one behind it for
// each further column that it spans.
func plainCells(cell string) []string {
	if length, _ := number.Decimal(cell); length > 0 && trim(cell[length:]) == "" {
		return []string{cell}
	}
	span := 1
	if _, after, found := strings.Cut(cell, `\multicolumn`); found {
		count, _ := argument(after)
		span, _ = strconv.Atoi(count)
	}
	cells := make([]string, max(1, min(span, limit.Actions)))
	plain := strings.Join(strings.Fields(plainText(cell)), " ")
	cells[0] = strings.ReplaceAll(strings.ReplaceAll(plain, " "+powerMark, "e"), powerMark, "e")
	return cells
}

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

// plainText removes markup. A command that it does not know stays, so that a
// payoff with one in it is refused rather than changed.
func plainText(s string) string {
	var out strings.Builder
	for s != "" {
		c := s[0]
		switch s = s[1:]; c {
		case '{':
			if last := out.Len() - 1; last >= 0 && out.String()[last]-'0' <= 9 && s != "" && s[0]-'0' <= 9 {
				out.WriteByte('{') // 1{2} is not twelve
			}
		case '}', '$':
		case '%':
			s = s[lineLength(s):]
		case '~':
			out.WriteByte(' ')
		case '\\':
			var plain string
			plain, s = plainCommand(s)
			out.WriteString(plain)
		default:
			out.WriteByte(c)
		}
	}
	return out.String()
}

// plainCommand reads what follows a backslash.
func plainCommand(s string) (plain, rest string) {
	name := s[:len(s)-len(strings.TrimLeftFunc(s, func(r rune) bool { return r|0x20 >= 'a' && r|0x20 <= 'z' }))]
	rest = s[len(name):]
	dropped, isLook := droppedArguments[name]
	switch {
	case s == "":
		return "", ""
	case name == "" && strings.Contains(",;:! ()[]", s[:1]):
		return " ", s[1:]
	case name == "" && strings.Contains(`&%$#_{}`, s[:1]):
		return s[:1], s[1:]
	case isLook:
		for range dropped {
			_, rest = argument(rest[enclosed(rest):]) // \cmidrule(lr){2-3}
		}
		return "", rest
	case latexSymbols[name] != "":
		return latexSymbols[name], rest
	case slices.Contains([]string{"frac", "tfrac", "dfrac", "nicefrac", "sfrac"}, name):
		above, rest := argument(rest)
		below, rest := argument(rest)
		return " " + above + "/" + below + " ", rest
	case name == "times" || name == "cdot":
		if power, found := strings.CutPrefix(strings.TrimSpace(rest), "10^"); found {
			exponent, rest := argument(power)
			return powerMark + exponent, rest
		}
	}
	return `\` + name, rest
}

// powerMark stands for "× 10^" until the space before it can be removed.
const powerMark = "\x00"
