package content_test

import (
	"math"
	"testing"

	"polyplay/solver/experiment"
	"polyplay/solver/learn"
)

// gapRange returns the least and the largest NE gap of one of an example's runs, between two rounds.
func gapRange(t *testing.T, name, label string, which learn.Iterate, from, to int) (least, largest float64) {
	t.Helper()
	for _, run := range example(name).Runs() {
		if run.Label != label {
			continue
		}
		rates, err := experiment.NewStudy(run.Game()).Resolve(t.Context(), run)
		if err != nil || to > run.Rounds {
			t.Fatalf("%s, %s: %d rounds, %v", name, label, run.Rounds, err)
		}
		simulation, err := learn.New(run.Game(), rates.Config)
		if err != nil {
			t.Fatal(err)
		}
		least = math.Inf(1)
		for simulation.Advance(from); simulation.Round() <= to; simulation.Advance(1) {
			gap := simulation.Measure(which).NEGap
			least, largest = min(least, gap), max(largest, gap)
		}
		return least, largest
	}
	t.Fatalf("%s has no run called %q", name, label)
	return 0, 0
}

func TestTypedExamplesDoAsTheirStoriesSay(t *testing.T) {
	for _, c := range []struct {
		example, label string
		// Over the last hundred rounds, the largest gap is between these.
		low, high float64
	}{
		{"momentum", "beta = -0.5", 0, 1e-4}, {"momentum", "beta = 0", 0.3, 0.5}, {"momentum", "beta = 0.1", 0.9, 2},
		{"magnet", "follow = 0.03", 0, 1e-9}, {"magnet", "follow = 0", 0.16, 0.17},
	} {
		rounds := example(c.example).Rounds
		if _, gap := gapRange(t, c.example, c.label, learn.Last, rounds-100, rounds); !(gap >= c.low && gap <= c.high) {
			t.Errorf("%+v: the gap reaches %g", c, gap)
		}
	}
}

// The figures come from a separate implementation in numpy.
func TestComparisonsReproduceTheirSources(t *testing.T) {
	const unbounded = 100
	for _, c := range []struct {
		example, label string
		iterate        learn.Iterate
		from, to       int
		// Every gap is at least floor, and the largest is between low and high.
		floor, low, high float64
	}{
		{"look-ahead", "3 rounds ahead", learn.Last, 2500, 3000, 0, 1.95, 2.05},
		{"look-ahead", "4 rounds ahead", learn.Last, 2500, 3000, 0, 1.95, 2.05},
		{"look-ahead", "5 rounds ahead", learn.Last, 2500, 3000, 0, 0.0125, 0.0135},
		{"look-ahead", "6 rounds ahead", learn.Last, 2500, 3000, 0, 4.5e-7, 5.5e-7},
		{"rebound", "Optimistic weights", learn.Last, 200, 2500, 0, 0, 0.01},
		{"rebound", "Optimistic weights", learn.Last, 2750, 5100, 0.01, 0, unbounded},
		{"rebound", "Optimistic weights", learn.Last, 5000, 5200, 0, 0.425, 0.435},
		{"rebound", "Optimistic gradient ascent", learn.Last, 7000, 10_000, 0, 0, 4e-6},
		{"taking-turns", "Regret matching+, together", learn.Prediction, 2700, 3000, 0.1, 0, unbounded},
		{"taking-turns", "Regret matching+, in turn", learn.Prediction, 2700, 3000, 0.02, 0, unbounded},
		{"taking-turns", "Predictive regret matching+, together", learn.Prediction, 2700, 3000, 0.07, 0, unbounded},
		{"taking-turns", "Predictive regret matching+, in turn", learn.Prediction, 2700, 3000, 0, 0, 1e-15},
		{"fictitious", "Fictitious play", learn.Average, 1000, 20_000, 0.135, 0, 0.235},
		{"fictitious", "Regret matching", learn.Average, 1000, 20_000, 0.1, 0, unbounded},
	} {
		least, largest := gapRange(t, c.example, c.label, c.iterate, c.from, c.to)
		if !(least >= c.floor && largest >= c.low && largest <= c.high) {
			t.Errorf("%+v: the gap runs from %g to %g", c, least, largest)
		}
	}
}
