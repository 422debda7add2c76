// Package maths finds the mathematics in a label, such as $\bar\eta = 1$. It takes only ordinary symbols, from a closed
// list, so that no label can make TeX run a command.
package maths

import (
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"polyplay/solver/internal/text"
)

// Part is a stretch of a label: text, or else one formula.
type Part struct {
	// Text is empty for a formula.
	Text string
	// TeX is the formula, written anew from its Symbols, without its dollar signs.
	TeX     string
	Symbols []Symbol
}

// Symbol is one sign of a formula, with any accent and the space around it.
type Symbol struct {
	Text   string
	Italic bool
	// Level is 1 in a superscript, and −1 in a subscript.
	Level int
}

var commands = map[string]string{
	"alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "varepsilon": "ε", "zeta": "ζ", "eta": "η",
	"theta": "θ", "iota": "ι", "kappa": "κ", "lambda": "λ", "mu": "μ", "nu": "ν", "xi": "ξ", "pi": "π", "rho": "ρ",
	"sigma": "σ", "tau": "τ", "upsilon": "υ", "phi": "φ", "varphi": "φ", "chi": "χ", "psi": "ψ", "omega": "ω",
	"Gamma": "Γ", "Delta": "Δ", "Theta": "Θ", "Lambda": "Λ", "Xi": "Ξ", "Pi": "Π", "Sigma": "Σ", "Phi": "Φ",
	"Psi": "Ψ", "Omega": "Ω",
	"le": " ≤ ", "leq": " ≤ ", "ge": " ≥ ", "geq": " ≥ ", "ne": " ≠ ", "neq": " ≠ ", "approx": " ≈ ", "to": " → ",
	"times": " × ", "cdot": "·", "pm": "±", "infty": "∞", "star": "*", "ast": "*",
}

var accents = map[string]string{"bar": "\u0304", "overline": "\u0304", "hat": "\u0302", "tilde": "\u0303"}

// signs holds the characters that are not drawn as they are typed.
var signs = map[rune]string{'=': " = ", '<': " < ", '>': " > ", '-': "−"}

// Replacements lists each Greek letter and sign of a formula, followed by its TeX, for a strings.Replacer.
func Replacements() (pairs []string) {
	for _, name := range slices.Sorted(maps.Keys(commands)) {
		if sign := strings.TrimSpace(commands[name]); !text.IsASCII(sign) {
			pairs = append(pairs, sign, `$\`+name+"$")
		}
	}
	return pairs
}

// Split cuts a label into text and formulas. As in Markdown, a formula has no space just inside its dollar signs and
// no digit after them, so "$5-$10" is text. So is a formula with anything but ordinary symbols.
func Split(label string) (parts []Part) {
	plain := ""
	for label != "" {
		before, rest, _ := strings.Cut(label, "$")
		source, after, closed := strings.Cut(rest, "$")
		if !closed {
			plain += label
			break
		}
		digitAfter := after != "" && text.IsDigit(after[0])
		r := reader{rest: source}
		if source == "" || source != strings.TrimSpace(source) || digitAfter || !r.formula() {
			plain, label = plain+before+"$", rest
			continue
		}
		if plain += before; plain != "" {
			parts = append(parts, Part{Text: plain})
		}
		parts, plain, label = append(parts, r.Part), "", after
	}
	if plain != "" {
		parts = append(parts, Part{Text: plain})
	}
	return parts
}

// reader reads a formula into its Part. Each method reports whether what it met was allowed.
type reader struct {
	Part
	rest string
}

func (r *reader) formula() bool {
	for r.rest != "" {
		if !r.symbol(0) {
			return false
		}
		// TeX refuses two scripts of one kind on a symbol.
		order := []string{"_", "^"}
		if strings.HasPrefix(strings.TrimSpace(r.rest), "^") {
			order = []string{"^", "_"}
		}
		for _, mark := range order {
			if r.take(mark) && !r.script(mark) {
				return false
			}
		}
	}
	return true
}

func (r *reader) take(prefix string) (found bool) {
	r.rest, found = strings.CutPrefix(strings.TrimLeft(r.rest, " "), prefix)
	return found
}

func (r *reader) script(mark string) bool {
	level, grouped := map[string]int{"^": 1, "_": -1}[mark], r.take("{")
	r.TeX += mark + "{"
	allowed := r.symbol(level)
	for allowed && grouped && !r.take("}") {
		allowed = r.symbol(level)
	}
	r.TeX += "}"
	return allowed
}

func (r *reader) symbol(level int) bool {
	if !r.take(`\`) {
		return r.character(level)
	}
	name := r.rest[:len(r.rest)-len(strings.TrimLeftFunc(r.rest, text.IsLetter))]
	r.rest = r.rest[len(name):]
	if accent, isAccent := accents[name]; isAccent {
		r.TeX += `\` + name + "{"
		grouped := r.take("{")
		if !r.symbol(level) || grouped && !r.take("}") {
			return false
		}
		r.TeX += "}"
		r.Symbols[len(r.Symbols)-1].Text += accent
		return true
	}
	r.add(`\`+name+" ", commands[name], level)
	return commands[name] != ""
}

func (r *reader) character(level int) bool {
	c, size := utf8.DecodeRuneInString(r.rest)
	r.rest = r.rest[size:]
	shown, special := signs[c]
	if !special {
		shown = string(c)
	}
	r.add(string(c), shown, level)
	return special || text.IsLetter(c) || strings.ContainsRune("0123456789+*/.,()[]|'", c)
}

func (r *reader) add(tex, shown string, level int) {
	first, _ := utf8.DecodeRuneInString(shown)
	if level != 0 {
		shown = strings.TrimSpace(shown)
	}
	r.TeX += tex
	italic := text.IsLetter(first) || unicode.IsLower(first)
	r.Symbols = append(r.Symbols, Symbol{Text: shown, Italic: italic, Level: level})
}
