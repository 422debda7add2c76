package scenario

import (
	"slices"
	"testing"

	"polyplay/solver/learn"
)

func TestRunsAreNamedByWhatDiffers(t *testing.T) {
	for fields, want := range map[string][]string{
		`"seed": 1`: {"One timescale"},
		`"compare": [{"learning": {"rule": "omwu2"}}]`: {"One timescale", "Two timescales"},
		`"compare": [{"learning": {"rule": "rm"}}]`:    {"Optimistic weights", "Regret matching"},
		`"compare": [{"learning": {"eta": 0.5}}]`:      {"Automatic η", "η = 0.5"},
		`"compare": [{}, {"label": "Mine"}, {}]`: {
			"One timescale", "One timescale (2)", "Mine", "One timescale (3)",
		},
		`"compare": [{"delay": {"kind": "fixed", "rounds": 9}, "seed": 2}]`: {"No delay, seed 1", "Delay 9, seed 2"},
		`"learning": {"rule": "fp"},
		"compare": [{"learning": {"tau": 0}}, {"learning": {"rule": "rm", "order": "in-turn"}}]`: {
			"Fictitious play, τ = 0.1, together", "Fictitious play, τ = 0, together", "Regret matching, in turn",
		},
	} {
		s, err := Parse([]byte(withSettings(fields)))
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		for _, run := range s.Runs() {
			got = append(got, run.Label)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", fields, got, want)
		}
	}
}

func TestAVariationChangesOnlyWhatItGives(t *testing.T) {
	s := version2()
	runs := s.Runs()
	want := Learning{Rule: learn.OMWU2, Eta: Rate{Choice: Auto}}
	if got := runs[1]; got.Learning != want || got.Seed != 0 || got.Delay.Longest() != 0 || got.Compare != nil {
		t.Errorf("got %+v", got)
	}
	if !SameRun(runs[3], s) || *runs[2].Learning.EtaBar != 0.5 || *s.Learning.EtaBar != 0.4 {
		t.Errorf("got %+v", runs)
	}
	for i, v := range s.Compare {
		if got := s.VariationTo(s.Vary(v)); !Same(Scenario{Compare: []Variation{got}}, Scenario{Compare: []Variation{v}}) {
			t.Errorf("run %d: got %+v, want %+v", i, got, v)
		}
	}
}

func TestMergeKeepsWhatIsLeftOut(t *testing.T) {
	s, want := version2(), version2()
	want.Learning.Tau, want.Learning.EtaBar, want.View.Show, want.Compare = 0.5, nil, []string{"tau"}, nil
	got, err := Merge(s, []byte(`{"learning": {"tau": 0.5, "etaBar": "auto"}, "view": {"show": ["tau"]}, "compare": []}`))
	if err != nil || !Same(got, want) || !Same(s, version2()) {
		t.Errorf("got %+v, %v", got, err)
	}
	got, err = Merge(s, []byte(withRecipe(`"players": 3, "actions": 2`)))
	if err != nil || len(got.Players) != 3 || len(got.Edges) != 3 || got.Notes != s.Notes {
		t.Errorf("with a new game: got %+v, %v", got, err)
	}
	if _, err := Merge(s, []byte(`{"rounds": 0}`)); err == nil {
		t.Error("a run of no rounds was accepted")
	}
}
