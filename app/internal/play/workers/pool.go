package workers

import (
	"slices"

	"polyplay/app/internal/browser/host"
)

const (
	// More workers than this cost more memory than they save time.
	mostWorkers = 8
	// Spare workers keep a question from waiting for minutes behind less urgent jobs.
	spareWorkers = 2
)

// Pool shares jobs among workers, apart from the one that plays the live runs. Work for the
// screen goes before background work, and the newest batch before older ones.
type Pool struct {
	// HoldsQuestions, if set, reports that a new question must stay pending until a later render asks it again.
	HoldsQuestions func() bool

	host host.Host
	// size is how many equally urgent jobs run at once.
	size           int
	endsWhenIdle   bool
	idle           []*Worker
	queue, running []*job
	gathering      host.Timer
	answers        []*keptAnswer
	// renders counts the renders of the whole page.
	renders int
}

// job is one request of a batch.
type job struct {
	batch *Batch
	start func(*Worker) (cancel func())
	// cancel and progress are set while it runs.
	cancel   func()
	progress float64
}

// NewPool returns a pool with a worker for each core, up to a limit. Each starts when it is first needed.
func NewPool(h host.Host) *Pool { return &Pool{host: h, size: min(h.Cores(), mostWorkers)} }

// SaveMemory makes a new pool run one job at a time, and end its workers whenever they have nothing to do.
func (p *Pool) SaveMemory() { p.size, p.endsWhenIdle = 1, true }

// Idle reports that no job is running or waiting.
func (p *Pool) Idle() bool { return len(p.queue) == 0 && len(p.running) == 0 }

func (p *Pool) enqueue(j *job) {
	place := slices.IndexFunc(p.queue, func(waiting *job) bool { return j.batch.goesBefore(waiting.batch) })
	if place < 0 {
		place = len(p.queue)
	}
	p.queue = slices.Insert(p.queue, place, j)
	// The rest of this render may bring more urgent jobs.
	if !p.gathering.Waiting() {
		p.gathering.Set(p.host, 0, p.assign)
	}
}

// assign starts as many jobs as there is room for.
func (p *Pool) assign() {
	for len(p.queue) > 0 && p.hasRoomFor(p.queue[0].batch) {
		p.startNext()
	}
}

// hasRoomFor reports whether a batch's next job may start. It waits for the jobs that are as urgent as itself, and
// for cancelled ones, which are about to end. It passes the others while there is a spare worker.
func (p *Pool) hasRoomFor(b *Batch) bool {
	ahead := 0
	for _, j := range p.running {
		if j.batch.cancelled || !b.goesBefore(j.batch) {
			ahead++
		}
	}
	return ahead < p.size && len(p.running) < p.size+spareWorkers
}

func (p *Pool) startNext() {
	if len(p.idle) == 0 {
		w := NewWorker(p.host)
		w.EndWhenIdle(p.endsWhenIdle)
		p.idle = append(p.idle, w)
	}
	// The worker that finished last is the likeliest to have studied this game.
	j, w := p.queue[0], p.idle[len(p.idle)-1]
	p.queue, p.idle = slices.Delete(p.queue, 0, 1), p.idle[:len(p.idle)-1]
	w.onProgress = func(fraction float64) {
		j.progress = fraction
		p.host.Refresh()
	}
	p.running = append(p.running, j)
	j.cancel = j.start(w)
}
