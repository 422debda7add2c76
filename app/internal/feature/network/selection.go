package network

import (
	"slices"
	"strconv"

	"github.com/maxence-charriere/go-app/v9/pkg/app"
	"gonum.org/v1/gonum/floats"

	"polyplay/app/internal/document"
	"polyplay/app/internal/document/edit"
	"polyplay/app/internal/view"
	"polyplay/app/internal/view/draw"
	"polyplay/app/internal/view/panel"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/solver/delay"
	"polyplay/solver/scenario"
)

// firstDelay is how many rounds late a player is made at one press.
const firstDelay = 10

// foot holds the hint and, under the large network, what can be done to the selection.
func (p *Panel) foot() *ui.Node {
	hint, urgent := p.hint()
	caption := ui.El("p.caption").ID("network-caption").Flag("data-urgent", urgent).Text(hint)
	return ui.El("div.network-foot", caption, ui.If(p.Session.NetworkIsLarge() && p.Session.Whole(), p.tools()))
}

func (p *Panel) tools() *ui.Node {
	s := p.Session
	remove := func(label string) *ui.Node {
		return widget.Button(label, "Take it out of the network (Delete).", func() { panel.DeleteSelected(s) }).
			ID("delete-selected")
	}
	switch selection := s.Selection(); {
	case s.Chosen() != nil:
		return widget.Tools(widget.Button("Show the run", "Paint the players with what they play now.", func() {
			s.Look(func(v *view.View) { v.Chosen = 0 })
			ui.Focus(panel.NetworkID)
		}).ID("show-run"))
	case selection.Kind == document.Player:
		name := p.name(selection.Index)
		rename := widget.Button("Rename", "Give "+name+" another name (F2).", func() { panel.NamePlayer(s, true) })
		return widget.Tools(rename.ID("rename"), p.lateButton(selection.Index),
			remove("Delete").Flag("disabled", len(s.Places()) == 1))
	case selection.Kind == document.Edge:
		return widget.Tools(remove("Delete edge"))
	}
	return widget.Tools()
}

func (p *Panel) lateButton(player int) *ui.Node {
	s := p.Session
	own := s.Scenario().Players[player].Delay
	label, help := "Make late", "Let this player hear its payoffs "+strconv.Itoa(firstDelay)+" rounds late."
	next := &delay.Spec{Kind: delay.Fixed, Rounds: firstDelay}
	if own != nil {
		label, help, next = "End delay", "Give this player the common delay again.", nil
	} else if s.Settings().Delay.Gamma() > 0 {
		// It is late already, with all the others.
		return nil
	}
	return widget.Button(label, help, func() {
		s.Report(s.EditSettings(edit.Player(s.Scenario(), player, func(p *scenario.Player) { p.Delay = next }), ""))
		s.Replay()
	}).ID("make-late")
}

// nameBox stands beside the selected player, and leaves the player itself free to be dragged.
func (p *Panel) nameBox() *ui.Node {
	s := p.Session
	if !s.View().Naming || s.Selection().Kind != document.Player || !s.NetworkIsLarge() {
		return nil
	}
	player := s.Selection().Index
	field := panel.NameField(s, panel.NameBoxID, "The player’s name", player)
	input := field.Closing(func(refusal error, byKey bool) {
		s.Report(refusal)
		p.stopNaming()
		if byKey && !widget.ByTouch() {
			ui.Focus(panel.NetworkID)
		}
	})
	return ui.El("div.name-box", input, field.Message()).Settle(func(box app.Value) {
		// The network is painted later, so it is arranged here as it then will be.
		size := func(of app.Value, side string) float64 { return of.Get(side).Float() / widget.Magnification }
		canvas, typedIn := box.Get("parentElement"), box.Get("firstElementChild")
		p.arrange(draw.Box{Right: size(canvas, "clientWidth"), Bottom: size(canvas, "clientHeight")})
		at := p.shown.FieldBeside(player, size(typedIn, "offsetWidth"), size(typedIn, "offsetHeight"), p.box)
		for side, place := range map[string]float64{"left": at.Left, "top": at.Top} {
			box.Get("style").Set(side, strconv.Itoa(int(place*widget.Magnification))+"px")
		}
	})
}

func (p *Panel) stopNaming() {
	if p.Session.View().Naming {
		p.Session.Look(func(v *view.View) { v.Naming = false })
	}
}

// switchStart starts a player of a crowd on its next action, and plays from there.
func (p *Panel) switchStart(player int) {
	s := p.Session
	start := edit.StartOf(s.Scenario().Players[player])
	next := (floats.MaxIdx(start) + 1) % len(start)
	// A start on the very edge would never leave it.
	weights := slices.Repeat([]float64{0.01}, len(start))
	weights[next] = 1 - 0.01*float64(len(start)-1)
	if s.Change(edit.Start(s.Scenario(), player, weights)) {
		s.Replay()
	}
}
