package controls

import (
	"cmp"
	"errors"
	"math"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/session"
	"polyplay/app/internal/state"
	"polyplay/app/internal/ui"
	"polyplay/app/internal/widget"
	"polyplay/app/internal/words"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
)

// nashRounds is enough for a classroom game to reach an ε of a thousandth of its payoffs.
const nashRounds = 10_000_000

var rules = []widget.Option[learn.Rule]{
	{Value: learn.MWU, Label: words.Rule(learn.MWU), Help: "Plain multiplicative weights: respond to the last payoff, with no look ahead."},
	{Value: learn.OMWU, Label: words.Rule(learn.OMWU), Help: "Optimistic multiplicative weights: look one round ahead."},
	{Value: learn.OMWU2, Label: words.Rule(learn.OMWU2), Help: "Look as many rounds ahead as the feedback is late."},
}

// Learning is the panel for the rule and its rates.
type Learning struct {
	app.Compo
	Session *session.Session

	help    helpful
	epsilon float64
}

// Render implements app.Composer.
func (l *Learning) Render() app.UI {
	s := l.Session
	parts, learning := s.View.Parts, s.Scenario().Learning
	rule := ui.El("div.control", widget.Segments("Learning rule", rules, learning.Rule, func(rule learn.Rule) {
		next := s.Scenario()
		next.Learning.Rule, next.Learning.EtaBar = rule, nil
		s.Change(next)
	}).Attr("class", "wide"), widget.Help("How far ahead a player looks: not at all, one round, or as far as its feedback is late."))
	return ui.Render(l, l.help.panel("learning", "Learning", ui.If(s.Whole(), l.nashMenu())).Add(
		ui.If(parts.Has(state.Rule), rule),
		ui.If(parts.Has(state.Tau), l.tau()),
		ui.If(parts.Has(state.Eta), l.eta()),
		ui.If(parts.Has(state.EtaBar), l.etaBar()),
	))
}

func (l *Learning) tau() *ui.Node {
	s, scale := l.Session, payoffScale(l.Session)
	return setting{
		id: "tau", label: "Temperature τ", value: s.Scenario().Learning.Tau, stops: append([]float64{0}, widget.LogStops(1e-3*scale, 5*scale)...),
		help: "How much players explore. Hot players mix evenly; as τ falls to 0, their equilibrium becomes a Nash equilibrium.",
		with: func(sc scenario.Scenario, tau float64) (scenario.Scenario, error) {
			sc.Learning.Tau = tau
			return sc, nil
		},
	}.slider(s).Node()
}

func (l *Learning) eta() *ui.Node {
	s := l.Session
	learning, proven, scale := s.Scenario().Learning, s.Main().Guarantee.EtaBound, payoffScale(s)
	rate := learning.Eta
	if rate.Choice != scenario.Given {
		rate.Value = s.Main().Eta
	}
	slider := setting{
		id: "eta", label: "Learning rate η", value: rate.Value, computed: rate.Choice != scenario.Given,
		stops: widget.LogStops(1e-7/scale, math.Min(1/scale, 1/learning.Tau)),
		help:  "How far a player moves in a round. The mark ▲ is the largest rate that a theorem covers.",
		with: func(sc scenario.Scenario, eta float64) (scenario.Scenario, error) {
			sc.Learning.Eta = scenario.Rate{Value: eta}
			return sc, nil
		},
	}.slider(s)
	choices := []widget.Option[scenario.RateChoice]{
		{Value: scenario.Given, Label: "Set", Help: "Keep the rate as you set it."},
		{Value: scenario.Auto, Label: "Auto", Help: "Find a rate that works for this game and delay."},
	}
	if proven > 0 || rate.Choice == scenario.Proven {
		choices = append(choices, widget.Option[scenario.RateChoice]{Value: scenario.Proven, Label: "Proven", Help: "Take the largest rate that a theorem covers."})
	}
	slider.Tick = proven
	slider.Extras = []*ui.Node{ui.If(s.Lesson == nil, widget.Select("eta-choice", "How the rate is chosen", choices, rate.Choice, func(choice scenario.RateChoice) {
		next := s.Scenario()
		if next.Learning.Eta = (scenario.Rate{Choice: choice}); choice == scenario.Given {
			next.Learning.Eta.Value = words.RoundedDown(cmp.Or(rate.Value, 0.01/scale))
		}
		s.Change(next)
	}))}
	return slider.Node()
}

func (l *Learning) etaBar() *ui.Node {
	s, scale := l.Session, payoffScale(l.Session)
	learning := s.Scenario().Learning
	value := s.Main().EtaBar
	if learning.EtaBar != nil && learning.Rule == learn.OMWU2 {
		value = *learning.EtaBar
	}
	slider := setting{
		id: "eta-bar", label: "Look-ahead rate η̄", value: value, computed: learning.EtaBar == nil, stops: widget.LogStops(1e-3/scale, 10/scale),
		help: "How far the prediction reaches. With two timescales it follows the delay by the paper’s formula, unless you set it.",
		with: func(sc scenario.Scenario, etaBar float64) (scenario.Scenario, error) {
			sc.Learning.EtaBar = &etaBar
			return sc, nil
		},
	}.slider(s)
	slider.Extras = []*ui.Node{ui.If(learning.EtaBar != nil, widget.Quiet("Formula", "Go back to the paper’s formula.", func() {
		next := s.Scenario()
		next.Learning.EtaBar = nil
		s.Change(next)
		ui.Focus("eta-bar")
	}))}
	return ui.El("fieldset", slider.Node()).Label("Two timescales only").Flag("disabled", learning.Rule != learn.OMWU2)
}

func (l *Learning) nashMenu() *ui.Node {
	s := l.Session
	epsilon := cmp.Or(l.epsilon, 0.05*payoffScale(s))
	field := widget.Field{ID: "epsilon", Label: "Gap to reach, ε", Value: words.Exact(words.Rounded(epsilon, 6)), Commit: widget.Number(func(value float64) error {
		if value <= 0 {
			return errors.New("ε must be above 0")
		}
		l.epsilon = value
		return nil
	})}
	return widget.Menu("nash", "Reach Nash", "Reach an ε-Nash equilibrium, by the paper’s route.", ui.El("div.form",
		widget.Note("The paper’s route to an ε-Nash equilibrium: cool to τ = ε / (2 log S), where S is the most actions that a player has, and play until the QRE gap is below ε/2."),
		field.Row("The most that any player may still gain by changing its strategy."),
	), widget.Item("Reach an ε-Nash equilibrium", "Set τ, find a rate, and run.", func() { reachNash(s, epsilon) }).
		Attr("class", "primary").Flag("disabled", field.Problem() != "" || !s.Main().Started()))
}

func reachNash(s *session.Session, epsilon float64) {
	next := s.Scenario()
	next.Learning.Tau, next.Learning.Eta = words.RoundedDown(epsilon/s.Main().EpsilonPerTau), scenario.Rate{Choice: scenario.Auto}
	next.Tolerance, next.Rounds = epsilon/2, max(next.Rounds, nashRounds)
	if s.Change(next) {
		s.Look(func(v *state.View) { v.Measure, v.Iterate, v.Epsilon = state.NEGap, learn.Last, epsilon })
		s.Clock.Seek(next.Rounds)
	}
}
