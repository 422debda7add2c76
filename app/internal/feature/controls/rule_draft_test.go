package controls

import "testing"

func TestOnlyAWholeNameIsADivisor(t *testing.T) {
	for text, want := range map[string]bool{
		"x = g/s": true, "x = g / s + 1": true, "x = t % s\ny = 1": true,
		"x = s*g/sum(g)": false, "x = s*g/s2": false, "s/2": false,
	} {
		if got := dividesBy(text, "s"); got != want {
			t.Errorf("%q divides by s: got %v", text, got)
		}
	}
}
