package delay_test

import (
	"fmt"
	"hash/crc32"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"polyplay/solver/delay"
)

func draw(spec delay.Spec, seed uint64, rounds int) []int32 {
	delays := make([]int32, rounds)
	delay.Streams([]delay.Spec{spec}, seed)[0].Fill(delays)
	return delays
}

// ofEachKind returns delays of about the given length.
func ofEachKind(rounds int) []delay.Spec {
	var specs []delay.Spec
	for _, kind := range delay.Kinds() {
		specs = append(specs, delay.Spec{Kind: kind, Rounds: rounds, Mean: float64(rounds) / 2, Pattern: []int{rounds, 1, 1}})
	}
	return specs
}

// Saved scenarios depend on these checksums: never update them.
func TestDrawsNeverChange(t *testing.T) {
	var got []uint32
	for _, stream := range delay.Streams(ofEachKind(25), 1) {
		delays := make([]int32, 10_000)
		stream.Fill(delays)
		got = append(got, crc32.ChecksumIEEE(fmt.Append(nil, delays)))
	}
	want := []uint32{0x84862ed, 0xc7dfa402, 0x700ffc24, 0xa3465048, 0xff3c73fb, 0x93f0d703, 0x18c4cc44}
	if !slices.Equal(got, want) {
		t.Errorf("got %#v, want %#v", got, want)
	}
}

func TestDrawsFollowTheDistribution(t *testing.T) {
	const rounds, warmUp = 200_000, 100
	for _, spec := range slices.Concat(ofEachKind(0), ofEachKind(1), ofEachKind(2), ofEachKind(9), []delay.Spec{{}}) {
		seen := make([]float64, spec.Longest()+1)
		for _, late := range draw(spec, 3, warmUp+rounds)[warmUp:] {
			seen[late]++
		}
		near := func(count, p float64) bool { return math.Abs(count/rounds-p) < 0.006 }
		if !slices.EqualFunc(seen, spec.Distribution(), near) {
			t.Errorf("%+v: counted %v, want shares of %v", spec, seen, spec.Distribution())
		}
		if late, ok := spec.Constant(); ok != slices.Contains(seen, rounds) || ok && seen[late] != rounds {
			t.Errorf("%+v: Constant is %d, %v, but the counts are %v", spec, late, ok, seen)
		}
	}
}

func TestPoissonIsCutAtTheRightPlace(t *testing.T) {
	for _, mean := range []float64{1e-20, 0.3, 5, 800} {
		exact := func(k int) float64 {
			logFactorial, _ := math.Lgamma(float64(k + 1))
			return math.Exp(float64(k)*math.Log(mean) - mean - logFactorial)
		}
		spec, tail := delay.Spec{Kind: delay.Poisson, Mean: mean}, 0.0
		for k, p := range spec.Distribution() {
			if !(math.Abs(p-exact(k)) <= 1e-11) {
				t.Errorf("mean %g: P(%d) = %g, want %g", mean, k, p, exact(k))
			}
		}
		for k := range 500 {
			tail += exact(spec.Longest() + 1 + k)
		}
		if !(tail < 1e-12) || !(tail+exact(spec.Longest()) >= 1e-12) || spec.Gamma() != mean {
			t.Errorf("mean %g: γ = %g, cut at %d with a tail of %g", mean, spec.Gamma(), spec.Longest(), tail)
		}
	}
}

func TestReorderingDeliversEachPayoffOnceAndInTime(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		kind := rapid.SampledFrom([]delay.Kind{delay.Permuted, delay.Adversarial}).Draw(t, "kind")
		gamma := rapid.IntRange(0, 60).Draw(t, "gamma")
		const rounds = 1000
		arrivals, order := make([]int, rounds), make([]int, rounds)
		for round, late := range draw(delay.Spec{Kind: kind, Rounds: gamma}, rapid.Uint64().Draw(t, "seed"), rounds) {
			if late < 0 || int(late) > min(gamma, round) {
				t.Fatalf("a delay of %d in round %d", late, round)
			}
			order[round] = round - int(late)
			arrivals[order[round]]++
		}
		if want := 1 + (gamma+1)/2; arrivals[0] != want {
			t.Fatalf("round 0's payoff is used %d times, want %d", arrivals[0], want)
		}
		if slices.Max(arrivals[1:]) != 1 || slices.Min(arrivals[:rounds-gamma]) != 1 {
			t.Fatalf("arrivals %v", arrivals)
		}
		if slices.IsSorted(order) != (gamma < 2) {
			t.Fatalf("the order is %v", order)
		}
	})
}

func TestAdversarialDeliversTheNewestUnlessOneIsDue(t *testing.T) {
	got := draw(delay.Spec{Kind: delay.Adversarial, Rounds: 5}, 1, 14)
	if want := []int32{0, 1, 2, 3, 0, 0, 5, 5, 5, 0, 0, 5, 5, 5}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAStreamDependsOnlyOnItsSeedPlaceAndSpec(t *testing.T) {
	for _, spec := range ofEachKind(7) {
		whole, pieces, neighbour := make([]int32, 300), make([]int32, 300), make([]int32, 300)
		twins := delay.Streams([]delay.Spec{spec, spec}, 5)
		twins[0].Fill(neighbour)
		twins[1].Fill(whole)
		stream := delay.Streams([]delay.Spec{{}, spec, spec}, 5)[1]
		stream.Fill(pieces[:41])
		stream.Reset()
		for piece := range slices.Chunk(pieces, 2) {
			stream.Fill(piece)
		}
		if !slices.Equal(whole, pieces) {
			t.Errorf("%s: %v at once, but %v in pieces", spec.Kind, whole, pieces)
		}
		random := spec.Kind == delay.Uniform || spec.Kind == delay.Poisson || spec.Kind == delay.Permuted
		if slices.Equal(whole, neighbour) == random || slices.Equal(neighbour, draw(spec, 6, 300)) == random {
			t.Errorf("%s: another player or seed must change the draws just when they are random", spec.Kind)
		}
	}
}

func TestValidate(t *testing.T) {
	for _, spec := range append(ofEachKind(1000), delay.Spec{}) {
		if err := spec.Validate(); err != nil {
			t.Errorf("%+v: %v", spec, err)
		}
	}
	for _, spec := range []delay.Spec{
		{Kind: "slow"}, {Kind: delay.Fixed, Rounds: -1}, {Kind: delay.Uniform, Rounds: 1 << 30},
		{Kind: delay.Poisson, Mean: math.NaN()}, {Kind: delay.Script}, {Kind: delay.Script, Pattern: []int{2, -1}},
	} {
		if spec.Validate() == nil {
			t.Errorf("%+v is accepted", spec)
		}
	}
}

func ExampleStreams() {
	delays := make([]int32, 12)
	specs := []delay.Spec{{Kind: delay.Uniform, Rounds: 4}, {Kind: delay.Permuted, Rounds: 4}}
	for _, stream := range delay.Streams(specs, 1) {
		stream.Fill(delays)
		fmt.Println(delays)
	}
	// Output:
	// [2 2 2 4 0 0 3 1 4 4 4 4]
	// [0 1 2 0 0 4 4 1 0 4 1 4]
}
