package session

import "polyplay/solver/scenario"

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
