package wording

import (
	"strings"

	"polyplay/solver/internal/maths"
)

// Label returns a label with its mathematics, such as $\bar\eta_1$, in plain letters: η̄₁. A script that Unicode cannot
// raise or lower keeps its mark, as in π_t.
//
// Deprecated: only the page needs this.
func Label(label string) (text string) {
	const plain = "0123456789+−"
	scripts := map[int][]rune{1: []rune("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻"), -1: []rune("₀₁₂₃₄₅₆₇₈₉₊₋")}
	marks := map[int]string{1: "^", -1: "_"}
	for _, part := range maths.Split(label) {
		text += part.Text
		level := 0
		for _, s := range part.Symbols {
			switch at := strings.Index(plain, s.Text); {
			case s.Level != 0 && at >= 0:
				s.Text = string(scripts[s.Level][at])
			case s.Level != 0 && s.Level != level && s.Text != "*":
				text += marks[s.Level]
			}
			text, level = text+s.Text, s.Level
		}
	}
	return text
}
