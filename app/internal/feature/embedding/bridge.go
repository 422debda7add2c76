// Package embedding is the compact view's side of its conversation with the page around it.
package embedding

import (
	"encoding/json"
	"errors"
	"math"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/browser"
	"polyplay/app/internal/session"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/app/internal/view/words"
	"polyplay/solver/scenario"
)

// Bridge carries the page messages.
type Bridge struct {
	session *session.Session
	parent  app.Value
	height  int
	// reported is the scenario that a figure's page last heard of.
	reported scenario.Scenario
	// refusals says which of the address's choices of look and view were not taken.
	refusals []error
	// restoring is set from a restore until the figure looks as it did, or is given another command.
	restoring *session.Snapshot
}

// NewBridge gives the page the look that its address asks for, and starts to pass on results and errors.
func NewBridge(s *session.Session) *Bridge {
	_, refusals := s.Query.View()
	b := &Bridge{session: s, parent: app.Window().Get("parent"), refusals: append(refusals, applyLook(s.Query.Get)...)}
	s.OnProblem = func(message string) { b.post("error", map[string]any{"message": message}) }
	s.Clock.OnProblem = func(err error) { s.OnProblem(widget.Reason(err)) }
	s.Clock.OnResult = func(result json.RawMessage) { b.send("result", parseJSON(result)) }
	// Nothing plays until the frame is known to be in view.
	b.setInView(false)
	return b
}

// setInView holds play, and gives up the idle worker, while the frame is out of view. A page may have many figures in
// view, so a figure keeps no idle worker at any time.
func (b *Bridge) setInView(inView bool) {
	b.session.Clock.Rest(!inView, !inView || b.session.Query.Figure)
}

// Open starts to take commands, once a scenario is open.
func (b *Bridge) Open() {
	for _, refusal := range b.refusals {
		b.post("warning", map[string]any{"message": refusal.Error() + "."})
	}
	ready := func() {
		ui.Listen(app.Window(), "message", b.receive)
		b.post("ready", map[string]any{})
	}
	if b.session.Query.Figure {
		b.passKeysOn()
		b.whenOpened(ready)
	} else {
		ready()
	}
	ui.AfterRender(b.observe)
}

func (b *Bridge) observe() {
	body := app.Window().Get("document").Get("body")
	browser.Observe("ResizeObserver", body, func(app.Value) { b.reportHeight() })
	browser.Observe("IntersectionObserver", body, func(entry app.Value) {
		b.setInView(entry.Get("isIntersecting").Bool())
	})
}

func (b *Bridge) reportHeight() {
	height := contentHeight()
	if height != b.height && b.restoring == nil {
		b.height = height
		b.post("resize", map[string]any{"height": height})
	}
}

func contentHeight() int {
	box := app.Window().Get("document").Get("body").Call("getBoundingClientRect")
	return int(math.Ceil(box.Get("height").Float()))
}

// ReportChange tells a figure's page of the open scenario, if it has changed since the page last heard.
func (b *Bridge) ReportChange() {
	if !b.session.Query.Figure || b.showsExperiment() {
		return
	}
	if now := b.session.Document(); !scenario.Same(now, b.reported) {
		b.reported = now
		b.post("change", map[string]any{"scenario": parseJSON(scenario.Marshal(now))})
	}
}

func (b *Bridge) showsExperiment() bool { return b.session.Query.Get("experiment") != "" }

// refuse answers a command with an error. One that has no id to be answered under is refused on the screen too.
func (b *Bridge) refuse(id app.Value, err error) {
	message := words.Sentence(err.Error())
	if id.IsUndefined() {
		b.session.Report(errors.New(message))
		return
	}
	b.post("error", map[string]any{"id": id, "message": message})
}

func parseJSON(text []byte) app.Value { return app.Window().Get("JSON").Call("parse", string(text)) }

func (b *Bridge) post(kind string, fields map[string]any) { b.send(kind, object(fields)) }

// object is app.ValueOf for a map that may hold JavaScript's own values.
func object(fields map[string]any) app.Value {
	made := app.Window().Get("Object").New()
	for name, value := range fields {
		made.Set(name, value)
	}
	return made
}

func (b *Bridge) send(kind string, message app.Value) {
	message.Set("polyplay", kind)
	// Whoever framed the page may hear from it: an embed knows only what its address and its parent told it.
	b.parent.Call("postMessage", message, "*")
}
