package formula

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// play runs round 7 of a program for a player of three actions, with every parameter at 0.5.
func play(p *Program) (*Player, *Round, *Failure) {
	values := map[string]float64{}
	for _, name := range p.Parameters {
		values[name] = 0.5
	}
	player := NewMachine(p, values, 5).NewPlayer(3, Settings{Eta: 0.1, EtaBar: 0.3, Tau: 2, Gamma: 4})
	r := &Round{
		T: 7, Late: 2, G: []float64{1, -2, 4}, Played: []float64{0, 0, 1},
		Policy: []float64{0.25, 0.75, 0}, Play: []float64{0, 0, 1},
	}
	if failure := player.Reset([]float64{0.5, 0.3, 0.2}); failure != nil {
		return player, r, failure
	}
	return player, r, player.Play(r)
}

func mustParse(t *testing.T, text string) *Program {
	t.Helper()
	p, err := Parse(text)
	if err != nil {
		t.Fatalf("%q: %v", text, err)
	}
	return p
}

func TestValuesOfExpressions(t *testing.T) {
	for expression, want := range map[string][]float64{
		"-2^2": {-4}, "2^-1": {0.5}, "2^3^2": {512}, "(-2)^3": {-8}, "8^(1/3)": {2}, "0^0.3": {0}, "- -+1": {1},
		"7 - 2 - 1": {4}, "8/4/2": {1}, "1 + 2*3 < 8": {1}, "2*7 % 4": {2}, ".5 + 5. + 1e-1 + 1E+1": {15.6},
		"-7 % 4": {1}, "7 % -4": {-1}, "-8 % 4": {0}, "1e20 % 3": {1}, "1 % 0.1": {math.Mod(1, 0.1)},
		"t + 10*late + 100*n": {327}, "eta + etaBar + tau + gamma + beta": {6.9},
		"η × τ − γ·2**2 + η̄ + 1e−1": {-15.4}, "1\u00a0+\u200b1 # and no more": {2},
		"g <= 1": {1, 1, 0}, "g ≥ 1": {1, 0, 1}, "g > 1": {0, 0, 1}, "g == 1": {1, 0, 0}, "g != 1": {0, 1, 1},
		"1 - g*2": {-1, 5, -7}, "g - 2*played": {1, -2, 2}, "g*g - g/2": {0.5, 5, 14}, "start": {0.5, 0.3, 0.2},
		"sum(1)": {3}, "sum(g)": {3}, "max(g) + min(g)": {2}, "dot(g, policy)": {-1.25}, "max(2)": {2},
		"max(g, 0)": {1, 0, 4}, "min(2, g)": {1, -2, 2}, "sqrt(abs(g))": {1, math.Sqrt2, 2},
		"log(policy)": {math.Log(0.25), math.Log(0.75), -700}, "log(exp(-690))": {-690}, "log(exp(705))": {705},
		"where(g > 0, sqrt(g), 9)": {1, 9, 2}, "where(0, 0/0, 1)": {1}, "exp(-1/0)": {0},
		"softmax(log(start) + 1e4)": {0.5, 0.3, 0.2}, "softmax(0)": {1. / 3},
		"project(g/6)": {0.25, 0, 0.75}, "project(g*1e300)": {0, 0, 1},
		"normalize(g)": {0.2, 0, 0.8}, "normalize(-1)": {0.25, 0.75, 0},
		"best(g)": {0, 0, 1}, "best(1)": {0, 1, 0}, "play": {0.25, 0.75, 0},
	} {
		player, r, failure := play(mustParse(t, "x = "+expression+"\npolicy = policy"))
		if len(want) == 1 {
			want = slices.Repeat(want, 3)
		}
		if got := player.LineValue(0, r); failure != nil || !floats.EqualApprox(got, want, 1e-12) {
			t.Errorf("%s: got %v and %v, want %v", expression, got, failure, want)
		}
	}
}

func TestVariablesBeginAsInitialLinesSayAndAreKept(t *testing.T) {
	p := mustParse(t, "x = x + y\nx = 2*x\ninitial y = n\ninitial y = y + 1\npolicy = policy\nrounds = rounds + 1")
	player, r, _ := play(p)
	check := func(want ...float64) {
		t.Helper()
		got := []float64{player.LineValue(0, r)[0], player.LineValue(1, r)[0], player.LineValue(3, r)[0]}
		if !slices.Equal(got, want) {
			t.Errorf("round %d: got %v, want %v", r.T, got, want)
		}
	}
	check(4, 8, 1)
	player.Play(r)
	check(12, 24, 2)
	player.Reset(r.Policy)
	r.T = 0
	player.Play(r)
	check(0, 0, 1)
}

