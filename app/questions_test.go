//go:build !js

package app

import (
	"slices"
	"testing"
	"time"

	"polyplay/app/internal/browser/host"
	"polyplay/app/internal/browser/host/hosttest"
	"polyplay/app/internal/session"
	"polyplay/app/internal/view/ui"
	"polyplay/wasm/protocol"
)

// questionsOf lists what the page at an address asks the pool after act, until a condition holds.
func questionsOf(address host.Address, act func(*session.Session), until func(*session.Session) bool) []string {
	var asked []string
	browser := hosttest.NewBrowser()
	tab := browser.Open(address)
	tab.Fatal = func(method string, _ int) bool {
		if method != string(protocol.Step) {
			asked = append(asked, method)
		}
		return false
	}
	p := &page{session: session.New(tab, tab)}
	p.session.Router.Start(func() {})
	act(p.session)
	for {
		ui.HTML(p, func(string, ui.Paint) string { return "" })
		if until(p.session) {
			slices.Sort(asked)
			return asked
		}
		browser.Wait(time.Second / 10)
	}
}

func TestAPageAsksOnlyWhatItShows(t *testing.T) {
	for address, want := range map[host.Address][]string{
		// Play settles in the opening example, so no remedy is tried: that would be a second check and verdict.
		{}:                       {"bound", "check", "equilibria", "foresee", "marks", "nash", "structure"},
		{Query: "?embed"}:        {"bound", "check", "foresee"},
		{Query: "?embed=figure"}: nil,
	} {
		got := questionsOf(address, func(s *session.Session) { s.Clock.Seek(100) }, (*session.Session).HasAllAnswers)
		if !slices.Equal(got, want) {
			t.Errorf("%+v asks %q, want %q", address, got, want)
		}
	}
}

func TestQuestionsWaitForAScriptsRun(t *testing.T) {
	embed, run := host.Address{Query: "?embed"}, func(s *session.Session) { s.Clock.Finish() }
	idle := true
	questionsOf(embed, run, func(s *session.Session) bool {
		idle = idle && (s.Pool.Idle() || !s.Clock.Finishing())
		return s.Clock.Ended
	})
	if !idle {
		t.Error("the pool had work during the run")
	}
	if got := questionsOf(embed, run, (*session.Session).HasAllAnswers); !slices.Contains(got, "foresee") {
		t.Errorf("after the run the page asks %q, and not for the verdict", got)
	}
}
