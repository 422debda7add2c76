package network

import (
	"polyplay/app/internal/document"
	"polyplay/app/internal/document/edit"
	"polyplay/app/internal/view/draw"
	"polyplay/app/internal/view/widget"
)

// hint returns the one line under the network, and whether it is about something that the user is in the middle of.
func (p *Panel) hint() (text string, urgent bool) {
	s := p.Session
	switch {
	case p.dragging():
		return p.dropAdvice(), true
	case p.joining.begun:
		return "Now choose the player to join " + p.name(p.joining.from) + " to.", true
	case p.joining.active:
		return "Choose the first of two players to join.", true
	case s.Lesson.Still():
		return "The rings show your answer.", false
	case s.Chosen() != nil:
		return "This is the chosen equilibrium, not the run.", true
	case s.Whole() && s.NetworkIsLarge():
		return p.nextStep(), false
	case p.showsStarts():
		return "A ring is a player’s strategy, and its centre the start.", false
	case len(s.Places()) > mostRings:
		return "Colours show each player’s likeliest action.", false
	case s.Whole() && len(s.Places()) > 2:
		return "Rings are strategies. Drag two together to join.", false
	case edit.IsDelayed(s.Settings()):
		return "Rings are strategies. Dots are payoffs on their way.", false
	}
	return "A ring is a player’s mixed strategy.", false
}

// Past this many players, a small network draws each as a square.
const mostRings = 30

// nextStep says what someone who is drawing most likely needs to do now.
func (p *Panel) nextStep() string {
	s, click := p.Session, "Click"
	sc, selection := s.Scenario(), s.Selection()
	if widget.ByTouch() {
		click = "Tap"
	}
	player := selection.Kind == document.Player
	switch {
	case player && s.View().Naming:
		return "Name the player, then drag it onto another."
	case len(sc.Players) == 1:
		return "Add a player to play with."
	case player && edit.FirstEdgeOf(sc, selection.Index) < 0:
		return "Drag " + p.name(selection.Index) + " onto another player to join them."
	case selection.Kind == document.Edge && edit.IsBlank(sc.Edges[selection.Index]):
		return "Now choose their game, under Payoffs."
	case p.switchesStarts():
		return click + " a player twice to switch its start (the dot)."
	case player && sc.DelayOf(selection.Index).Gamma() > 0:
		return "Dots are payoffs on their way. Delay sets how late."
	case player:
		return "Drag " + p.name(selection.Index) + " to move it, or onto another to join."
	case len(sc.Edges) == 0:
		return "Drag one player onto another to join them."
	}
	return click + " an edge for its game, or a player for more."
}

func (p *Panel) dropAdvice() string {
	held, target := p.gesture.held, p.gesture.target
	switch {
	case target < 0:
		return "Let go to move it here, or on a player to join them."
	case edit.EdgeBetween(p.Session.Scenario(), held, target) >= 0:
		return p.name(held) + " and " + p.name(target) + " are joined already."
	}
	return "Let go to join " + p.name(held) + " and " + p.name(target) + "."
}

func (p *Panel) name(player int) string {
	return draw.Shorten(p.Session.Scenario().Players[player].Name, 90)
}
