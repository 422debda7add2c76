package session

import (
	"time"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/browser"
	"polyplay/app/internal/edit"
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
	leaving  bool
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
	if s.Whole() && !edit.Same(s.Scenario(), s.place.scenario) {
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
	p.fragment = s.fragmentOf(library.Entry{Slot: p.slot, Scenario: p.scenario})
	if !p.leaving {
		s.setAddress(how, p.fragment)
	}
	ui.Refresh()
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
	s.place.fragment = s.fragmentOf(entry)
	s.setAddress("pushState", s.place.fragment)
}

// SaveNow writes any work that is waiting to be saved.
func (s *Session) SaveNow() { s.place.timer.Flush() }

func (s *Session) playSaved(entry library.Entry) {
	s.play(entry.Scenario)
	s.place.slot = entry.Slot
}

// reclaimSlot ties a link in the history to the saved game that it was made from, if that has not changed since.
func (s *Session) reclaimSlot() {
	if id := app.Window().Get("history").Get("state"); !s.Embedded && id.Type() == app.TypeString {
		if entry := s.Library.Open(id.String()); entry.Err == nil && edit.Same(entry.Scenario, s.Scenario()) {
			s.place.slot = entry.Slot
		}
	}
}

func (s *Session) refuseSaved(entry library.Entry) {
	s.Refuse("Your last game has been kept, but could not be read", entry.Err, Choice{"Download it", func() { DownloadRemains(entry) }})
}

// DownloadRemains offers an entry that cannot be read as a file, exactly as it was stored.
func DownloadRemains(entry library.Entry) {
	browser.Download(browser.FileName("polyplay saved "+entry.ID, ".txt"), []byte(entry.Stored))
}
