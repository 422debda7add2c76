package state_test

import (
	"strings"
	"testing"

	"polyplay/app/internal/state"
)

func TestPartsHas(t *testing.T) {
	for _, c := range []struct {
		shown state.Parts
		part  state.Part
		want  bool
	}{
		{nil, state.Graph, true}, {nil, state.Duel, false}, {state.Parts{}, state.Graph, false}, {state.Parts{state.Duel}, state.Duel, true},
		{state.Parts{state.Controls}, state.Tau, true}, {state.Parts{state.Controls}, state.Chart, false}, {state.Parts{state.Eta}, state.Tau, false},
	} {
		if got := c.shown.Has(c.part); got != c.want {
			t.Errorf("%#v has %s: got %v", c.shown, c.part, got)
		}
	}
}

func TestUnknownPartIsNamedWithTheKnownOnes(t *testing.T) {
	if err := (state.Parts{state.Chart, state.Controls, "plot"}).Validate(); err == nil || !strings.HasPrefix(err.Error(), `"plot" is not one of graph, payoffs, chart`) {
		t.Errorf("got %v", err)
	}
}

func TestRevealChangesOnlyASharedPlace(t *testing.T) {
	whole := state.NewView(nil)
	whole.Enlarged = state.Chart
	whole.Reveal(state.Stability)
	whole.Reveal(state.Payoffs)
	if whole.InFront() != state.Stability || whole.Enlarged != state.Stability {
		t.Errorf("the playground has %q in front, and %q enlarged", whole.InFront(), whole.Enlarged)
	}

	embed := state.NewView(state.Parts{state.Chart, state.Path, state.Payoffs})
	embed.Reveal(state.Path)
	embed.Reveal(state.Chart)
	if embed.InFront() != state.Path || embed.HasTab(state.Chart) || !embed.HasTab(state.Payoffs) {
		t.Errorf("an embed has %q in front of %q", embed.InFront(), embed.Tabs())
	}
}
