package document

import (
	"runtime"
	"testing"

	"polyplay/app/internal/document/edit"
	"polyplay/solver/game"
	"polyplay/solver/scenario"
)

func heapBytes() int {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}

type numberedEdit func(s scenario.Scenario, step int) scenario.Scenario

// edited returns an editor that has made a number of edits to a star of players with 20 actions.
func edited(t *testing.T, players, edits int, change numberedEdit) *Editor {
	t.Helper()
	star, err := scenario.Generate(game.Random{Graph: game.Star, Players: players, Actions: 20})
	if err != nil {
		t.Fatal(err)
	}
	e := NewEditor(star)
	for step := range edits {
		if err := e.Apply(change(e.Scenario(), step), ""); err != nil {
			t.Fatal(err)
		}
	}
	return e
}

func resizeHub(s scenario.Scenario, step int) scenario.Scenario {
	return edit.ResizeActions(s, 0, 21-step%2)
}

func TestUndoKeepsToItsMemory(t *testing.T) {
	for name, c := range map[string]struct {
		edits  int
		change numberedEdit
	}{
		"the hub's actions": {10, resizeHub},
		"one matrix": {300, func(s scenario.Scenario, step int) scenario.Scenario {
			return edit.Fill(s, step, edit.Zero)
		}},
		"a player's place": {300, func(s scenario.Scenario, step int) scenario.Scenario {
			return edit.Move(s, 0, scenario.Point{X: float64(step)})
		}},
	} {
		e := edited(t, 800, c.edits, c.change)
		withHistory := heapBytes()
		e.past = nil
		held := withHistory - heapBytes()
		runtime.KeepAlive(e)
		if held > undoBudgetBytes || held < undoBudgetBytes/2 {
			t.Errorf("after edits of %s, undo holds %d bytes of its %d", name, held, undoBudgetBytes)
		}
	}
}

func TestHowFarUndoReaches(t *testing.T) {
	for name, c := range map[string]struct {
		editor *Editor
		want   int
	}{
		"small edits": {edited(t, 3, mostUndoSteps+5, func(s scenario.Scenario, step int) scenario.Scenario {
			s.Rounds = 1 + step
			return s
		}), mostUndoSteps},
		"removals, which share all that is left": {edited(t, 800, 50, func(s scenario.Scenario, _ int) scenario.Scenario {
			return edit.RemovePlayer(s, 1)
		}), 50},
		"edits that are each over the budget": {edited(t, 4700, 2, resizeHub), 1},
	} {
		if got := len(c.editor.past); got != c.want {
			t.Errorf("%s: %d steps can be undone, want %d", name, got, c.want)
		}
	}
}
