package workers

import (
	"encoding/json"
	"slices"

	"polyplay/solver/scenario"
	"polyplay/wasm/protocol"
)

// mostUnasked is how many answers are kept that no view is asking for, so that going back to a tab is instant.
const mostUnasked = 64

// longMethods take many rounds of play, and so give way to the other questions.
var longMethods = []string{
	string(protocol.Foresee), string(protocol.Marks), string(protocol.Portrait), string(protocol.Rows),
}

// Answer is what is known so far in reply to a question.
type Answer[Reply any] struct {
	// Value is nil until it arrives, and if there is an error instead. It is shared, and must not be changed.
	Value *Reply
	Err   error
	// Progress runs from 0 to 1, for a job that reports it.
	Progress float64
}

// Pending reports whether the answer is still being worked out.
func (a Answer[Reply]) Pending() bool { return a.Value == nil && a.Err == nil }

// keptAnswer is an answer under its question.
type keptAnswer struct {
	// request is the method and its arguments, as text.
	request  string
	scenario scenario.Scenario
	// value is a pointer to the method's reply.
	value any
	err   error
	batch *Batch
	// asked is the last render that wanted it.
	asked int
}

// Ask returns the answer to a question, and has it worked out if it is new. A view asks on every
// render and keeps nothing, so it cannot be left holding the answer to another question.
// Work stops on a question that no view asks any more.
func Ask[Args, Reply any](p *Pool, method protocol.Method[Args, Reply], s scenario.Scenario, args Args) Answer[Reply] {
	written, err := json.Marshal(args)
	if err != nil {
		return Answer[Reply]{Err: err}
	}
	request := string(method) + string(written)
	kept := p.lookUp(request, s)
	if kept == nil {
		if p.HoldsQuestions != nil && p.HoldsQuestions() {
			return Answer[Reply]{}
		}
		kept = &keptAnswer{request: request, batch: p.NewBatch()}
		kept.batch.background = slices.Contains(longMethods, string(method))
		p.answers = append(p.answers, kept)
		Submit(kept.batch, method, s, args, func(reply Reply, err error) {
			kept.err = err
			if err == nil {
				kept.value = &reply
			}
			p.host.Refresh()
		})
	}
	// A scenario that shares its slices with the next one asked about is quick to compare.
	kept.scenario, kept.asked = s, p.renders
	value, _ := kept.value.(*Reply)
	return Answer[Reply]{Value: value, Err: kept.err, Progress: kept.batch.Progress()}
}

// lookUp returns the place of a question's answer, or nil if the question is new.
func (p *Pool) lookUp(request string, s scenario.Scenario) *keptAnswer {
	for _, kept := range p.answers {
		if kept.request == request && scenario.SameRun(kept.scenario, s) {
			return kept
		}
	}
	return nil
}

// Rendered ends a render of the whole page. Of the questions that it did not ask, those still
// being worked on are cancelled, and only some answers about the open game are kept.
func (p *Pool) Rendered(open scenario.Scenario) {
	slices.SortStableFunc(p.answers, func(a, b *keptAnswer) int { return b.asked - a.asked })
	unasked := 0
	p.answers = slices.DeleteFunc(p.answers, func(kept *keptAnswer) bool {
		if kept.asked == p.renders {
			return false
		}
		kept.batch.Cancel()
		unasked++
		return kept.value == nil || unasked > mostUnasked || !scenario.SameGame(kept.scenario, open)
	})
	p.renders++
	p.gathering.Flush()
}
