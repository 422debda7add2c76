package equilibria

import (
	"fmt"
	"testing"

	"polyplay/app/internal/course/content"
	"polyplay/app/internal/document/edit"
	"polyplay/solver/equilibrium"
	"polyplay/solver/scenario"
	"polyplay/wasm/protocol"
)

func example(name string) scenario.Scenario { return content.Example{Name: name}.Scenario() }

func TestEquilibriaInWords(t *testing.T) {
	for name, c := range map[string]struct {
		game          scenario.Scenario
		summary, last string
	}{
		"stag hunt": {example("stag-hunt"), "There are exactly 3.",
			"[{Ann 3/4 Stag, 1/4 Hare earns 3} {Bo 3/4 Stag, 1/4 Hare earns 3}]"},
		"a dilemma": {example("prisoners-dilemma"), "There is exactly one.",
			"[{Ann Defect earns 1} {Bo Defect earns 1}]"},
		"no payoffs": {edit.Clear(example("pennies"), 0),
			"Infinitely many. These 4 are all the corners of the sets that they form.",
			"[{Matcher Tails earns 0} {Dodger Tails earns 0}]"},
		"a grid": {example("grid"), "Exactly 2 are pure. There may also be mixed ones.",
			"[{All 45 New mean 13.5}]"},
	} {
		list, err := equilibrium.All(t.Context(), c.game.Game())
		if err != nil {
			t.Fatal(err)
		}
		last := fmt.Sprint(Lines(c.game.Players, list.Equilibria[len(list.Equilibria)-1]))
		listed := protocol.Listed{List: list, Found: len(list.Equilibria)}
		if summary := Summary(listed, len(c.game.Players)); summary != c.summary || last != c.last {
			t.Errorf("%s: got %q, ending with %s", name, summary, last)
		}
	}
}

func TestAListThatWasCutShortSaysSo(t *testing.T) {
	const want = "The search reached its limit with 0 found, so there may be more."
	if got := Summary(protocol.Listed{List: equilibrium.List{PureComplete: true}}, 2); got != want {
		t.Errorf("got %q", got)
	}
}

func TestEquilibriaOfANetworkNameWhoPlaysWhat(t *testing.T) {
	path := edit.Network([]string{"Ann", "Bo", "Cy", "Dee", "Ed"}, [][2]int{{0, 1}, {1, 2}, {2, 3}, {3, 4}})
	s, err := edit.Playing(path, example("coordination"), 1)
	if err != nil {
		t.Fatal(err)
	}
	list, err := equilibrium.All(t.Context(), s.Game())
	if err != nil {
		t.Fatal(err)
	}
	seen := map[string]bool{}
	for _, e := range list.Equilibria {
		var text string
		for _, line := range Lines(s.Players, e) {
			text += line.Who + ": " + line.Plays + ". "
		}
		seen[text] = true
	}
	if len(seen) != len(list.Equilibria) || !seen["Ann, Bo: Left. Cy, Dee, Ed: Right. "] || !seen["All 5: Left. "] {
		t.Errorf("%d equilibria read as %v", len(list.Equilibria), seen)
	}
}
