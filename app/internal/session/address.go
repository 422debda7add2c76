package session

import (
	"errors"
	"net/url"
	"strconv"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/browser"
	"polyplay/app/internal/content"
	"polyplay/app/internal/library"
	"polyplay/app/internal/state"
	"polyplay/app/internal/ui"
	"polyplay/solver/scenario"
)

// query is what the address asks for before its fragment, which holds for as long as the page does.
type query struct {
	embed, autoplay bool
	show            state.Parts
	source          string
}

// DefaultEmbed is what an embed shows unless its address says otherwise.
var DefaultEmbed = state.Parts{state.Chart, state.Strategies}

func readQuery() query {
	// A malformed pair is skipped, and the rest still count.
	values, _ := url.ParseQuery(strings.TrimPrefix(location("search"), "?"))
	q := query{embed: values.Has("embed"), autoplay: values.Has("autoplay"), source: values.Get("src")}
	if q.embed {
		for _, name := range strings.FieldsFunc(values.Get("show"), func(r rune) bool { return r == ',' || r == ' ' }) {
			// Only a lesson has anyone to duel with.
			if part := state.Part(name); part != state.Duel {
				q.show = append(q.show, part)
			}
		}
		if q.show == nil {
			q.show = DefaultEmbed
		}
	}
	return q
}

func location(part string) string { return app.Window().Get("location").Get(part).String() }

// Start opens what the address names, then calls opened, and follows the address from then on.
func (s *Session) Start(opened func()) {
	ui.Listen(app.Window(), "popstate", func(ui.Event) { s.route(func() {}) })
	for _, event := range []string{"pagehide", "visibilitychange"} {
		ui.Listen(app.Window(), event, func(ui.Event) { s.place.timer.Flush() })
	}
	ui.Listen(app.Window(), "storage", func(ui.Event) { s.guardWork() })
	finish := func() {
		if s.Editor == nil {
			// The address named a screen, or something that could not be opened.
			notice, screen := s.Notice, s.Screen
			s.resume()
			if s.Screen = screen; notice.Problem {
				s.Notice = notice
			}
		}
		if err := s.query.show.Validate(); err != nil {
			s.Refuse("The address asks to show something unknown", err)
		}
		opened()
	}
	if location("hash") == "" && s.query.source == "" {
		s.resume()
		if s.place.fragment != "" {
			s.setAddress("replaceState", s.place.fragment)
		}
		finish()
		return
	}
	s.route(finish)
}

// resume opens the work that was saved last, or else the opening example.
func (s *Session) resume() {
	latest := library.Entry{Err: library.ErrMissing}
	if !s.Embedded {
		latest = s.Library.Latest()
	}
	if latest.Err == nil {
		s.playSaved(latest)
		return
	}
	s.play(content.Opening())
	if !errors.Is(latest.Err, library.ErrMissing) {
		s.refuseSaved(latest)
	}
}

// Go follows a link within the page, as a new entry in the browser's history.
func (s *Session) Go(fragment string) {
	s.place.timer.Flush()
	if fragment != location("hash") {
		s.setAddress("pushState", fragment)
	}
	s.open(fragment, func() {})
}

// GoTo shows a screen. The playground has the game that it last had.
func (s *Session) GoTo(screen Screen) {
	s.place.timer.Flush()
	switch {
	case screen != Playground:
		s.Go("#view=" + string(screen))
	case s.place.scenario.Players == nil:
		s.resume()
		s.setAddress("pushState", s.place.fragment)
	default:
		s.Go(s.place.fragment)
	}
}

// LessonLink returns the fragment of a step, counted from 0, of a built-in lesson.
func LessonLink(name string, step int) string {
	if step == 0 {
		return "#lesson=" + name
	}
	return "#lesson=" + name + "&step=" + strconv.Itoa(step+1)
}

func (s *Session) setAddress(how, fragment string) {
	if s.Embedded {
		// A frame shares its history with the page around it.
		return
	}
	slot := ""
	// When storage has refused the work, the link is all that is left of it after a reload.
	if fragment == s.place.fragment && s.Library.Lasts(s.SavedAs()) {
		slot = s.SavedAs()
	}
	browser.SetAddress(how, browser.Home()+location("search")+fragment, slot)
}

func (s *Session) route(done func()) {
	// The address has moved on already, so work that waits to be saved must not write to it.
	s.place.leaving = true
	s.place.timer.Flush()
	s.place.leaving = false
	if s.reopenSaved() {
		ui.Refresh()
		done()
		return
	}
	s.open(location("hash"), done)
}

func (s *Session) open(fragment string, done func()) {
	defer ui.Refresh()
	// Some mail programs escape the equals sign.
	key, value, _ := strings.Cut(strings.Replace(strings.TrimPrefix(fragment, "#"), "%3D", "=", 1), "=")
	switch {
	case s.Editor != nil && s.place.scenario.Players != nil && fragment == s.place.fragment:
		s.returnToPlace()
	case fragment == "" && s.query.source != "":
		opened := s.Opened
		browser.Fetch(s.query.source, scenario.MaxFileBytes, func(data []byte, err error) {
			// The user may have opened something else while the file was on its way.
			if s.Opened == opened {
				s.openData(s.query.source, data, err, s.play)
			}
			done()
		})
		return
	default:
		if err := s.openFragment(key, value); err != nil {
			s.Refuse("That could not be opened", err)
		} else if key != "view" && key != "lesson" {
			s.place.fragment = fragment
		}
	}
	done()
}

// returnToPlace shows the playground's own game again, after a screen or a lesson.
func (s *Session) returnToPlace() {
	s.Screen = Playground
	if kept := s.place; s.Lesson != nil {
		s.play(kept.scenario)
		s.place = kept
	}
}

func (s *Session) openFragment(key, value string) error {
	switch key {
	case "":
		s.play(content.Opening())
	case "s":
		opened, err := scenario.DecodeLink(value)
		if err != nil {
			return err
		}
		s.play(opened)
	case "preset":
		example, err := content.FindExample(value)
		if err != nil {
			return err
		}
		s.play(example.Scenario())
	case "lesson":
		name, step, _ := strings.Cut(value, "&step=")
		l, err := content.FindLesson(name)
		if err != nil {
			return err
		}
		number, _ := strconv.Atoi(step)
		s.ShowStep(Course{Lesson: l, Name: name, Step: min(max(number, 1), len(l.Steps)) - 1})
	default:
		return s.openOwnFragment(key, value)
	}
	return nil
}

// openOwnFragment opens what only the whole page has.
func (s *Session) openOwnFragment(key, value string) error {
	switch {
	case s.Embedded || key != "view" && key != "saved":
		return errors.New("this link names nothing that the page can show, and may be cut short")
	case key == "view":
		err := state.OneOf(Screen(value), Examples, Lessons, Experiments)
		if err == nil {
			s.Screen = Screen(value)
		}
		return err
	}
	entry := s.Library.Open(value)
	if entry.Err == nil {
		s.playSaved(entry)
	}
	return entry.Err
}
