package view_test

import (
	"strings"
	"testing"

	"polyplay/app/internal/view"
	"polyplay/solver/scenario"
)

func TestPartsHas(t *testing.T) {
	for _, c := range []struct {
		shown view.Parts
		part  view.Part
		want  bool
	}{
		{nil, scenario.ShowGraph, true}, {nil, scenario.ShowDuel, false}, {view.Parts{}, scenario.ShowGraph, false},
		{view.Parts{scenario.ShowDuel}, scenario.ShowDuel, true},
		{view.Parts{scenario.ShowControls}, scenario.ShowTau, true},
		{view.Parts{scenario.ShowControls}, scenario.ShowChart, false},
		{view.Parts{scenario.ShowEta}, scenario.ShowTau, false},
	} {
		if got := c.shown.Has(c.part); got != c.want {
			t.Errorf("%#v has %s: got %v", c.shown, c.part, got)
		}
	}
}

func TestAnUnknownPartIsNamed(t *testing.T) {
	err := view.Parts{scenario.ShowChart, scenario.ShowControls, "pie"}.Validate()
	if err == nil || !strings.Contains(err.Error(), `"pie"`) || !strings.Contains(err.Error(), "equilibria") {
		t.Errorf("got %v", err)
	}
}

func TestRevealChangesOnlyASharedPlace(t *testing.T) {
	whole := view.NewView(nil)
	whole.Enlarged = scenario.ShowChart
	whole.Reveal(scenario.ShowStability)
	whole.Reveal(scenario.ShowPayoffs)
	if whole.InFront() != scenario.ShowStability || whole.Enlarged != scenario.ShowStability {
		t.Errorf("the playground has %q in front, and %q enlarged", whole.InFront(), whole.Enlarged)
	}

	embed := view.NewView(view.Parts{scenario.ShowChart, scenario.ShowPath, scenario.ShowPayoffs})
	embed.Reveal(scenario.ShowPath)
	embed.Reveal(scenario.ShowChart)
	if embed.InFront() != scenario.ShowPath || embed.HasTab(scenario.ShowChart) || !embed.HasTab(scenario.ShowPayoffs) {
		t.Errorf("an embed has %q in front of %q", embed.InFront(), embed.Tabs())
	}
}
