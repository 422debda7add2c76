package pivot_test

import (
	"math"
	"testing"

	"polyplay/solver/internal/pivot"
	"polyplay/solver/internal/sample"
	"polyplay/solver/internal/work"
	"polyplay/solver/learn"
)

func TestRationalIsWhatWasMeant(t *testing.T) {
	for want, x := range map[string]float64{
		"0": 0, "1/10": 0.1, "-1/3": -1.0 / 3, "355/113": 355.0 / 113, "-1000000000000": -1e12, "333/1000": 0.333,
		"123456789/1000000000": 0.123456789, "333333333333/1000000000000": 0.333333333333,
		"1/100000000000000000000": 1e-20, "3000000001/3": 1e9 + 1.0/3,
	} {
		if got := pivot.Rational(x).RatString(); got != want {
			t.Errorf("%v was read as %s, want %s", x, got, want)
		}
	}
	source := sample.New(1)
	for range 2000 {
		x := source.NormFloat64() * math.Pow(10, float64(source.IntN(40)-30))
		if back, _ := pivot.Rational(x).Float64(); back != x {
			t.Errorf("%v came back as %v", x, back)
		}
	}
}

func TestExactPathAlwaysEndsAtAnEquilibrium(t *testing.T) {
	for seed := range 300 {
		source := sample.New(seed)
		source.Whole = seed%4 > 0
		g := source.Independent(source.Pairwise())
		policy, err := pivot.NewLemke(g, make([]int, len(g.Actions)), work.NewBudget(1e9)).Exact(t.Context())
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if _, gap := learn.Gaps(g, g.Split(policy), 0); !(gap < 1e-14) {
			t.Errorf("seed %d: NE gap %g", seed, gap)
		}
	}
}
