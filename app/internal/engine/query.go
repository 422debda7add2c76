package engine

import (
	"polyplay/app/internal/ui"
	"polyplay/solver/scenario"
	"polyplay/wasm/protocol"
)

// Query keeps one answer up to date with its question.
type Query[Args comparable, Reply any] struct {
	// Answer is nil until it arrives, and if there is an error instead.
	Answer *Reply
	Err    error

	scenario scenario.Scenario
	args     Args
	batch    *Batch
}

// Ask puts the question to the pool unless it is the one last asked, so a view may call it on every render.
func (q *Query[Args, Reply]) Ask(p *Pool, method protocol.Method[Args, Reply], s scenario.Scenario, args Args) {
	if q.batch != nil && args == q.args && scenario.SameRun(s, q.scenario) {
		return
	}
	q.Drop()
	q.scenario, q.args, q.batch = s, args, p.NewBatch()
	Submit(q.batch, method, s, args, func(reply Reply, err error) {
		if q.Err = err; err == nil {
			q.Answer = &reply
		}
		ui.Refresh()
	})
}

// Drop forgets the question, and stops any work on it.
func (q *Query[Args, Reply]) Drop() {
	q.batch.Cancel()
	*q = Query[Args, Reply]{}
}
