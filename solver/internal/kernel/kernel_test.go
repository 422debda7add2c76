package kernel

import (
	"bytes"
	"errors"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"

	"polyplay/solver/game"
	"polyplay/solver/internal/sample"
	"polyplay/solver/internal/simplex"
)

// The tests of wasm/internal/simd hold the module to the loops that are tested here, in a browser.

// mixedGame has a player with the given number of actions, and an edge of each kind.
func mixedGame(actions int) game.Game {
	g := game.Game{Actions: []int{actions, 3, 2}, Edges: []game.Edge{{From: 0, To: 1}, {From: 2, To: 0}}}
	g = sample.New(actions).Independent(g)
	g.Edges[1].Reverse = nil
	return g
}

func softmax(logits []float64) []float64 {
	out, total := make([]float64, len(logits)), floats.LogSumExp(logits)
	for k, logit := range logits {
		out[k] = math.Exp(logit - total)
	}
	return out
}

func checkClose(t *testing.T, what string, got, want []float64) {
	t.Helper()
	if !floats.EqualApprox(got, want, 1e-12) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func TestMultiplyAtEveryWidthOfPanel(t *testing.T) {
	for actions := 1; actions <= 2*panelWidth+1; actions++ {
		g := mixedGame(actions)
		m, x := NewMatrix(g), floats.Span(make([]float64, g.Size()), -1, 2)
		want, all, one := sample.Payoffs(g, g.Split(x)), make([]float64, g.Size()), make([]float64, g.Size())
		m.Multiply(all, x)
		checkClose(t, "all players", all, slices.Concat(want...))
		m.MultiplyFor(0, one, x)
		checkClose(t, "the first player alone", one, append(want[0], 0, 0, 0, 0, 0))
	}
}

func TestPayoffsMatchTheDefinitionExactly(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		source := sample.New(rapid.Int().Draw(t, "seed"))
		// With whole numbers, sums are exact in any order.
		whole := func(_, _ int) float64 { return float64(source.IntN(19) - 9) }
		g := game.Game{Actions: rapid.SliceOfN(rapid.IntRange(1, 40), 0, 5).Draw(t, "actions")}
		for i := range g.Actions {
			for j := range source.IntN(i + 1) {
				e := game.Edge{From: i, To: j, Payoff: game.NewMatrix(g.Actions[i], g.Actions[j], whole)}
				if source.IntN(2) == 0 {
					e.Reverse = game.NewMatrix(g.Actions[j], g.Actions[i], whole)
				}
				g.Edges = append(g.Edges, e)
			}
		}
		x := g.Split(game.NewMatrix(1, g.Size(), whole)[0])
		if got, want := Payoffs(g, x), sample.Payoffs(g, x); !slices.EqualFunc(got, want, slices.Equal) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

func TestEnginePlaysBothStepsWithLatePayoffs(t *testing.T) {
	const tau, eta, etaBar, late, rounds = 0.3, 0.2, 0.5, 2, 12
	g := mixedGame(5)
	e := NewEngine(g, tau, []int{late, late, late})
	for i := range e.Players {
		e.Players[i].Rates = Rates{Keep: 1 - eta*tau, Eta: eta, KeepBar: 1 - etaBar*tau, EtaBar: etaBar}
		e.Players[i].Delays = slices.Repeat([]int32{late}, rounds)
	}
	logits := g.Split(floats.Span(make([]float64, g.Size()), -1, 1))
	e.Begin(logits)
	e.Play(0, rounds)

	step := func(from, payoff []float64, rate float64) []float64 {
		kept := floats.ScaleTo(make([]float64, len(from)), 1-rate*tau, from)
		return floats.AddScaledTo(kept, kept, rate, payoff)
	}
	var history []game.Profile
	played := game.Profile{softmax(logits[0]), softmax(logits[1]), softmax(logits[2])}
	gains, earned := make([]float64, 5), 0.0
	for round := range rounds + 1 {
		history = append(history, sample.Payoffs(g, played))
		if own := history[round][0]; round > 0 {
			floats.Add(gains, own)
			earned += floats.Dot(played[0], own) + tau*simplex.Entropy(played[0])
		}
		for i, received := range history[max(round-late, 0)] {
			if round > 0 {
				logits[i] = step(logits[i], received, eta)
			}
			played[i] = softmax(step(logits[i], received, etaBar))
		}
	}

	read := func(v Vector) []float64 {
		out := make([]float64, 5)
		e.Players[0].Read(out, v)
		return out
	}
	checkClose(t, "policy", softmax(read(Policy)), softmax(logits[0]))
	checkClose(t, "next prediction", softmax(read(NextPrediction)), played[0])
	checkClose(t, "gains", read(Gains), gains)
	checkClose(t, "earned", []float64{e.Players[0].Earned(tau)}, []float64{earned})
	checkClose(t, "received", e.Players[0].Received(late)[:5], history[rounds-late][0])
}

func TestScalesWeighEveryPlayer(t *testing.T) {
	s := NewScales(game.Profile{{1, 3}, {-1e9, 5, 5}}, game.Profile{{0, 0}, {0, 0, 0}})
	s.Weigh(2)
	first, second := s.Players[0], s.Players[1]
	checkClose(t, "tops", []float64{first.Top, second.Top}, []float64{3, 5})
	checkClose(t, "sums", []float64{first.Sum, second.Sum}, []float64{1 + 1/math.E, 2})
}

func TestAModuleThatFailsToLoadIsNotUsed(t *testing.T) {
	refused := errors.New("no SIMD here")
	err := Install(func(module []byte) (func(int, uint32), error) {
		if !bytes.HasPrefix(module, []byte("\x00asm")) {
			t.Errorf("the module begins with %q", module[:4])
		}
		return func(int, uint32) {}, refused
	})
	if !errors.Is(err, refused) || run != nil {
		t.Errorf("got %v; installed: %t", err, run != nil)
	}
}
