// At this level the compiler fuses the plain loops' multiplications, which then round differently.
//go:build !amd64.v3

package kernel

import (
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"polyplay/solver/game"
)

// withAndWithoutAVX returns what f gives with the routines, and then with the plain loops.
func withAndWithoutAVX[T any](f func() T) (with, without T) {
	with, useAVX = f(), false
	defer func() { useAVX = true }()
	return with, f()
}

func TestAVXAgreesWithThePlainLoopsToTheLastBit(t *testing.T) {
	if !useAVX {
		t.Skip("this processor has no AVX")
	}
	rapid.Check(t, func(t *rapid.T) {
		g := game.Game{Actions: rapid.SliceOfN(rapid.IntRange(1, 35), 1, 4).Draw(t, "actions")}
		// Large payoffs take weights down past their floor.
		scale := rapid.SampledFrom([]float64{1e-3, 1, 1e4}).Draw(t, "scale")
		entry := func(int, int) float64 { return scale * rapid.Float64Range(-1, 1).Draw(t, "payoff") }
		for to := range g.Actions {
			for from := range to {
				if rapid.Bool().Draw(t, "joined") {
					payoff := game.NewMatrix(g.Actions[from], g.Actions[to], entry)
					g.Edges = append(g.Edges, game.Edge{From: from, To: to, Payoff: payoff})
				}
			}
		}
		const rounds, longest, tau = 60, 3, 0.1
		eta := rapid.Float64Range(0.01, 1).Draw(t, "eta")
		delays := rapid.SliceOfN(rapid.Int32Range(0, longest), rounds, rounds).Draw(t, "delays")
		with, without := withAndWithoutAVX(func() *Engine {
			e := NewEngine(g, tau, []int{longest, longest, longest, longest})
			for i := range e.Players {
				e.Players[i].Rates, e.Players[i].Delays = Rates{1 - eta*tau, eta, 1 - 3*eta*tau, 3 * eta}, delays
			}
			e.Begin(g.Split(make([]float64, g.Size())))
			e.Play(0, rounds)
			return e
		})
		if !reflect.DeepEqual(with, without) {
			t.Fatalf("the routines leave %v, and the plain loops %v", with.Players, without.Players)
		}

		// Without spare lanes, a panel may have an odd width.
		x := make([]float64, g.Size())
		copy(x, with.prediction)
		product, plain := withAndWithoutAVX(func() []float64 {
			out := make([]float64, len(x))
			NewMatrix(g).Multiply(out, x)
			return out
		})
		if !reflect.DeepEqual(product, plain) {
			t.Fatalf("the routine gives %v, and the plain loops %v", product, plain)
		}
	})
}
