package session

import (
	"math"

	"polyplay/app/internal/document/edit"
	"polyplay/app/internal/play/workers"
	"polyplay/solver/equilibrium"
	"polyplay/solver/experiment"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
	"polyplay/wasm/protocol"
)

// HasAllAnswers reports that the runs are at their goal, and that nothing which the last render asked is pending.
func (s *Session) HasAllAnswers() bool { return s.Clock.Arrived() && s.Pool.Idle() }

// GameOnly returns the open game with fixed settings, for questions that only the game decides.
func (s *Session) GameOnly() scenario.Scenario {
	return scenario.New(s.Scenario().Players, s.Scenario().Edges)
}

// LocalRate returns ρ for the picked run, or 0 while it is not known.
func (s *Session) LocalRate() float64 {
	rate, _ := s.localRate()
	return rate
}

func (s *Session) localRate() (rate float64, pending bool) {
	sc := s.Settings()
	if !sc.FollowsPaper() {
		return 0, false
	}
	report := workers.Ask(s.Pool, protocol.Check, sc, protocol.None{})
	if report.Value == nil || report.Value.LocalRate == nil {
		return 0, report.Pending()
	}
	return *report.Value.LocalRate, false
}

// NashIsQuick reports whether the open game is small enough to be searched for Nash equilibria unasked. A long search
// takes a core from the run.
func (s *Session) NashIsQuick() bool {
	const mostActions = 400
	return s.Scenario().Game().Size() <= mostActions
}

// Nash returns a Nash equilibrium of the open game, or why there is none to show. Both are nil while it is being found.
func (s *Session) Nash() (*equilibrium.Solution, error) {
	nash := workers.Ask(s.Pool, protocol.Nash, s.GameOnly(), protocol.None{})
	return nash.Value, nash.Err
}

// Verdict returns the solver's verdict on the picked run in its present round. It is zero while that is being found.
func (s *Session) Verdict() experiment.Verdict {
	sc, run := s.Settings(), s.Picked()
	// Playing ahead would slow the replay that a moving slider is waiting for.
	if !run.Started() || !scenario.SameRun(run.Scenario, sc) {
		return experiment.Verdict{}
	}
	// The verdict rests on the local rate, which two workers would otherwise find at once.
	_, pending := s.localRate()
	if pending {
		return experiment.Verdict{}
	}
	outlook := workers.Ask(s.Pool, protocol.Foresee, sc, protocol.None{})
	switch {
	case outlook.Err != nil:
		return experiment.Verdict{Kind: experiment.Undecided, Heading: "No verdict", Detail: outlook.Err.Error() + "."}
	case outlook.Value == nil:
		return experiment.Verdict{}
	}
	if s.view.ShownIterate() != learn.Last || !s.Clock.Current() {
		return outlook.Value.Verdict(sc, run.Round, math.NaN())
	}
	return outlook.Value.VerdictOn(sc, run.Round, run.Measure(protocol.QREGapColumn), run.Policy)
}

// Equilibria asks for the open game's Nash equilibria.
func (s *Session) Equilibria() workers.Answer[protocol.Listed] {
	return workers.Ask(s.Pool, protocol.Equilibria, s.GameOnly(), protocol.None{})
}

// Chosen returns the equilibrium that every view marks, or nil. It is always one of the open game's.
func (s *Session) Chosen() *equilibrium.Equilibrium {
	if s.view.Chosen == 0 {
		return nil
	}
	list := s.Equilibria().Value
	if list == nil || s.view.Chosen > len(list.Equilibria) {
		return nil
	}
	return &list.Equilibria[s.view.Chosen-1]
}

// Dynamics returns Settings without the starts, for questions that moving a start must not put again.
func (s *Session) Dynamics() scenario.Scenario {
	sc := edit.EvenStarts(s.Settings())
	sc.Tolerance = 0
	return sc
}

// Steady keeps a figure on show while the answer for new settings is worked out, so that it moves with a slider
// and does not blink. It never keeps another game's. The figure should say that it is busy meanwhile.
type Steady[Reply any] struct {
	game  scenario.Scenario
	value *Reply
}

// Show returns the value of an answer about the open game or, while that is pending, the last such value.
func (h *Steady[Reply]) Show(s *Session, answer workers.Answer[Reply]) *Reply {
	if !answer.Pending() || !scenario.SameGame(h.game, s.Scenario()) {
		h.value = answer.Value
	}
	h.game = s.Scenario()
	return h.value
}
