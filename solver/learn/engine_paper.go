package learn

import (
	"slices"

	"polyplay/solver/game"
	"polyplay/solver/internal/kernel"
	"polyplay/solver/internal/simplex"
)

// paperEngine plays the paper's rules, together and with exact feedback, in package kernel.
type paperEngine struct {
	kernel *kernel.Engine
	tau    float64
	// start holds the logits of the first strategies.
	start game.Profile
	// scratch is room for one player's logits and four strategies, which own is made of.
	scratch [5][]float64
	own     ownPlay
}

func newPaperEngine(g game.Game, c Config, delays *schedule) *paperEngine {
	e := &paperEngine{kernel: kernel.NewEngine(g, c.Tau, delays.longest), tau: c.Tau, start: zeroProfile(g)}
	for i, p := range c.Players {
		player := &e.kernel.Players[i]
		player.Rates = kernel.Rates{Keep: 1 - p.Eta*c.Tau, Eta: p.Eta, KeepBar: 1 - p.EtaBar*c.Tau, EtaBar: p.EtaBar}
		player.Delays = delays.delays[i]
		if p.Start != nil {
			top := slices.Max(p.Start)
			for k, weight := range p.Start {
				e.start[i][k] = weight / top
			}
			simplex.Log(e.start[i], e.start[i])
		}
	}
	for i := range e.scratch {
		e.scratch[i] = make([]float64, mostActions(g))
	}
	return e
}

func (e *paperEngine) begin() { e.kernel.Begin(e.start) }

func (e *paperEngine) round() int { return e.kernel.Round }

func (e *paperEngine) play(from, rounds int) { e.kernel.Play(from, rounds) }

func (e *paperEngine) playWhileAbove(from, rounds, witness int, tolerance float64) bool {
	return e.kernel.PlayWhileAbove(from, rounds, witness, tolerance)
}

func (e *paperEngine) payoffMatrix() *kernel.Matrix { return &e.kernel.Matrix }

func (e *paperEngine) look(seen *snapshot, which Iterate) {
	vector := kernel.Prediction
	if which == Last {
		vector = kernel.Policy
	}
	for i, logs := range seen.logs {
		e.kernel.Players[i].Read(logs, vector)
	}
	seen.logits.Weigh(1)
	for i, logs := range seen.logs {
		seen.logits.Players[i].Normalise(logs)
	}
}

func (e *paperEngine) ownPlay(player int) *ownPlay {
	actions := len(e.start[player])
	read := func(room int, v kernel.Vector) []float64 {
		logs, policy := e.scratch[0][:actions], e.scratch[room][:actions]
		e.kernel.Players[player].Read(logs, v)
		simplex.Softmax(policy, logs, logs)
		return policy
	}
	e.own = ownPlay{
		round: e.round(), before: read(1, kernel.Before), policy: read(2, kernel.Policy),
		played: read(3, kernel.Prediction), next: read(4, kernel.NextPrediction),
	}
	return &e.own
}

func (e *paperEngine) received(player, late int) []float64 {
	actions := len(e.start[player])
	return e.kernel.Players[player].Received(late)[:actions:actions]
}

func (*paperEngine) lineValue(_, _ int) []float64 { return nil }

func (*paperEngine) failed() int { return -1 }

func (e *paperEngine) addGains(out, x []float64, player int) {
	e.kernel.Players[player].Add(out, x, kernel.Gains)
}

func (e *paperEngine) addPlays(out, x []float64, player int) {
	e.kernel.Players[player].Add(out, x, kernel.Plays)
}

func (e *paperEngine) earned(player int) float64 { return e.kernel.Players[player].Earned(e.tau) }

func (e *paperEngine) clearTotals(player int) { e.kernel.Players[player].ClearTotals() }
