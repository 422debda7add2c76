package state_test

import (
	"bytes"
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"polyplay/app/internal/state"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
)

func TestALinkKeepsTheView(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := openRing(t, rapid.IntRange(3, 4).Draw(t, "actions")).Scenario()
		view := state.OpeningView(s, nil)
		if !bytes.Equal(scenario.Marshal(view.Keep(s)), scenario.Marshal(s)) {
			t.Fatal("an untouched view is written out")
		}
		view.Measure = rapid.SampledFrom([]state.Measure{state.KL, state.NEGap, state.Regret}).Draw(t, "measure")
		view.Display = rapid.SampledFrom([]state.Display{state.Trail, state.Lines, state.Inspect}).Draw(t, "display")
		view.Iterate = rapid.SampledFrom([]learn.Iterate{learn.Last, learn.Prediction, learn.Average}).Draw(t, "iterate")
		view.Reveal(rapid.SampledFrom(view.Tabs()).Draw(t, "tab"))

		linked, err := scenario.DecodeLink(scenario.EncodeLink(view.Keep(s)))
		if err != nil {
			t.Fatal(err)
		}
		got := state.OpeningView(linked, nil)
		got.Tab = got.InFront()
		if !reflect.DeepEqual(got, view) {
			t.Fatalf("the link opens with %+v, want %+v", got, view)
		}
	})
}
