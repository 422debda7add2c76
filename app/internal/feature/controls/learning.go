package controls

import (
	"cmp"
	"math"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/session"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/app/internal/view/words"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
)

// Learning is the panel for the rule, and for those settings that it uses.
type Learning struct {
	app.Compo
	Session *session.Session

	explained bool
	epsilon   float64
}

// Render implements app.Composer.
func (l *Learning) Render() app.UI {
	s := l.Session
	shows, uses := s.View().Parts.Has, s.Settings().Uses()
	return ui.Render(l, widget.Panel("learning", "Learning", widget.Tools(l.more())).Flag("data-help", l.explained).Add(
		ui.If(shows(scenario.ShowRule), ruleControl(s)),
		ui.If(shows(scenario.ShowRule, scenario.ShowParameters) && !showsEditor(s), parameterSliders(s)),
		ui.If(shows(scenario.ShowTau) && uses.Tau, l.tau()),
		ui.If(shows(scenario.ShowEta) && uses.Eta, l.eta()),
		ui.If(shows(scenario.ShowEtaBar) && uses.EtaBar, l.etaBar()),
		ui.If(shows(scenario.ShowRule), ownRule(s)),
	))
}

// more is the menu of all that a first visit can do without.
func (l *Learning) more() *ui.Node {
	s := l.Session
	shows := s.View().Parts.Has
	var choices []*ui.Node
	if shows(scenario.ShowRule) && offersAllRules(s) {
		choices = ruleChoices(s)
	}
	if shows(scenario.ShowEta) && s.Lesson == nil && s.Settings().Uses().Eta {
		choices = append(choices, l.rateChoice())
	}
	form := ui.El("div.form", choices...).Flag("data-help", true)
	const explain, help = "Explain the settings", "Show what each control does."
	toggle := func() { l.explained = !l.explained }
	if choices == nil {
		return widget.IconButton(widget.Question, explain, help, toggle).State("aria-pressed", l.explained)
	}
	return widget.Menu("more-learning", "More", "The order of updates, the feedback and the rate.", form,
		ui.If(shows(scenario.ShowRule) && editsFromMenu(s), ruleDefinition(s, widget.Item)), l.nashRoute(),
		widget.Item(explain, help, toggle).State("aria-pressed", l.explained))
}

func (l *Learning) tau() *ui.Node {
	s, scale := l.Session, payoffScale(l.Session)
	return setting{
		id: "tau", label: "Temperature τ", value: s.Settings().Learning.Tau,
		stops: append([]float64{0}, widget.LogStops(1e-3*scale, 5*scale)...),
		help:  "How much players explore. Hot players mix evenly; at 0 they care only for payoffs.",
		set:   func(run *scenario.Scenario, tau float64) { run.Learning.Tau = tau },
	}.slider(s)
}

// rate returns the common rate, with its value even if that was found and not given.
func (l *Learning) rate() scenario.Rate {
	rate := l.Session.Settings().Learning.Eta
	if rate.Choice != scenario.Given {
		rate.Value = l.Session.Picked().Eta
	}
	return rate
}

func (l *Learning) eta() *ui.Node {
	s, rate := l.Session, l.rate()
	learning, scale := s.Settings().Learning, payoffScale(s)
	highest := 1 / scale
	switch {
	case learning.Rule.Info().Motion == learn.MovesTowardsReply:
		// Its rate is a share of the way, whatever the size of the payoffs.
		highest = 1
	case learning.Rule.Info().Paper:
		highest = math.Min(highest, 1/learning.Tau)
	}
	return setting{
		id: "eta", label: "Learning rate η", value: rate.Value, computed: rate.Choice != scenario.Given,
		stops: widget.LogStops(1e-7/scale, highest),
		help: "How far a player moves in a round. " +
			"Where there is a mark ▲, it is the largest rate that a theorem covers.",
		tick:  s.Picked().Guarantee.EtaBound,
		extra: ui.If(rate.Choice != scenario.Given, ui.El("span.tag").Text(string(rate.Choice))),
		set:   func(run *scenario.Scenario, eta float64) { run.Learning.Eta = scenario.Rate{Value: eta} },
	}.slider(s)
}

func (l *Learning) rateChoice() *ui.Node {
	s, rate := l.Session, l.rate()
	choices := []widget.Option[scenario.RateChoice]{
		{Value: scenario.Given, Label: "Set", Help: "The rate stays as you set it."},
		{Value: scenario.Auto, Label: "Auto", Help: "The solver finds a rate for this game, rule and delay."},
	}
	if proof := s.Picked().Guarantee; proof.EtaBound > 0 || rate.Choice == scenario.Proven {
		label := "Proven"
		if proof.Rounds >= manyRounds {
			label = "Proven (very slow)"
		}
		choices = append(choices, widget.Option[scenario.RateChoice]{
			Value: scenario.Proven, Label: label, Help: "The rate is the largest that a theorem covers.",
		})
	}
	return choice("eta-choice", "Learning rate", choices, rate.Choice, func(choice scenario.RateChoice) {
		chosen := scenario.Rate{Choice: choice}
		if choice == scenario.Given {
			chosen.Value = words.RoundedDown(cmp.Or(rate.Value, 0.01/payoffScale(s)))
		}
		changeRun(s, func(run *scenario.Scenario) { run.Learning.Eta = chosen })
	})
}

func (l *Learning) etaBar() *ui.Node {
	s, scale := l.Session, payoffScale(l.Session)
	given, value := s.Settings().Learning.EtaBar, s.Picked().EtaBar
	if given != nil {
		value = *given
	}
	return setting{
		id: "eta-bar", label: "Look-ahead rate η̄", value: value, computed: given == nil,
		stops: widget.LogStops(1e-3/scale, 10/scale),
		help:  "How far the prediction reaches. It follows the delay by the rule’s formula, unless you set it.",
		extra: ui.If(given != nil, widget.Quiet("Formula", "Go back to the rule’s formula.", func() {
			changeRun(s, func(run *scenario.Scenario) { run.Learning.EtaBar = nil })
			ui.Focus("eta-bar")
		})),
		set: func(run *scenario.Scenario, etaBar float64) { run.Learning.EtaBar = &etaBar },
	}.slider(s)
}
