package format

import (
	"strings"

	"polyplay/solver/internal/maths"
	"polyplay/solver/internal/table"
)

// mathematics rewrites the symbols that pdfLaTeX does not take as text.
var mathematics = strings.NewReplacer(append([]string{
	"η̄", `$\bar\eta$`, "π̄", `$\bar\pi$`, "ε", `$\varepsilon$`, "−", `$-$`, "★", `$\star$`,
}, maths.Replacements()...)...)

// LaTeXText escapes a label for LaTeX, so that it is typeset as it reads and runs no command. Between dollar signs,
// ordinary symbols such as \bar\eta stay mathematics.
func LaTeXText(label string) (latex string) {
	for _, part := range maths.Split(label) {
		if part.Text == "" {
			latex += "$" + part.TeX + "$"
		}
		latex += mathematics.Replace(table.LaTeXName(part.Text))
	}
	return latex
}
