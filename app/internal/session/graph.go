package session

import (
	"polyplay/app/internal/course/content"
	"polyplay/app/internal/document"
	"polyplay/app/internal/document/edit"
	"polyplay/app/internal/view"
	"polyplay/solver/scenario"
)

// placed is the open scenario with its players pinned down, so that a change to the graph does not shuffle them.
func (s *Session) placed() scenario.Scenario { return edit.Place(s.Scenario(), s.Places()) }

// draw makes an edit of the graph, and shows it on the large network as it plays.
func (s *Session) draw(next scenario.Scenario, gesture string) bool {
	if len(next.Players) != len(s.Places()) || len(next.Edges) != len(s.Scenario().Edges) {
		// An example's title and story are about its own network.
		next = content.Retold(next, scenario.Scenario{Title: content.OwnTitle})
		s.view.Chosen = 0
	}
	s.view.ShowLarge(view.Network)
	err := s.Edit(next, gesture)
	s.Report(err)
	return err == nil
}

// AddPlayer adds a player, and selects it. The places are those of all the players, with the new one's last.
func (s *Session) AddPlayer(places []scenario.Point) bool {
	last := len(places) - 1
	if !s.draw(edit.AddPlayer(edit.Place(s.Scenario(), places[:last]), places[last]), "") {
		return false
	}
	s.Select(document.Player, last)
	s.Announcement = "Added " + s.Describe()
	return true
}

// MovePlayer puts a player somewhere else.
func (s *Session) MovePlayer(player int, to scenario.Point, gesture string) {
	s.draw(edit.Move(s.placed(), player, to), gesture)
}

// Connect joins two players with the game that was used last, unless they are joined already, and selects their edge.
func (s *Session) Connect(from, to int) {
	if edit.EdgeBetween(s.Scenario(), from, to) < 0 {
		next := edit.Connect(s.placed(), from, to)
		if like := s.LastEdge(); like >= 0 {
			next = edit.ConnectLike(s.placed(), from, to, like)
		}
		if !s.draw(next, "") {
			return
		}
	}
	s.Select(document.Edge, edit.EdgeBetween(s.Scenario(), from, to))
	s.Announcement = s.Describe()
}

// DeleteSelected removes the selected player or edge.
func (s *Session) DeleteSelected() {
	removed := s.Describe()
	var next scenario.Scenario
	switch selection := s.Selection(); selection.Kind {
	case document.Player:
		next = edit.RemovePlayer(s.placed(), selection.Index)
	case document.Edge:
		next = edit.RemoveEdge(s.placed(), selection.Index)
	default:
		return
	}
	if s.draw(next, "") {
		s.Select(document.Nothing, 0)
		s.Announcement = "Deleted " + removed
	}
}

// NetworkIsLarge reports whether the network stands in place of the strategies. In an embed it does so for a crowd.
func (s *Session) NetworkIsLarge() bool {
	if v := s.view; v.Parts != nil {
		return v.Parts.Has(scenario.ShowStrategies) && v.Strategies == scenario.Trail && s.IsCrowd()
	}
	return s.view.Strategies == view.Network
}

// Describe names what is selected.
func (s *Session) Describe() string {
	switch players, focused := s.Scenario().Players, s.Focused(); len(focused) {
	case 1:
		return "player " + players[focused[0]].Name
	case 2:
		return "the edge between " + players[focused[0]].Name + " and " + players[focused[1]].Name
	default:
		return "nothing"
	}
}

// IsBeingDrawn reports that the large figure is the network of a game with no story yet.
func (s *Session) IsBeingDrawn() bool {
	return s.Whole() && s.NetworkIsLarge() && s.Scenario().Notes == ""
}
