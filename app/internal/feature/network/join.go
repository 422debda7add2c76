package network

import (
	"polyplay/app/internal/document"
	"polyplay/app/internal/view/panel"
	"polyplay/app/internal/view/ui"
)

// joining is an edge being added by choosing its two players in turn, which needs no dragging.
type joining struct {
	active bool
	// begun reports that from has been chosen.
	begun bool
	from  int
	// players is how many there were, since from means nothing once that changes.
	players int
}

func (j *joining) lapse(players int) {
	if j.players != players {
		*j = joining{}
	}
}

func (p *Panel) toggleJoining() {
	p.joining = joining{active: !p.joining.active, players: len(p.Session.Places())}
	if p.joining.active {
		p.Session.Select(document.Nothing, 0)
		p.Session.Announcement = "Choose the first player with the arrow keys, then press Enter."
		ui.Focus(panel.NetworkID)
	}
}

// choose makes a player the next end of the edge. Choosing the same one twice gives up.
func (p *Panel) choose(player int) {
	s, first := p.Session, p.joining
	if !first.begun {
		p.joining = joining{active: true, begun: true, from: player, players: len(s.Places())}
		s.Select(document.Player, player)
		s.Announcement = "Joining " + s.Describe() + ". Choose another player, then press Enter."
		return
	}
	p.joining = joining{}
	if player != first.from {
		s.Connect(first.from, player)
	}
}
