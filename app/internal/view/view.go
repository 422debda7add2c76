// Package view says how the playground is being looked at. The packages below it draw the page.
package view

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"polyplay/solver/learn"
	"polyplay/solver/scenario"
)

// Part names a panel or a control that an embed or a lesson can show, as scenario.View does.
type Part = string

// Network is a value of View.Strategies that only the whole playground has. No document holds it: a game opens on it
// by its shape.
const Network = "network"

// controls lists the parts that scenario.ShowControls stands for.
var controls = []Part{
	scenario.ShowRule, scenario.ShowParameters, scenario.ShowTau, scenario.ShowEta, scenario.ShowEtaBar,
	scenario.ShowDelay, scenario.ShowStart,
}

// Parts is a choice of what to show. Nil is the whole playground.
type Parts []Part

// Has reports whether any of the given parts is shown.
func (p Parts) Has(wanted ...Part) bool {
	return slices.ContainsFunc(wanted, func(part Part) bool {
		return p == nil && part != scenario.ShowDuel || slices.Contains(p, part) ||
			slices.Contains(controls, part) && slices.Contains(p, scenario.ShowControls)
	})
}

// Validate says which name is not a part.
func (p Parts) Validate() error {
	for _, part := range p {
		if err := (scenario.View{Show: Parts{part}}).Validate(); err != nil {
			return errors.Unwrap(err)
		}
	}
	return nil
}

// OneOf returns an error that lists the known names, unless name is among them.
func OneOf[Name ~string](name Name, known ...Name) error {
	if slices.Contains(known, name) {
		return nil
	}
	names := make([]string, len(known))
	for i, k := range known {
		names[i] = string(k)
	}
	return fmt.Errorf("%.40q is not one of %s", name, strings.Join(names, ", "))
}

// View is how the playground is being looked at: the view of a document, with none of its choices left open, and what
// no document keeps.
type View struct {
	scenario.View
	// Parts is what this page shows. An embed or a lesson may take it from Show, which the playground only passes on.
	Parts Parts
	// Enlarged is the part that fills the window, if any.
	Enlarged Part
	// Chosen is the place, from 1, of the marked equilibrium in the open game's list. It is 0 for none.
	Chosen int
	// Naming opens a box for the selected player's name, beside it in the network.
	Naming bool
	// Unmarked hides best responses and dominance in the payoff table, for a student who is to find them.
	Unmarked bool
	// EditingRule puts the rule editor above the game, in the whole playground.
	EditingRule bool
	// Joint shows two players' joint play on the payoff table.
	Joint bool
	// Bounds draws the theorem's bound, and Slope the predicted local rate.
	Bounds, Slope bool
	// Epsilon, if positive, is the NE gap that the run is meant to get below.
	Epsilon float64
}

// NewView returns the view that the playground opens with.
func NewView(parts Parts) View {
	usual := scenario.View{Measure: scenario.KL, Iterate: learn.Last.Name(), Strategies: scenario.Trail}
	return View{View: usual, Parts: parts, Bounds: true, Slope: true}
}

// OpeningView returns the view that a scenario opens with, where the given parts are shown.
func OpeningView(s scenario.Scenario, parts Parts) View {
	view := NewView(parts)
	if parts == nil && opensOnNetwork(s) {
		view.Strategies = Network
	} else if len(s.Players[0].Actions) > 3 {
		// A trail through more than three actions is only a projection.
		view.Strategies = scenario.Lines
	}
	return view.With(s.View)
}

// opensOnNetwork reports whether a game has too many players to follow one by one, or is being drawn.
func opensOnNetwork(s scenario.Scenario) bool {
	return len(s.Players) > 4 || len(s.Edges) == 0 || len(s.Players) > 2 && s.Players[0].Position != nil
}

// ShowLarge chooses the large figure, which goes on filling the window if the last one did.
func (v *View) ShowLarge(tab string) {
	if v.Enlarged == scenario.ShowGraph || v.Enlarged == scenario.ShowStrategies {
		v.Enlarged = scenario.ShowStrategies
		if tab == Network {
			v.Enlarged = scenario.ShowGraph
		}
	}
	v.Strategies = tab
}

// choices lists the fields that hold one name each.
func choices(v *scenario.View) []*string {
	return []*string{&v.Measure, &v.Iterate, &v.Strategies, &v.Figure}
}

// With returns the view with all that a document's view sets, except its choice of parts.
func (v View) With(kept scenario.View) View {
	for i, choice := range choices(&v.View) {
		*choice = cmp.Or(*choices(&kept)[i], *choice)
	}
	v.XRange, v.YRange = cmp.Or(kept.XRange, v.XRange), cmp.Or(kept.YRange, v.YRange)
	return v
}

// Keep returns a scenario that opens with this view. It records only what differs from the default, so a document
// whose view is untouched can still be written for older releases.
func (v View) Keep(s scenario.Scenario) scenario.Scenario {
	v.Show, s.View = s.View.Show, scenario.View{}
	usual := OpeningView(s, v.Parts)
	v.Figure, usual.Figure = v.InFront(), usual.InFront()
	for i, choice := range choices(&v.View) {
		if *choice == *choices(&usual.View)[i] || *choice == Network {
			*choice = ""
		}
	}
	s.View = v.View
	return s
}

// ShownIterate returns the iterate that the figures show.
func (v View) ShownIterate() learn.Iterate { return learn.IterateNamed(v.Iterate) }

// Tabs returns the parts that share one place. Embeds and lessons give the chart a place of its own, and let the
// payoffs share, since their authors have sized their frames for that.
func (v View) Tabs() []Part {
	if v.Parts == nil {
		return scenario.Figures()
	}
	elsewhere := func(part Part) bool { return part == scenario.ShowChart || !v.Parts.Has(part) }
	return slices.DeleteFunc(append([]Part{scenario.ShowPayoffs}, scenario.Figures()...), elsewhere)
}

// HasTab reports whether a part shares its place with another.
func (v View) HasTab(part Part) bool { return len(v.Tabs()) > 1 && slices.Contains(v.Tabs(), part) }

// InFront returns the part that the shared place shows, or nothing if no part has that place.
func (v View) InFront() Part {
	tabs := v.Tabs()
	if len(tabs) == 0 {
		return ""
	}
	return tabs[max(0, slices.Index(tabs, v.Figure))]
}

// Reveal brings a part to the front, if it shares its place.
func (v *View) Reveal(part Part) {
	if !v.HasTab(part) {
		return
	}
	if v.Enlarged == v.InFront() {
		v.Enlarged = part
	}
	v.Figure = part
}
