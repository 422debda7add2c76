package session

import (
	"time"

	"polyplay/app/internal/browser"
	"polyplay/app/internal/library"
	"polyplay/app/internal/ui"
	"polyplay/solver/scenario"
)

const (
	// savePause lets a gesture end before its result is written.
	savePause = 300 * time.Millisecond
	// A game with a longer link than this has only its place in the library as its address.
	longestAddress = 8000
)

// place is where the playground's game lives: in the address bar, and in the library once it is edited.
type place struct {
	scenario scenario.Scenario
	fragment string
	slot     library.Slot
	timer    browser.Timer
	// written reports that this tab has saved to the slot, and not only read it.
	written bool
	leaving bool
}

// Link returns the fragment that holds a scenario, or nothing if it would be longer than the limit.
func Link(s scenario.Scenario, limit int) string {
	// Nothing of this size packs so small, and packing it would stall the page.
	if len(scenario.Marshal(s)) > 40*limit {
		return ""
	}
	if link := "#s=" + scenario.EncodeLink(s); len(link) <= limit {
		return link
	}
	return ""
}

// SavedAs returns the ID of the open game in the library, or nothing.
func (s *Session) SavedAs() string { return s.place.slot.ID }

func (s *Session) saveSoon() {
	if s.Whole() && !scenario.Same(s.Scenario(), s.place.scenario) {
		s.place.scenario = s.Scenario()
		s.place.timer.Set(savePause, s.save)
	}
}

// save writes the game to the library and the address. The first time it makes
// a new entry in each, so that what was opened is still there to go back to.
func (s *Session) save() {
	p := &s.place
	how := "replaceState"
	if p.slot.ID == "" || location("hash") != p.fragment {
		how = "pushState"
	}
	p.slot, s.SaveProblem = s.Library.Save(p.slot, p.scenario, time.Now())
	p.written = true
	p.fragment = s.fragmentOf(library.Entry{Slot: p.slot, Scenario: p.scenario})
	if !p.leaving {
		s.setAddress(how, p.fragment)
	}
	ui.Refresh()
}

// guardWork keeps what this tab has saved, when another tab carries on from it in the same slot.
func (s *Session) guardWork() {
	p := &s.place
	if !p.written {
		return
	}
	if slot, err := s.Library.Rescue(p.slot); slot != p.slot {
		s.SaveProblem = err
		s.moveTo(slot)
	}
}

// moveTo notes that the playground's game is now in another slot, or in none.
func (s *Session) moveTo(slot library.Slot) {
	p := &s.place
	addressed := location("hash") == p.fragment
	if p.slot = slot; slot.ID != "" {
		p.fragment = s.fragmentOf(library.Entry{Slot: slot, Scenario: p.scenario})
	}
	if addressed {
		s.setAddress("replaceState", p.fragment)
	}
	ui.Refresh()
}

// DeleteSaved removes a game from the library, and uses the room for any work that did not fit.
func (s *Session) DeleteSaved(id string) {
	s.Library.Delete(id)
	s.SaveProblem = s.Library.Retry()
	if id == s.SavedAs() {
		s.moveTo(library.Slot{})
	}
}

func (s *Session) fragmentOf(entry library.Entry) string {
	if len(entry.Stored) <= 40*longestAddress {
		if link := Link(entry.Scenario, longestAddress); link != "" {
			return link
		}
	}
	return "#saved=" + entry.ID
}

// OpenSaved opens a game from the library.
func (s *Session) OpenSaved(id string) {
	// It is read afresh, as another tab may have changed it since it was listed.
	entry := s.Library.Open(id)
	if entry.Err != nil {
		s.Refuse("That game could not be opened", entry.Err)
		return
	}
	s.playSaved(entry)
	s.setAddress("pushState", s.place.fragment)
}

// SaveNow writes any work that is waiting to be saved.
func (s *Session) SaveNow() { s.place.timer.Flush() }

func (s *Session) playSaved(entry library.Entry) {
	s.play(entry.Scenario)
	s.place.slot, s.place.fragment = entry.Slot, s.fragmentOf(entry)
}

// reopenSaved shows the saved game that this entry in the browser's history was made for, if there is
// one. That is newer than the entry's link when the page was left in the pause before saving.
func (s *Session) reopenSaved() bool {
	id := browser.HistoryState()
	if s.Embedded || id == "" {
		return false
	}
	switch entry := s.Library.Open(id); {
	case entry.Err != nil:
		return false
	case entry.Slot == s.place.slot:
		s.returnToPlace()
	default:
		s.playSaved(entry)
	}
	s.setAddress("replaceState", s.place.fragment)
	return true
}

func (s *Session) refuseSaved(entry library.Entry) {
	s.Refuse("Your last game has been kept, but could not be read", entry.Err, Choice{"Download it", func() { DownloadRemains(entry) }})
}

// DownloadRemains offers an entry that cannot be read as a file, exactly as it was stored.
func DownloadRemains(entry library.Entry) {
	browser.Download(browser.FileName("polyplay saved "+entry.ID, ".txt"), []byte(entry.Stored))
}