func TestMistakesNameTheirPlace(t *testing.T) {
	nested := func(depth int) string {
		return "policy = " + strings.Repeat("(", depth) + "policy" + strings.Repeat(")", depth)
	}
	parameters := func(count int) string {
		text := "policy = policy"
		for i := range count {
			text += fmt.Sprintf("\nx = p%d", i)
		}
		return text
	}
	for _, atTheLimit := range []string{
		nested(32), parameters(16), strings.Repeat("policy = policy\r\n", 40),
		"policy = policy#" + strings.Repeat("é", 3984),
	} {
		mustParse(t, atTheLimit)
	}
	for _, c := range [][2]string{
		{"", "no line sets policy"},
		{"x = 1 # policy = 1", "no line sets policy"},
		{"\n# a note\npolicy = 2g", "line 3, column 11: an operator is missing; did you mean 2*g?"},
		{"policy = 2eta", "did you mean 2*eta?"},
		{"policy = η·2(g)", "column 13: an operator is missing"},
		{"policy = eta(g)", "column 10: eta is not a function; did you mean eta*(…)?"},
		{"policy = ln(g)", "ln is not a function; write ln*(…) to multiply, or use abs, best, dot, exp, log, max,"},
		{"policy = sofmax(g)", "did you mean softmax(…)"},
		{"policy = max(1, 2, 3)", "max takes 1 or 2 arguments, not 3"},
		{"policy = exp(1, 2)", "exp takes 1 argument, not 2"},
		{"policy = best(g", "column 14: this ( is never closed"},
		{"policy = g)", "column 11: this ) closes nothing"},
		{"policy = g +", "column 13: the line ends"},
		{"policy = g[0]", "no indices"},
		{"policy = 0,5", "a decimal has a point"},
		{"policy = 1 < g < 2", "column 16: comparisons cannot be chained"},
		{"policy = where(g = 1, 1, 0)", "== compares"},
		{"policy += g", "write policy = policy + …"},
		{"softmax(g)", "column 8: expected = after softmax"},
		{"2 = g", "column 1: a line begins with the name"},
		{"policy = 1e999", "too large"},
		{"policy = 1.2.3", "1.2.3 is not a number"},
		{"policy = $", `found "$"`},
		{"policy = g\n η = 1", "line 2, column 2: eta cannot be set"},
		{"initial policy = 1/n", "policy begins as start"},
		{"initial x = 2*late", "column 15: an initial line runs before any round, so it cannot read late"},
		{"policy = etta", "line 1, column 10: etta has no value; did you mean eta?"},
		{"policy = ηg", "did you mean eta*g?"},
		{"policy = softmax", "did you mean softmax(…)?"},
		{"policy = beta", "beta has no value; make it a parameter"},
		{"policy = \xff", "not valid Unicode"},
		{nested(33), "column 42: brackets nested deeper than the limit of 32"},
		{parameters(17), "line 18, column 5: more than the limit of 16 parameters"},
		{strings.Repeat("policy = policy\n", 41), "limit of 40 lines"},
		{"policy = policy#" + strings.Repeat("é", 3985), "limit of 4,000 characters"},
	} {
		p, err := Parse(c[0])
		if err == nil {
			err = p.CheckValues(nil)
		}
		if err == nil || !strings.Contains(err.Error(), c[1]) {
			t.Errorf("%.50q: got %v, want %s", c[0], err, c[1])
		}
	}
}

func TestABadValueFailsAtItsLine(t *testing.T) {
	for line, want := range map[string]string{
		"x = 0/0": "NaN", "x = 1/policy": "infinity", "x = log(g)": "NaN", "x = 1 % 0": "NaN", "x = g^0.3": "NaN",
		"x = max(sqrt(g))": "NaN", "x = min(0, sqrt(g))": "NaN", "x = exp(1e9)": "infinity", "initial x = 1/0": "infinity",
		"x = best(sqrt(g))": "NaN", "x = project(sqrt(g))": "NaN", "x = normalize(sqrt(g))": "NaN",
		"x = softmax(sqrt(g))": "NaN", "policy = 0.5": "add up to 1.5", "play = g/3": "a probability is -0.6667",
	} {
		_, _, failure := play(mustParse(t, "policy = policy\n"+line))
		if failure == nil || failure.Line != 2 || !strings.Contains(failure.Problem, want) {
			t.Errorf("%s: got %v, want %s", line, failure, want)
		}
	}
	for _, fine := range []string{
		"policy = g\npolicy = softmax(policy)", "x = 1e308\npolicy = policy", "policy = policy - 1e-12",
	} {
		if _, r, failure := play(mustParse(t, fine)); failure != nil || slices.Min(r.Policy) < 0 {
			t.Errorf("%q: got %v and %v", fine, r.Policy, failure)
		}
	}
}

// Any text is refused with a place that it has, or plays a round that ends in strategies or a failure.
func FuzzParse(f *testing.F) {
	f.Add("policy = softmax((1 - η·τ)*log(policy) + eta*g) # a step\nplay = project(policy + etaBar*g)")
	f.Add("initial x = start\nx = where(t % 2 == 0, -x^2, max(x, 1e-3))\npolicy = normalize(x - dot(best(g), beta))")
	f.Fuzz(func(t *testing.T, text string) {
		p, err := Parse(text)
		if err != nil {
			mistake, ok := errors.AsType[*Error](err)
			if !ok || mistake.Column > len(text)+1 || (mistake.Line == 0) != (mistake.Column == 0) {
				t.Fatalf("got %#v", err)
			}
			return
		}
		if again := mustParse(t, p.Text); again.Text != p.Text {
			t.Fatalf("%q becomes %q", p.Text, again.Text)
		}
		_ = p.CheckValues(nil)
		_, r, failure := play(p)
		for _, strategy := range [][]float64{r.Policy, r.Play} {
			if failure == nil && !(math.Abs(floats.Sum(strategy)-1) < 1e-8 && slices.Min(strategy) >= 0) {
				t.Fatalf("the round ends with %v", strategy)
			}
		}
	})
}
