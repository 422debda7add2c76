package history

import (
	"math"
	"slices"
	"testing"
)

func record(rounds int, value func(round float64) float64) *History {
	h := &History{}
	for round := range rounds + 1 {
		h.Add(float64(round), []float64{value(float64(round))})
	}
	return h
}

func TestALongRunIsThinnedButKeepsItsEndsAndItsSwings(t *testing.T) {
	const rounds = 200_001
	h := record(rounds, func(round float64) float64 { return round * math.Cos(math.Pi*round) })
	if len(h.Rounds) > capacity+1 || h.Rounds[0] != 0 || h.End() != rounds || !slices.IsSorted(h.Rounds) {
		t.Fatalf("%d entries from round %g to %d", len(h.Rounds), h.Rounds[0], h.End())
	}
	column := h.Column(0)
	for i := 1; i < len(h.Rounds)-1; i++ {
		if end := h.Rounds[i]; column.High[i] != end || column.Low[i] != 1-end || column.Last[i] != end {
			t.Fatalf("the stretch up to round %g spans %g to %g, and ends on %g", end, column.Low[i], column.High[i], column.Last[i])
		}
	}
}

func TestAValueThatIsKnownLateStillCounts(t *testing.T) {
	h := record(4*capacity, func(round float64) float64 {
		if round < 2 {
			return math.NaN()
		}
		return 7
	})
	if column := h.Column(0); column.Low[1] != 7 || column.High[1] != 7 {
		t.Errorf("the first stretch spans %g to %g, want 7", column.Low[1], column.High[1])
	}
}

func TestTrend(t *testing.T) {
	swing := func(round float64) float64 { return 0.001 + math.Abs(math.Cos(round/10)) }
	falling := func(round float64) float64 { return math.Pow(10, -round/230) }
	for _, c := range []struct {
		name   string
		gap    func(round float64) float64
		rounds int
		want   Course
	}{
		{"a steady fall", falling, 900, Converging},
		{"a fall past what is enough", falling, 3000, Converged},
		{"a falling swing", func(round float64) float64 { return swing(round) * falling(round) }, 900, Converging},
		{"a very slow fall", func(round float64) float64 { return falling(round / 1000) }, 900, Converging},
		{"a steady swing", swing, 900, NotSettling},
		{"a growing swing", func(round float64) float64 { return swing(round) / falling(round) }, 900, NotSettling},
		{"a plateau", func(float64) float64 { return 0.1 }, 900, NotSettling},
		{"the first dip of a swing", swing, 15, TooEarly},
	} {
		if got := record(c.rounds, c.gap).Trend(0, c.rounds, 1e-10, 100); got.Course != c.want {
			t.Errorf("%s has course %d, want %d", c.name, got.Course, c.want)
		}
	}
	if got := record(900, falling).Trend(0, 900, 0, 100).RoundsPerDecade; math.Abs(got-230) > 1e-6 {
		t.Errorf("it falls tenfold every %g rounds, want 230", got)
	}
}
