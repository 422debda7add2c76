package transport

import (
	"math"

	"polyplay/app/internal/document/edit"
	"polyplay/app/internal/play/workers"
	"polyplay/app/internal/session"
	"polyplay/app/internal/view/draw"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/app/internal/view/words"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
	"polyplay/wasm/protocol"
)

// longestRemedy is as many rounds as a remedy may make a run, so that a slider still replays it at once.
const longestRemedy = 200_000

// remedies offers the changes under which play that fails would settle. The solver tries each before it is offered.
func remedies(s *session.Session, now sentence) *ui.Node {
	if !s.Whole() || now.tone != "bad" {
		return nil
	}
	run, t := s.Settings(), &trials{session: s}
	var safeRate, twoTimescales *ui.Node
	if run.Uses().Eta && run.Learning.Eta.Choice == scenario.Given {
		safeRate = t.atSafeRate(run, "safe-rate", "Use a safe rate", "Take steps small enough for this delay.")
	}
	if edit.IsDelayed(run) && run.FollowsPaper() && run.Learning.Rule != learn.OMWU2 {
		const id, label, help = "two-timescales", "Use two timescales", "Look as far ahead as the feedback is late."
		run = edit.Rule(run, learn.OMWU2)
		if t.settles(run) {
			twoTimescales = offer(s, run, id, label, help)
		} else if !t.pending {
			twoTimescales = t.atSafeRate(run, id, label, help)
		}
	}
	// They appear together, since a late one would move the other from under the pointer.
	ready := !t.pending && (safeRate != nil || twoTimescales != nil)
	return ui.If(ready, ui.El("div.row.remedies", safeRate, twoTimescales))
}

// trials asks the solver about remedies, and notes whether any answer is still to come.
type trials struct {
	session *session.Session
	pending bool
}

// atSafeRate offers a run at its automatic rate, with enough rounds to see it arrive, if it then settles.
func (t *trials) atSafeRate(run scenario.Scenario, id, label, help string) *ui.Node {
	run.Learning.Eta = scenario.Rate{Choice: scenario.Auto}
	answer := workers.Ask(t.session.Pool, protocol.Check, run, protocol.None{})
	t.pending = t.pending || answer.Pending()
	report := answer.Value
	if report == nil {
		return nil
	}
	// The temperature alone shrinks the distance to equilibrium by a share ητ a round.
	if needed := 10 / (report.Eta * run.Learning.Tau); run.Uses().Tau && needed > float64(run.Rounds) {
		run.Rounds = max(run.Rounds, int(draw.RoundUp(min(needed, longestRemedy))))
		help += " The run becomes " + words.Plural(run.Rounds, "round") + " long."
	}
	return ui.If(t.settles(run), offer(t.session, run, id, label+", η = "+words.Number(report.Eta), help))
}

func (t *trials) settles(run scenario.Scenario) bool {
	outlook := workers.Ask(t.session.Pool, protocol.Foresee, run, protocol.None{})
	t.pending = t.pending || outlook.Pending()
	return outlook.Value != nil && tones[outlook.Value.Verdict(run, run.Rounds, math.NaN()).Kind] == "good"
}

func offer(s *session.Session, run scenario.Scenario, id, label, help string) *ui.Node {
	return widget.Button(label, help, func() {
		s.Change(s.WithSettings(run))
		ui.Focus("play")
	}).ID(id)
}
