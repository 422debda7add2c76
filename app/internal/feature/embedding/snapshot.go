package embedding

import (
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/browser"
	"polyplay/app/internal/session"
	"polyplay/app/internal/view/ui"
)

// drawnPause is the wait between looks at whether a figure is complete. One that is out of view gets no frames.
const drawnPause = 100 * time.Millisecond

// snapshot answers with the figure's picture and state, or with no result while it is still working something out.
func (b *Bridge) snapshot(id app.Value) {
	if !b.drawnInFull() {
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

// drawnInFull draws the figure, and reports whether it has all that it asks for.
func (b *Bridge) drawnInFull() bool {
	// A frame that is out of view may get no animation frames.
	ui.DrawNow()
	return b.session.HasAllAnswers()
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
			b.endRestoringOnceDrawn()
		})
	})
	return nil
}

// seekThen also waits for the equilibrium, so that the result of a run that had ended comes before the answer.
func (b *Bridge) seekThen(round int, then func()) {
	clock := b.session.Clock
	clock.Seek(round)
	b.ReportChange()
	clock.When(func() bool { return !clock.Pending && (clock.Playing() || clock.Round == clock.Goal()) }, then)
}

func (b *Bridge) endRestoringOnceDrawn() {
	if b.restoring != nil && !b.drawnInFull() {
		browser.After(drawnPause, b.endRestoringOnceDrawn)
		return
	}
	b.endRestoring()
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
