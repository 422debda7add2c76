// Package kernel plays rounds and multiplies by the payoff matrix: the loops
// in which the solver spends its time. They are here in plain Go, as a
// WebAssembly SIMD module that a browser can install, and as AVX routines for amd64.
package kernel

import (
	"math"
	"unsafe"

	"polyplay/solver/game"
)

// Engine holds the state of a run. Its vectors of all players give each an even
// number of places.
type Engine struct {
	Matrix
	Players []Player
	// Round is the last round played.
	Round int

	tau                float64
	prediction, payoff []float64
	// from and lastRound are the module's arguments.
	from, lastRound int
	watch           watch
}

// NewEngine returns an engine for g whose players' delays are at most longest.
// Their Rates and Delays are the caller's to set, before Begin.
func NewEngine(g game.Game, tau float64, longest []int) *Engine {
	e := &Engine{Matrix: *layOut(g, 2), Players: make([]Player, len(g.Actions)), tau: tau}
	depth := 0
	for i := range g.Actions {
		depth += (e.First[i+1] - e.First[i]) * (longest[i] + 1)
	}
	size := e.First[len(g.Actions)]
	e.prediction, e.payoff = make([]float64, size), make([]float64, size)
	pairs, history := make([]pair, size/2), make([]float64, depth)
	for i := range e.Players {
		p, width := &e.Players[i], e.First[i+1]-e.First[i]
		p.first = e.First[i]
		p.pairs, pairs = pairs[:width/2], pairs[width/2:]
		p.history, history = history[:width*(longest[i]+1)], history[width*(longest[i]+1):]
	}
	return e
}

// Begin plays round 0 from the players' starting logits. That round takes the
// prediction step alone, and does not count towards the totals.
func (e *Engine) Begin(logits game.Profile) {
	e.Round = 0
	for i := range e.Players {
		p := &e.Players[i]
		p.begin(logits[i])
		p.play(e.prediction[p.first:])
	}
	e.Multiply(e.payoff, e.prediction)
	for i := range e.Players {
		p := &e.Players[i]
		rates := p.Rates
		p.Keep, p.Eta = 1, 0
		p.recordAndLearn(e.prediction[p.first:], e.payoff[p.first:], e.tau, 0)
		p.Rates = rates
		p.ClearTotals()
	}
}

// Play plays one or more rounds, with each player's Delays from the one at index from.
func (e *Engine) Play(from, rounds int) {
	if e.accelerated(rounds) {
		e.from, e.lastRound = from, e.Round+rounds
		call(playTask, unsafe.Pointer(e))
		return
	}
	for at := from; at < from+rounds; at++ {
		e.Round++
		for i := range e.Players {
			p := &e.Players[i]
			p.play(e.prediction[p.first:])
		}
		e.Multiply(e.payoff, e.prediction)
		for i := range e.Players {
			p := &e.Players[i]
			p.recordAndLearn(e.prediction[p.first:], e.payoff[p.first:], e.tau, min(int(p.Delays[at]), e.Round))
		}
	}
}

// accelerated reports whether the module can play the rounds. Its loops all run
// at least once, and it counts in 32 bits.
func (e *Engine) accelerated(rounds int) bool {
	return run != nil && len(e.Players) > 0 && e.Round < math.MaxInt32-rounds
}
