package embedding

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/browser"
	"polyplay/app/internal/play/workers"
	"polyplay/app/internal/view/ui"
	"polyplay/solver/scenario"
	"polyplay/wasm/protocol"
)

func (b *Bridge) receive(e ui.Event) {
	data := e.Get("data")
	command, ours := browser.TextAt(data, "polyplay")
	if !ours || !e.Get("source").Equal(b.parent) || b.parent.Equal(app.Window()) {
		return
	}
	defer ui.Refresh()
	// A command that has an id is answered, under that id, with "done" or "error".
	id := data.Get("id")
	switch command {
	case "snapshot":
		b.snapshot(id)
	case "restore":
		if err := b.restore(id, data); err != nil {
			b.refuse(id, err)
		}
	default:
		b.endRestoring()
		b.answer(id, command, data)
	}
}

// answer carries out a command to the scenario or the clock.
func (b *Bridge) answer(id app.Value, command string, data app.Value) {
	if err := b.obey(command, data); err != nil {
		b.refuse(id, err)
		return
	}
	done := func() { b.post("done", map[string]any{"id": id}) }
	switch {
	case id.IsUndefined():
		b.ReportChange()
	case command == "run":
		b.conclude(id)
	case command == "load":
		b.whenOpened(done)
	default:
		b.whenSettled(done)
	}
}

func (b *Bridge) obey(command string, data app.Value) error {
	if b.showsExperiment() {
		return errors.New("an experiment has no scenario or clock to command")
	}
	clock := b.session.Clock
	switch command {
	case "load":
		return b.load(data.Get("scenario"))
	case "set":
		return b.set(data.Get("fields"))
	case "seek":
		round, given := browser.NumberAt(data, "round")
		if !given || !(round >= 0) {
			return errors.New("seek needs a round, which is a number from 0")
		}
		clock.Seek(int(math.Min(round, scenario.MaxRounds)))
	case "play":
		clock.Play()
	case "pause":
		clock.Pause()
	case "reset":
		clock.Reset()
	case "run":
		clock.Finish()
	default:
		return fmt.Errorf("%.40q is not one of load, set, play, pause, seek, reset, run, snapshot and restore", command)
	}
	return nil
}

func readScenario(value app.Value) (scenario.Scenario, error) {
	text, err := browser.JSON(value, scenario.MaxEntries, scenario.MaxFileBytes)
	if err != nil {
		return scenario.Scenario{}, err
	}
	return scenario.Parse([]byte(text))
}

func (b *Bridge) load(value app.Value) error {
	loaded, err := readScenario(value)
	if err != nil {
		return fmt.Errorf("the scenario could not be loaded: %w", err)
	}
	b.session.Load(loaded)
	if b.session.Query.Figure {
		b.session.Autoplay()
	}
	b.post("loaded", map[string]any{})
	return nil
}

func (b *Bridge) set(value app.Value) error {
	if value.IsUndefined() {
		return errors.New("set needs the fields to change")
	}
	text, err := browser.JSON(value, scenario.MaxEntries, scenario.MaxFileBytes)
	if err == nil {
		err = b.session.Set([]byte(text))
	}
	if err != nil {
		return fmt.Errorf("the fields could not be set: %w", err)
	}
	if b.session.Notice.Problem {
		b.session.Dismiss()
	}
	return nil
}

// conclude answers with the results of the scenario as it is now. They come from a job of their own, since the reader
// or the next command may pause or change the runs on show meanwhile.
func (b *Bridge) conclude(id app.Value) {
	s := b.session
	answer := func(result json.RawMessage, err error) {
		if err != nil {
			b.refuse(id, fmt.Errorf("the scenario could not be run: %w", err))
			return
		}
		b.post("done", map[string]any{"id": id, "result": parseJSON(result)})
	}
	workers.Submit(s.Pool.NewBatch(), protocol.Run, s.Scenario(), protocol.None{}, answer)
}
