package embedding

import (
	"encoding/json"
	"errors"
	"fmt"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/browser"
	"polyplay/app/internal/session"
	"polyplay/app/internal/view/ui"
)

// snapshot answers with the figure's picture and state, or with no result while it is still working something out.
func (b *Bridge) snapshot(id app.Value) {
	if ui.DrawNow(); !b.session.HasAllAnswers() {
		b.post("done", map[string]any{"id": id})
		return
	}
	b.endRestoring()
	standing, err := json.Marshal(b.session.Snapshot())
	if err != nil {
		b.refuse(id, err)
		return
	}
	result := object(map[string]any{"picture": picture(), "state": string(standing)})
	b.post("done", map[string]any{"id": id, "result": result})
}

// restore takes up where a snapshot left off, and answers once the runs are back at their round.
func (b *Bridge) restore(id, data app.Value) error {
	var was session.Snapshot
	text, _ := browser.TextAt(data, "state")
	if json.Unmarshal([]byte(text), &was) != nil {
		return errors.New("restore needs the state that a snapshot gave")
	}
	if !b.showsExperiment() {
		document, err := readScenario(data.Get("scenario"))
		if err == nil {
			err = b.session.Restore(document, was)
		}
		if err != nil {
			return fmt.Errorf("the figure could not be restored: %w", err)
		}
	}
	b.restoring = &was
	b.seekThen(was.Reached, func() {
		b.seekThen(was.Round, func() {
			b.session.Clock.Phase = was.Phase
			b.post("done", map[string]any{"id": id})
			whenDrawn(func() bool { return b.restoring == nil || b.session.HasAllAnswers() }, b.endRestoring)
		})
	})
	return nil
}

// seekThen also waits for the equilibrium, so that the result of a run that had ended comes before the answer.
func (b *Bridge) seekThen(round int, then func()) {
	b.session.Clock.Seek(round)
	b.whenRuns(func() bool { return !b.session.Clock.Pending && b.isSettled() }, then)
}

// endRestoring plays on if the figure was playing, and posts the height, which tells the page to show the frame.
func (b *Bridge) endRestoring() {
	if b.restoring == nil {
		return
	}
	if b.restoring.Playing {
		b.session.Clock.Play()
	}
	b.restoring, b.height = nil, 0
	ui.AfterRender(b.reportHeight)
}
