// Package embedding is the compact view's side of its conversation with the page around it.
package embedding

import (
	"encoding/json"
	"fmt"
	"math"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/browser"
	"polyplay/app/internal/session"
	"polyplay/app/internal/ui"
	"polyplay/app/internal/widget"
	"polyplay/solver/scenario"
)

// Bridge carries the page messages.
type Bridge struct {
	session *session.Session
	parent  app.Value
	height  float64
}

// NewBridge starts to pass on results and errors.
func NewBridge(s *session.Session) *Bridge {
	b := &Bridge{session: s, parent: app.Window().Get("parent")}
	s.OnProblem = func(message string) { b.post("error", map[string]any{"message": message}) }
	s.Clock.OnProblem = func(err error) { s.OnProblem(widget.Reason(err)) }
	s.Clock.OnResult = func(result json.RawMessage) { b.send("result", app.Window().Get("JSON").Call("parse", string(result))) }
	// Nothing plays until the frame is known to be in view.
	s.Rest(true)
	return b
}

// Open starts to take commands, once a scenario is open.
func (b *Bridge) Open() {
	ui.Listen(app.Window(), "message", b.receive)
	b.post("ready", map[string]any{})
	ui.AfterRender(func() {
		body := app.Window().Get("document").Get("body")
		browser.Observe("ResizeObserver", body, func(entry app.Value) {
			if height := math.Ceil(entry.Get("contentRect").Get("height").Float()); height != b.height {
				b.height = height
				b.post("resize", map[string]any{"height": height})
			}
		})
		browser.Observe("IntersectionObserver", body, func(entry app.Value) { b.session.Rest(!entry.Get("isIntersecting").Bool()) })
	})
}

func (b *Bridge) post(kind string, fields map[string]any) { b.send(kind, app.ValueOf(fields)) }

func (b *Bridge) send(kind string, message app.Value) {
	message.Set("polyplay", kind)
	// Whoever framed the page may hear from it: an embed knows only what its address and its parent told it.
	b.parent.Call("postMessage", message, "*")
}

func (b *Bridge) receive(e ui.Event) {
	data := e.Get("data")
	command, ours := browser.TextAt(data, "polyplay")
	if !ours || !e.Get("source").Equal(b.parent) || b.parent.Equal(app.Window()) {
		return
	}
	s := b.session
	switch command {
	case "load":
		b.load(data.Get("scenario"))
	case "play":
		s.Clock.Play()
	case "pause":
		s.Clock.Pause()
	case "reset":
		s.Clock.Reset()
	case "run":
		s.Clock.Finish()
	default:
		s.OnProblem(fmt.Sprintf("%.40q is not one of load, play, pause, reset and run.", command))
	}
	ui.Refresh()
}

func (b *Bridge) load(value app.Value) {
	text, err := browser.JSON(value, scenario.MaxEntries, scenario.MaxFileBytes)
	var loaded scenario.Scenario
	if err == nil {
		loaded, err = scenario.Parse([]byte(text))
	}
	if err != nil {
		b.session.Refuse("The scenario could not be loaded", err)
		return
	}
	b.session.Load(loaded)
	b.post("loaded", map[string]any{})
}
