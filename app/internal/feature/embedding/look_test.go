package embedding

import "testing"

func TestOnlyPlainValuesReachTheStylesheet(t *testing.T) {
	for value, want := range map[string]bool{
		"teal": true, "#0A7": true, "rgb(0 80 160 / 50%)": true, "OKLCH(0.6 0.1 -20)": true, "hsl(10, 20%, 30%)": true,
		"var(--text)": false, "url(x.png)": false, "rgb(var(--x))": false, "red; display: none": false, "rgb(0 0 0": false,
		"red !important": false, "Inherit": false, "rgb(0 0 0) url(x)": false, `\76 ar(--x)`: false, "red/**/": false,
	} {
		if got := isPlainColour(value); got != want {
			t.Errorf("%q is a plain colour: %t, want %t", value, got, want)
		}
	}
	for value, want := range map[string]bool{
		`"Source Serif 4", Georgia, serif`: true, "ヒラギノ明朝": true,
		"var(--serif)": false, "serif; color: red": false, `"open`: false, "unset": false, "a}b{": false,
	} {
		if got := isPlainFont(value); got != want {
			t.Errorf("%q is a plain font: %t, want %t", value, got, want)
		}
	}
}
