package simplex

import (
	"math"
	"math/big"
	"testing"

	"pgregory.net/rapid"
)

// exactExp sums the series for e^(x/1024) in 200 bits, and squares it ten times.
func exactExp(x float64) *big.Float {
	wide := func(x float64) *big.Float { return big.NewFloat(x).SetPrec(200) }
	sum, term := wide(1), wide(1)
	for k := 1.0; k < 45; k++ {
		sum.Add(sum, term.Quo(term.Mul(term, wide(x/1024)), wide(k)))
	}
	for range 10 {
		sum.Mul(sum, sum)
	}
	return sum
}

func ulps(got, want float64) float64 {
	return math.Abs(got-want) / (math.Nextafter(want, math.Inf(1)) - want)
}

func TestExp(t *testing.T) {
	// The series is at its worst halfway between multiples of log 2.
	for k := -865.0; k < 1000; k++ {
		for _, offset := range []float64{-0.49999, 0.1234, 0.49999} {
			x := (k + offset) * math.Ln2
			if want, _ := exactExp(x).Float64(); !(ulps(Exp(x), want) <= 4) {
				t.Fatalf("Exp(%v) = %v, want %v", x, Exp(x), want)
			}
		}
	}
	for x, want := range map[float64]float64{0: 1, Floor: 0, LogZero: 0, -1e300: 0, math.Inf(-1): 0} {
		if Exp(x) != want {
			t.Errorf("Exp(%v) = %v, want %v", x, Exp(x), want)
		}
	}
}

func TestLogSum(t *testing.T) {
	for step := 1e-16; step < 1e200; step *= 1.003 {
		if x := 1 + step; !(ulps(LogSum(x), math.Log(x)) <= 4) {
			t.Fatalf("LogSum(%v) = %v, want %v", x, LogSum(x), math.Log(x))
		}
	}
}

func softmax(logits ...float64) (policy, logs []float64) {
	policy, logs = make([]float64, len(logits)), make([]float64, len(logits))
	Softmax(policy, logs, logits)
	return policy, logs
}

func TestDivergencesMatchTheTextbook(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		vector := rapid.SliceOfN(rapid.Float64Range(-5, 5), 4, 4)
		payoff, tau := vector.Draw(t, "payoff"), rapid.Float64Range(0.05, 5).Draw(t, "tau")
		p, logP := softmax(vector.Draw(t, "logits")...)
		q, logQ := softmax(payoff[0]/tau, payoff[1]/tau, payoff[2]/tau, payoff[3]/tau)
		want := 0.0
		for k := range p {
			want += p[k] * math.Log(p[k]/q[k])
		}
		kl, gap := KL(p, logP, q, logQ), QREGap(p, logP, payoff, tau, make([]float64, 4))
		if !(math.Abs(kl-want) < 1e-12 && math.Abs(gap-tau*want) < 1e-12) {
			t.Fatalf("KL %v and gap/τ %v, want %v", kl, gap/tau, want)
		}
	})
}

func TestDivergencesResolveTinyDistances(t *testing.T) {
	p, logP := softmax(0, 0)
	for d := 1e-3; d > 1e-13; d /= 10 {
		q, logQ := softmax(d, -d)
		kl, gap := KL(p, logP, q, logQ), QREGap(p, logP, []float64{d, -d}, 1, make([]float64, 2))
		if want := d * d / 2; !(math.Abs(kl/want-1) < 0.01 && math.Abs(gap/want-1) < 0.01) {
			t.Errorf("KL %v and gap %v, want %v", kl, gap, want)
		}
	}
}

func TestExtremes(t *testing.T) {
	p, logP := softmax(1e300, 0)
	q, logQ := softmax(0, 1e9)
	if kl := KL(p, logP, q, logQ); kl != 1e9 {
		t.Errorf("KL between opposite corners is %v, want 1e9", kl)
	}
	if kl := KL(p, []float64{0, math.Inf(-1)}, p, logP); kl != 0 {
		t.Errorf("KL from a corner to itself is %v", kl)
	}
	for _, tau := range []float64{0, 5e-324, 1e-30} {
		if gap := QREGap(p, logP, []float64{-1e12, 1e12}, tau, make([]float64, 2)); gap != 2e12 {
			t.Errorf("τ = %g: the gap is %v, want 2e12", tau, gap)
		}
	}
}
