package engine

import (
	"errors"
	"slices"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/solver/scenario"
	"polyplay/wasm/protocol"
)

// More workers than this cost more memory than they save time.
const mostWorkers = 8

// Pool shares jobs among workers, apart from the one that plays the live run.
type Pool struct {
	idle  []*Worker
	queue []*job
}

type job struct {
	batch *Batch
	start func(*Worker) (hurry func())
}

// NewPool returns a pool with a worker for each core. Each starts when it is first needed.
func NewPool() *Pool {
	size := 2
	if cores := app.Window().Get("navigator").Get("hardwareConcurrency"); cores.Truthy() {
		size = min(cores.Int(), mostWorkers)
	}
	p := &Pool{}
	for range size {
		p.idle = append(p.idle, &Worker{})
	}
	return p
}

// Batch is a set of jobs that are cancelled together.
type Batch struct {
	// Done of Total jobs have been answered.
	Done, Total int

	pool      *Pool
	running   map[*job]func()
	cancelled bool
}

// NewBatch returns an empty batch.
func (p *Pool) NewBatch() *Batch { return &Batch{pool: p, running: map[*job]func(){}} }

// Busy reports whether answers are still to come. A nil batch is not busy.
func (b *Batch) Busy() bool { return b != nil && !b.cancelled && b.Done < b.Total }

// Cancel drops the jobs that are waiting, and the answers of those that are running.
func (b *Batch) Cancel() {
	if !b.Busy() {
		return
	}
	b.cancelled = true
	b.pool.queue = slices.DeleteFunc(b.pool.queue, func(j *job) bool { return j.batch == b })
	for _, hurry := range b.running {
		hurry()
	}
}

// Submit adds a job to a batch. The newest batch goes first, since that is what the user is looking at.
func Submit[Args, Reply any](b *Batch, method protocol.Method[Args, Reply], s scenario.Scenario, args Args, done func(Reply, error)) {
	p, j, retried := b.pool, &job{batch: b}, false
	j.start = func(w *Worker) func() {
		return Call(w, method, &s, args, func(reply Reply, err error) {
			delete(b.running, j)
			p.idle = append(p.idle, w)
			switch {
			case b.cancelled:
			case errors.Is(err, ErrStopped) && !retried:
				retried = true
				p.queue = slices.Insert(p.queue, 0, j)
			default:
				b.Done++
				defer done(reply, err)
			}
			p.assign()
		})
	}
	b.Total++
	place := 0
	for i, waiting := range p.queue {
		if waiting.batch == b {
			place = i + 1
		}
	}
	p.queue = slices.Insert(p.queue, place, j)
	p.assign()
}

func (p *Pool) assign() {
	for len(p.idle) > 0 && len(p.queue) > 0 {
		j, w := p.queue[0], p.idle[len(p.idle)-1]
		p.queue, p.idle = slices.Delete(p.queue, 0, 1), p.idle[:len(p.idle)-1]
		j.batch.running[j] = j.start(w)
	}
}
