package network

import (
	"slices"
	"strings"

	"polyplay/app/internal/document"
	"polyplay/app/internal/document/layout"
	"polyplay/app/internal/view"
	"polyplay/app/internal/view/panel"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/solver/scenario"
)

// nudgeStep is how many pixels a key moves a player or the view.
const nudgeStep = 12

func (p *Panel) keysHelp() string {
	help := "Left and right arrows select a player, and up and down its edges. Plus and minus zoom."
	if p.Session.Whole() {
		help += " N adds a player, F2 renames it, C starts and ends an edge, Enter edits the selection and Delete " +
			"removes it. Shift and an arrow moves a player."
	}
	return help
}

func (p *Panel) onKey(e ui.Event) {
	if e.Command() || e.Alt() {
		return
	}
	key := strings.ToLower(e.Key())
	wasLarge := p.Session.NetworkIsLarge()
	if p.lookByKey(key, e) || p.Session.Whole() && p.editByKey(key) {
		e.Prevent()
		p.followToLarge(wasLarge)
	}
}

// followToLarge keeps the focus on the network when an edit of the small one has made it the large figure.
func (p *Panel) followToLarge(wasLarge bool) {
	if s := p.Session; !wasLarge && s.NetworkIsLarge() && !s.View().Naming {
		ui.Focus(panel.NetworkID)
	}
}

func (p *Panel) lookByKey(key string, e ui.Event) bool {
	switch right, down := e.Arrow(); {
	case right+down != 0 && e.Shift():
		p.nudge(nudgeStep*float64(right), nudgeStep*float64(down))
	case right != 0:
		p.selectPlayer(right)
	case down != 0:
		p.selectEdge(down)
	case key == "+" || key == "=":
		p.zoom(zoomStep, p.box.Centre())
	case key == "-":
		p.zoom(1/zoomStep, p.box.Centre())
	case key == "0":
		p.fit()
	case key == "escape" && (p.joining.active || p.dragging()):
		p.joining, p.gesture = joining{}, gesture{}
	case key == "escape" && p.Session.View().Enlarged == "":
		p.Session.Select(document.Nothing, 0)
	case key == "enter" && p.joining.active:
		p.choose(p.Session.Inspected())
	case key == "enter":
		p.editSelection()
	default:
		return false
	}
	return true
}

func (p *Panel) editByKey(key string) bool {
	switch s := p.Session; key {
	case "n":
		p.joining = joining{}
		s.AddPlayer(layout.WithOneMore(s.Scenario(), s.Places()))
	case "f2":
		if s.Selection().Kind == document.Player {
			panel.NamePlayer(s, true)
		}
	case "c":
		p.choose(s.Inspected())
	case "delete", "backspace":
		p.joining = joining{}
		s.DeleteSelected()
	default:
		return false
	}
	return true
}

// nudge moves the selected player, or else the view.
func (p *Panel) nudge(right, down float64) {
	if s := p.Session; s.Whole() && s.Selection().Kind == document.Player {
		player := s.Selection().Index
		p.reveal(player)
		n := p.shown
		s.MovePlayer(player, n.Place(n.Inside(n.Centre(player).Shifted(right, down))), "nudge")
		return
	}
	p.pan(-right, -down)
}

func (p *Panel) selectPlayer(step int) {
	s, players := p.Session, len(p.Session.Places())
	switch {
	case s.Selection().Kind == document.Player:
		p.anchor = (s.Inspected() + step + players) % players
	case !slices.Contains(s.Focused(), p.anchor):
		p.anchor = s.Inspected()
	}
	s.Select(document.Player, p.anchor)
	p.reveal(p.anchor)
	s.Announcement = s.Describe()
}

// selectEdge goes round the edges of the player that was selected last.
func (p *Panel) selectEdge(step int) {
	s := p.Session
	if !slices.Contains(s.Focused(), p.anchor) {
		p.anchor = s.Inspected()
	}
	var edges []int
	for index, e := range s.Scenario().Edges {
		if e.From == p.anchor || e.To == p.anchor {
			edges = append(edges, index)
		}
	}
	if len(edges) == 0 {
		s.Announcement = "This player has no edges."
		return
	}
	next := 0
	if s.Selection().Kind == document.Edge {
		next = (slices.Index(edges, s.Selection().Index) + step + len(edges)) % len(edges)
	}
	s.Select(document.Edge, edges[next])
	s.Announcement = s.Describe()
}

func (p *Panel) editSelection() {
	p.Session.Look(func(v *view.View) {
		v.Enlarged = ""
		v.Reveal(scenario.ShowPayoffs)
	})
	ui.FocusWithin("selection", widget.TextBox)
}
