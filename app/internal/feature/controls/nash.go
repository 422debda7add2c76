package controls

import (
	"cmp"
	"errors"

	"polyplay/app/internal/session"
	"polyplay/app/internal/view"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/app/internal/view/words"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
)

// nashRounds is enough for a classroom game to reach an ε of a thousandth of its payoffs.
const nashRounds = 10_000_000

// nashRoute offers the paper's route to an ε-Nash equilibrium, to a run that it applies to.
func (l *Learning) nashRoute() *ui.Node {
	s := l.Session
	if !s.Whole() || !s.Settings().FollowsPaper() || !s.Picked().Classification.Class.HasUniqueQRE() {
		return nil
	}
	epsilon := cmp.Or(l.epsilon, 0.05*payoffScale(s))
	field := widget.Field{ID: "epsilon", Label: "Gap to reach, ε", Value: words.Exact(words.Rounded(epsilon, 6))}
	field.Commit = widget.Number(func(value float64) error {
		if value <= 0 {
			return errors.New("ε must be above 0")
		}
		l.epsilon = value
		return nil
	})
	help := "The paper’s route to Nash: cool to τ = ε / (2 log S), where S is the most actions that a player has, " +
		"and play until the QRE gap is below ε/2."
	reach := widget.Item("Reach an ε-Nash equilibrium", "Set τ, find a rate, and run.",
		func() { reachNash(s, epsilon) })
	return ui.El("div", ui.El("hr"), ui.El("div.form", field.Row(help)).Flag("data-help", true),
		reach.Attr("class", "primary").Flag("disabled", field.Problem() != "" || !s.Picked().Started()))
}

func reachNash(s *session.Session, epsilon float64) {
	next := s.Settings()
	next.Learning.Tau = words.RoundedDown(epsilon / s.Picked().EpsilonPerTau)
	next.Learning.Eta = scenario.Rate{Choice: scenario.Auto}
	next.Tolerance, next.Rounds = epsilon/2, max(next.Rounds, nashRounds)
	if s.Change(s.WithSettings(next)) {
		s.Look(func(v *view.View) { v.Measure, v.Iterate, v.Epsilon = scenario.NEGap, learn.Last.Name(), epsilon })
		s.Clock.Seek(next.Rounds)
	}
}
