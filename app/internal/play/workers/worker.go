// Package workers is the page's side of the workers, which do all the solving.
package workers

import (
	"errors"
	"time"

	"polyplay/app/internal/browser/host"
	"polyplay/solver/scenario"
	"polyplay/wasm/protocol"
)

const (
	// A worker that the browser kills sends no event, so a silent one is asked for a sign of life.
	silenceBeforePing = 2 * time.Second
	silenceAfterPing  = 8 * time.Second
	// idleBeforeRelease outlasts the gap between two commands of a script or two steps of a slider.
	idleBeforeRelease = 500 * time.Millisecond
)

// ErrStopped is the answer to every call that a worker had when it died.
var ErrStopped = errors.New("the solver stopped unexpectedly")

// Worker is one Web Worker. It starts with its first call, and again with the first call after it has ended.
type Worker struct {
	// OnDeath, if set, is called after the worker has died.
	OnDeath func()
	// onProgress, if set, hears how much of a request is done.
	onProgress func(fraction float64)

	host         host.Host
	thread       host.Thread
	ready        bool
	outbox       [][]byte
	waiting      map[int]func(protocol.Message, error)
	lastID       int
	endsWhenIdle bool
	watchdog     host.Timer
}

// NewWorker returns a worker that has not started.
func NewWorker(h host.Host) *Worker { return &Worker{host: h} }

// Running reports whether the worker has started and not ended, and so remembers its earlier calls.
func (w *Worker) Running() bool { return w.thread != nil }

// EndWhenIdle says whether the worker gives its memory back, by ending, whenever it has nothing to do.
func (w *Worker) EndWhenIdle(endsWhenIdle bool) {
	w.endsWhenIdle = endsWhenIdle
	if w.Running() && len(w.waiting) == 0 {
		w.watch()
	}
}

// Call sends a request about a scenario, and later passes the reply to done.
// Calling cancel asks the worker to give up and reply at once.
func Call[Args, Reply any](
	w *Worker, method protocol.Method[Args, Reply], s *scenario.Scenario, args Args, done func(Reply, error),
) (cancel func()) {
	w.start()
	w.lastID++
	request := protocol.Message{ID: w.lastID, Method: string(method), Scenario: s}
	w.waiting[request.ID] = func(m protocol.Message, err error) {
		var reply Reply
		if err == nil {
			reply, err = protocol.Body[Reply](m)
		}
		done(reply, err)
	}
	if len(w.waiting) == 1 {
		w.watch()
	}
	err := protocol.SetBody(&request, args)
	if err == nil {
		err = w.send(request)
	}
	if err != nil {
		// Callers count on hearing nothing before Call has returned.
		w.host.After(0, func() { w.answer(request, err) })
	}
	return func() {
		if w.waiting[request.ID] != nil {
			w.signal(request.ID, protocol.Cancel)
		}
	}
}

func (w *Worker) start() {
	if !w.Running() {
		w.ready, w.outbox, w.waiting = false, nil, map[int]func(protocol.Message, error){}
		w.thread = w.host.StartThread(w.receive, w.die)
	}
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
		w.die()
	}
}

func (w *Worker) flush() {
	if !w.ready {
		return
	}
	for _, data := range w.outbox {
		w.thread.Send(data)
	}
	w.outbox = nil
}

// receive takes a reply, word of progress, or an empty message that says that the worker is alive.
func (w *Worker) receive(data []byte) {
	w.ready = true
	w.flush()
	w.watch()
	if len(data) == 0 {
		return
	}
	reply, err := protocol.Decode(data)
	switch {
	case err != nil:
		w.die()
	case reply.Progress > 0:
		if w.onProgress != nil {
			w.onProgress(reply.Progress)
		}
	case reply.Error != "":
		w.answer(reply, errors.New(reply.Error))
	default:
		w.answer(reply, nil)
	}
}

func (w *Worker) answer(reply protocol.Message, err error) {
	if done := w.waiting[reply.ID]; done != nil {
		delete(w.waiting, reply.ID)
		w.watch()
		done(reply, err)
	}
}

// watch starts to time a silence. A long one ends a worker that owes a reply, and a short one may end an idle worker.
func (w *Worker) watch() {
	switch {
	case len(w.waiting) > 0:
		w.watchdog.Set(w.host, silenceBeforePing, func() {
			w.watchdog.Set(w.host, silenceAfterPing, w.die)
			w.signal(0, protocol.Ping)
		})
	case w.endsWhenIdle:
		w.watchdog.Set(w.host, idleBeforeRelease, w.end)
	default:
		w.watchdog.Stop()
	}
}

func (w *Worker) end() {
	w.watchdog.Stop()
	w.thread.Stop()
	w.thread, w.waiting = nil, nil
}

func (w *Worker) die() {
	orphans := w.waiting
	w.end()
	for _, done := range orphans {
		done(protocol.Message{}, ErrStopped)
	}
	if w.OnDeath != nil {
		w.OnDeath()
	}
}
