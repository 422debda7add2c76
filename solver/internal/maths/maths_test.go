package maths

import (
	"regexp"
	"strings"
	"testing"
)

func written(label string) (tex string) {
	for _, part := range Split(label) {
		if tex += part.Text; part.Text == "" {
			tex += "«" + part.TeX + "»"
		}
	}
	return tex
}

func TestOnlyOrdinarySymbolsAreMathematics(t *testing.T) {
	for label, want := range map[string]string{
		`$\bar\eta$ = 1`:            `«\bar{\eta }» = 1`,
		`$\eta_t^2\le10^{-3}$, $x$`: `«\eta _{t}^{2}\le 10^{-3}», «x»`,
		`$5 or $\hat{\pi}$`:         `$5 or «\hat{\pi }»`,
	} {
		if got := written(label); got != want {
			t.Errorf("%s is read as %s, want %s", label, got, want)
		}
	}
	for _, label := range []string{
		`$5-$10`, `$5 or $10`, `$`, `$$`, `a $ x $`, `$\input{x}$`, `$x^a^b$`, `$x_{a$`, `$x^$`, `$\bar$`,
		`$x%$`, `$x}$`, `$^2$`, `$x^{y^z}$`, `$\\$`, `$#1$`, `$x^^41$`, `$é$`,
	} {
		if got := written(label); got != label {
			t.Errorf("%s is read as %s, want text", label, got)
		}
	}
}

func FuzzAFormulaHoldsOnlyKnownCommands(f *testing.F) {
	f.Add(`a $\bar{\eta}_t^{2} \to x$ $\input$`)
	command := regexp.MustCompile(`\\([a-zA-Z]*)`)
	f.Fuzz(func(t *testing.T, label string) {
		for _, part := range Split(label) {
			for _, name := range command.FindAllStringSubmatch(part.TeX, -1) {
				if commands[name[1]]+accents[name[1]] == "" {
					t.Errorf("%q lets %s through", label, name[0])
				}
			}
			if strings.ContainsAny(part.TeX, "$%#&~\n") ||
				strings.Count(part.TeX, "{") != strings.Count(part.TeX, "}") {
				t.Errorf("%q gives %q", label, part.TeX)
			}
		}
	})
}
