package session

import (
	"polyplay/app/internal/engine"
	"polyplay/solver/equilibrium"
	"polyplay/solver/scenario"
	"polyplay/wasm/protocol"
)

// Document returns the open scenario as a link or a file keeps it: with the present tabs, measure and iterate.
func (s *Session) Document() scenario.Scenario { return s.View.Keep(s.Scenario()) }

// keepView writes a change of view to the address. Looking at a game is no reason to add it to the library.
func (s *Session) keepView() {
	if s.SavedAs() != "" || s.Saving() {
		s.saveSoon()
		return
	}
	if !s.Whole() || scenario.Same(s.Document(), s.place.scenario) {
		return
	}
	s.place.scenario = s.Document()
	if link := Link(s.place.scenario, longestAddress); link != "" {
		s.place.fragment = link
		s.replaceAddress(link)
	}
}

// Equilibria asks for the open game's Nash equilibria.
func (s *Session) Equilibria() engine.Answer[protocol.Listed] {
	return engine.Ask(s.Pool, protocol.Equilibria, s.GameOnly(), protocol.None{})
}

// Chosen returns the equilibrium that every view marks, or nil. It is always one of the open game's.
func (s *Session) Chosen() *equilibrium.Equilibrium {
	if s.View.Chosen == 0 {
		return nil
	}
	list := s.Equilibria().Value
	if list == nil || s.View.Chosen > len(list.Equilibria) {
		return nil
	}
	return &list.Equilibria[s.View.Chosen-1]
}
