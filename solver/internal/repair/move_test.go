package repair

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"polyplay/solver/internal/sample"
	"polyplay/solver/internal/work"
)

// The search would make up for a faulty move, and only be slower.
func TestMovesKeepTiesAndPayoffsTrue(t *testing.T) {
	mixers := 0
	for seed := range 100 {
		source := sample.New(seed)
		g := source.Independent(source.Pairwise())
		n := newNetwork(g, make([]int, len(g.Actions)), 1e-11, work.NewBudget(1e9))
		for _, p := range n.players {
			n.recount(p)
		}
		for range 200 {
			p := n.players[source.IntN(len(n.players))]
			action := source.IntN(len(p.strategy))
			n.beginMove()
			if slices.Contains(p.free, action) {
				mixers += min(1, len(p.free)-1)
				n.purify(p)
				if len(p.free) != 1 {
					t.Fatalf("seed %d: a purified player plays %v", seed, p.strategy)
				}
			} else if !n.force(p, action) {
				n.undoMove()
			}
			if i := slices.IndexFunc(n.players, n.isFaulty); i >= 0 {
				t.Fatalf("seed %d: player %d has %+v", seed, i, n.players[i].stance)
			}
		}
	}
	if mixers < 100 {
		t.Errorf("only %d players who mix were purified", mixers)
	}
}

func (n *network) isFaulty(p *player) bool {
	const rounding = 1e-9
	kept := slices.Clone(p.payoffs)
	n.recount(p)
	played := 0.0
	for _, action := range p.tied {
		played += p.strategy[action]
		if !(math.Abs(p.payoffs[action]-p.payoffs[p.tied[0]]) < rounding) {
			return true
		}
	}
	sums := []float64{played, floats.Sum(p.strategy)}
	return !floats.EqualApprox(kept, p.payoffs, rounding) || !floats.EqualApprox(sums, []float64{1, 1}, rounding)
}
