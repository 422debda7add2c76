// Package engine is the page's side of the workers, which do all the solving.
package engine

import (
	"errors"
	"time"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/browser"
	"polyplay/app/internal/ui"
	"polyplay/solver/scenario"
	"polyplay/wasm/protocol"
)

// A worker that the browser kills sends no event, so a silent one is asked for a sign of life.
const (
	silenceBeforePing = 2 * time.Second
	silenceAfterPing  = 8 * time.Second
)

// ErrStopped is the answer to every call that a worker had when it died.
var ErrStopped = errors.New("the solver stopped unexpectedly")

// Worker is one Web Worker. It starts with its first call, and again with the next call after it dies.
type Worker struct {
	// OnStop, if set, is called after the worker has died.
	OnStop func()

	thread   app.Value
	ready    bool
	outbox   [][]byte
	waiting  map[int]func(protocol.Message, error)
	lastID   int
	watchdog browser.Timer
}

// Call sends a request about a scenario, and later passes the reply to done.
// Calling hurry asks the worker to give up and reply at once.
func Call[Args, Reply any](w *Worker, method protocol.Method[Args, Reply], s *scenario.Scenario, args Args, done func(Reply, error)) (hurry func()) {
	w.start()
	w.lastID++
	request := protocol.Message{ID: w.lastID, Method: string(method), Scenario: s}
	if len(w.waiting) == 0 {
		w.watch()
	}
	w.waiting[request.ID] = func(m protocol.Message, err error) {
		var reply Reply
		if err == nil {
			reply, err = protocol.Body[Reply](m)
		}
		done(reply, err)
	}
	if err := errors.Join(protocol.SetBody(&request, args), w.send(request)); err != nil {
		w.answer(request, err)
	}
	return func() {
		if w.waiting[request.ID] != nil {
			w.signal(request.ID, protocol.Cancel)
		}
	}
}

func (w *Worker) start() {
	if w.thread != nil {
		return
	}
	thread := app.Window().Call("polyplayStartWorker")
	w.thread, w.ready, w.outbox, w.waiting = thread, false, nil, map[int]func(protocol.Message, error){}
	current := func() bool { return w.thread != nil && w.thread.Equal(thread) }
	ui.Listen(thread, "message", func(e ui.Event) {
		if current() {
			w.receive(e.Get("data"))
		}
	})
	ui.Listen(thread, "error", func(e ui.Event) {
		e.Prevent()
		if current() {
			w.stop()
		}
	})
}

func (w *Worker) send(m protocol.Message) error {
	data, err := m.Encode()
	if err == nil {
		w.outbox = append(w.outbox, data)
		w.flush()
	}
	return err
}

func (w *Worker) signal(id int, method string) {
	if w.send(protocol.Message{ID: id, Method: method}) != nil {
		w.stop()
	}
}

func (w *Worker) flush() {
	if !w.ready {
		return
	}
	for _, data := range w.outbox {
		array := browser.Array(data)
		w.thread.Call("postMessage", array, browser.List(array.Get("buffer")))
	}
	w.outbox = nil
}

// receive takes a reply, or an empty message that says that the worker is alive.
func (w *Worker) receive(data app.Value) {
	w.ready = true
	w.flush()
	w.watch()
	if !data.Truthy() {
		return
	}
	reply, err := protocol.Decode(browser.Bytes(data))
	if err != nil {
		w.stop()
		return
	}
	if reply.Error != "" {
		err = errors.New(reply.Error)
	}
	w.answer(reply, err)
}

func (w *Worker) answer(reply protocol.Message, err error) {
	if done := w.waiting[reply.ID]; done != nil {
		delete(w.waiting, reply.ID)
		done(reply, err)
	}
}

func (w *Worker) watch() {
	w.watchdog.Set(silenceBeforePing, func() {
		if len(w.waiting) > 0 {
			w.signal(0, protocol.Ping)
			w.watchdog.Set(silenceAfterPing, w.stop)
		}
	})
}

func (w *Worker) stop() {
	w.watchdog.Stop()
	w.thread.Call("terminate")
	orphans := w.waiting
	w.thread, w.waiting = nil, nil
	for _, done := range orphans {
		done(protocol.Message{}, ErrStopped)
	}
	if w.OnStop != nil {
		w.OnStop()
	}
}
