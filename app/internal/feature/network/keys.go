package network

import (
	"slices"
	"strings"

	"polyplay/app/internal/layout"
	"polyplay/app/internal/state"
	"polyplay/app/internal/ui"
)

const keysHelp = "Left and right arrows select a player, and up and down its edges. N adds a player, C starts and ends a connection, " +
	"Enter edits the selection and Delete removes it. Shift and an arrow moves it."

var directions = map[string][2]float64{"arrowleft": {-1, 0}, "arrowright": {1, 0}, "arrowup": {0, -1}, "arrowdown": {0, 1}}

func (p *Panel) onKey(e ui.Event) {
	if e.Command() || e.Get("altKey").Truthy() {
		return
	}
	key := strings.ToLower(e.Key())
	if p.lookByKey(key, e.Shift()) || p.Session.Whole() && p.editByKey(key) {
		e.Prevent()
	}
}

func (p *Panel) lookByKey(key string, shift bool) bool {
	direction, arrow := directions[key]
	switch {
	case arrow && shift:
		p.nudge(12*direction[0], 12*direction[1])
	case arrow && direction[0] != 0:
		p.selectPlayer(int(direction[0]))
	case arrow:
		p.selectEdge(int(direction[1]))
	case key == "+" || key == "=":
		p.zoom(zoomStep, p.box.Centre())
	case key == "-":
		p.zoom(1/zoomStep, p.box.Centre())
	case key == "0":
		p.fit()
	case key == "escape":
		p.joining, p.gesture = nil, gesture{}
		p.Session.Select(state.Nothing, 0)
	case key == "enter" && p.Session.Selection().Kind == state.Player:
		p.Session.View.Workbench = state.Payoffs
		ui.Focus("player-name")
	case key == "enter":
		p.Session.View.Workbench = state.Payoffs
		ui.Focus("cell-0-0")
	default:
		return false
	}
	return true
}

func (p *Panel) editByKey(key string) bool {
	switch s := p.Session; key {
	case "n":
		s.AddPlayer(layout.FreeSpot(s.Places()))
	case "c":
		p.join()
	case "delete", "backspace":
		p.joining = nil
		s.DeleteSelected()
	default:
		return false
	}
	return true
}

// nudge moves the selected player, or else the view.
func (p *Panel) nudge(right, down float64) {
	if s, n := p.Session, p.shown(); s.Whole() && s.Selection().Kind == state.Player {
		player := s.Selection().Index
		s.MovePlayer(player, n.Place(n.Centre(player).Shifted(right, down)), "nudge "+s.Describe())
		return
	}
	p.camera, p.steered = p.camera.Panned(-right, -down), true
}

func (p *Panel) selectPlayer(step int) {
	s, players := p.Session, len(p.Session.Places())
	if s.Selection().Kind != state.Player {
		step = 0
	}
	p.anchor = (s.Inspected() + step + players) % players
	s.Select(state.Player, p.anchor)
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
	if s.Selection().Kind == state.Edge {
		next = (slices.Index(edges, s.Selection().Index) + step + len(edges)) % len(edges)
	}
	s.Select(state.Edge, edges[next])
	s.Announcement = s.Describe()
}

func (p *Panel) join() {
	s, player := p.Session, p.Session.Inspected()
	from := p.joining
	p.joining = nil
	switch {
	case from == nil:
		p.joining = &player
		s.Select(state.Player, player)
		s.Announcement = "Connecting " + s.Describe() + ". Choose another player, then press C."
	case *from != player && *from < len(s.Places()):
		s.Connect(*from, player)
	}
}
