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
