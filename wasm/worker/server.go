// Package worker answers the page's requests. Only Serve touches the browser,
// so the rest is tested natively.
package worker

import (
	"context"
	"fmt"
	"sync"
	"time"

	"polyplay/solver/experiment"
	"polyplay/solver/scenario"
	"polyplay/wasm/protocol"
)

// Server answers requests one after another, in the order that they came.
type Server struct {
	reply func(protocol.Message)
	// yield lets waiting messages in, if it is time to.
	yield func()

	mutex   sync.Mutex
	cancels map[int]context.CancelFunc
	// abandonRun stops the setting up of the latest run, which a newer scenario makes pointless.
	abandonRun context.CancelFunc
	// turn is closed when the last request to arrive has been answered.
	turn chan struct{}

	studies  studyCache
	searches qreSearches
	// runs are the live runs, the main one first.
	runs []*liveRun
}

// NewServer returns a server that passes its replies to reply, and calls yield every so often while it works.
func NewServer(reply func(protocol.Message), yield func()) *Server {
	s := &Server{reply: reply, yield: yield, cancels: map[int]context.CancelFunc{}}
	s.abandonRun, s.turn = func() {}, make(chan struct{})
	close(s.turn)
	return s
}

// Receive takes a request, and returns without waiting for its answer.
func (s *Server) Receive(request protocol.Message) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if request.Method == protocol.Cancel {
		if cancel := s.cancels[request.ID]; cancel != nil {
			cancel()
		}
		return
	}
	ctx, cancel := s.newContext()
	var wanted context.Context
	if request.Method == string(protocol.Step) && request.Scenario != nil {
		s.abandonRun()
		wanted, s.abandonRun = s.newContext()
	}
	before, done := s.turn, make(chan struct{})
	s.cancels[request.ID], s.turn = cancel, done
	go func() {
		defer close(done)
		<-before
		reply := protocol.Message{ID: request.ID}
		if err := s.answer(ctx, wanted, request, &reply); err != nil {
			reply = protocol.Message{ID: request.ID, Error: err.Error()}
		}
		s.mutex.Lock()
		delete(s.cancels, request.ID)
		s.mutex.Unlock()
		s.reply(reply)
	}()
}

// answer takes two contexts: that of the request, and that of the run which it starts, if any.
func (s *Server) answer(ctx, wanted context.Context, request protocol.Message, reply *protocol.Message) error {
	if request.Method == string(protocol.Step) {
		return call(request, reply, func(args protocol.StepArgs) (protocol.Frame, error) {
			return s.step(ctx, wanted, request.Scenario, args)
		})
	}
	job := jobs[request.Method]
	if job == nil || request.Scenario == nil {
		return fmt.Errorf("the worker cannot answer %q", request.Method)
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	return job(ctx, task{s.studies.of(*request.Scenario), *request.Scenario, s.progressOf(request.ID)}, request, reply)
}

// progressOf returns the function by which a job reports its progress, no more often than anyone can see.
func (s *Server) progressOf(id int) func(fraction float64) {
	const interval = 100 * time.Millisecond
	last := time.Now()
	return func(fraction float64) {
		if fraction > 0 && time.Since(last) >= interval {
			last = time.Now()
			s.reply(protocol.Message{ID: id, Progress: fraction})
		}
	}
}

func call[Args, Reply any](request protocol.Message, reply *protocol.Message, answer func(Args) (Reply, error)) error {
	args, err := protocol.Body[Args](request)
	if err != nil {
		return err
	}
	body, err := answer(args)
	if err != nil {
		return err
	}
	return protocol.SetBody(reply, body)
}

// yieldingContext is how a long computation stays responsive on one thread:
// the solver polls Err, and Err lets the event loop run.
type yieldingContext struct {
	context.Context
	yield func()
}

func (c yieldingContext) Err() error {
	c.yield()
	return c.Context.Err()
}

func (s *Server) newContext() (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(context.Background())
	return yieldingContext{ctx, s.yield}, cancel
}

// studyCache keeps the study of the last game, since most requests change only settings.
type studyCache struct {
	scenario scenario.Scenario
	study    *experiment.Study
}

func (c *studyCache) of(s scenario.Scenario) *experiment.Study {
	if c.study == nil || !scenario.SameGame(s, c.scenario) {
		c.scenario, c.study = s, experiment.NewStudy(s.Game())
	}
	return c.study
}
