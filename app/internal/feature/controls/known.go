package controls

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/play/workers"
	"polyplay/app/internal/session"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/app/internal/view/words"
	"polyplay/solver/game"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
	"polyplay/solver/theory"
	"polyplay/wasm/protocol"
)

const (
	// mostNamed is as many players or edges as are worth listing in a sentence.
	mostNamed = 8
	// manyRounds is so many that a user should be warned before waiting for them.
	manyRounds = 1e6
)

var classes = map[game.Class]string{
	game.ZeroSum:              "All payoffs add to zero in every outcome.",
	game.ConstantSum:          "All payoffs add to the same total in every outcome, which plays just like zero.",
	game.StrategicallyZeroSum: "The payoffs do not add to a constant, but the game plays exactly as a zero-sum one.",
	game.WeightedZeroSum:      "The game is zero-sum once each player’s payoffs are multiplied by a weight.",
	game.GeneralSum:           "The game may have many equilibria, and play need not approach any.",
}

// Guarantee is the panel that says what is known about the picked run: first what will happen, and then why.
type Guarantee struct {
	app.Compo
	Session *session.Session
}

// Render implements app.Composer.
func (g *Guarantee) Render() app.UI {
	s := g.Session
	class, proof := s.Picked().Classification.Class, s.Picked().Guarantee
	tag := ui.If(class != "", ui.El("span.tag").ID("class").Attr("title", classes[class]).Text(string(class)))
	// The name of the class is for those who have asked about the theory.
	named := s.View().Bounds || !s.Whole()
	panel := widget.Panel("guarantee", "What is known", widget.Tools(ui.If(named, tag)))
	if !s.Picked().Started() {
		return ui.Render(g, panel.Add(widget.Note("Nothing is running.")))
	}
	known := ofRule(s.Settings())
	lead := cmp.Or(g.lead(), known)
	theorem := "No theorem of the paper covers this run. " + proof.Obstacle.Problem
	if proof.Covered {
		theorem = fmt.Sprintf("Theorem %d covers this run. %s", proof.Theorem, proof.Claim)
	}
	reasons := ui.El("div.stack", ui.El("p.prose").ID("theorem").Text(theorem), g.weights(), g.remedies())
	// An embed or a lesson that shows this panel is about the reasons.
	folded := s.Whole()
	more := ui.El("div.stack", ui.If(folded, reasons), ui.If(lead != known, widget.Note(known))).
		Add(details(proof)...).Add(widget.Row(ui.If(!named, tag), widget.Note(classes[class])), g.localRate())
	return ui.Render(g, panel.Add(
		ui.El("p.verdict").Flag("data-good", proof.Covered).Text(lead),
		ui.If(!folded, reasons),
		ui.El("details", ui.El("summary").Text("Details"), more),
	))
}

// lead is the strongest thing that can be said of this very run without playing it, if anything can.
func (g *Guarantee) lead() string {
	s := g.Session
	run, proof, rho := s.Settings(), s.Picked().Guarantee, s.LocalRate()
	ownRules := slices.ContainsFunc(run.Players, func(p scenario.Player) bool {
		return p.Rule != "" && p.Rule != run.Learning.Rule
	})
	switch {
	case proof.Covered && proof.Rounds >= manyRounds:
		return "✓ Play is proven to converge, but may need " + roughly(proof.Rounds) + " rounds."
	case proof.Covered:
		return "✓ Play is proven to converge."
	case rho > 0 && rho < 1:
		return "Near the equilibrium, play is drawn in. From further away, that is not proven."
	case rho > 1:
		return "Near the equilibrium, play is pushed away."
	case ownRules:
		return "The players follow different rules, so only playing tells where they go."
	case run.FollowsPaper() && s.Picked().Classification.Class == game.GeneralSum:
		return g.ofGeneralSum()
	case proof.Obstacle.Cause == theory.EtaTooLarge:
		return "Convergence is proven only for a smaller rate."
	}
	return ""
}

func (g *Guarantee) ofGeneralSum() string {
	structure := workers.Ask(g.Session.Pool, protocol.Structure, g.Session.GameOnly(), protocol.None{}).Value
	if structure != nil && structure.Potential {
		return "With small enough steps, play comes to rest, since this is a potential game: " +
			"whenever a player gains by a change, one shared score rises."
	}
	return "In a game that is not zero-sum, play may reach any of its equilibria, or none."
}

// ofRule is what is known of a run's rule in general, which need not hold once feedback is late or noisy.
func ofRule(run scenario.Scenario) string {
	info := run.Learning.Rule.Info()
	known := info.Name + ". " + info.Known
	claims := !info.Paper && run.Learning.Rule != learn.Custom
	if claims && (run.Delay.Gamma() > 0 || run.Learning.Feedback != learn.Exact) {
		known += " That may fail here, where feedback is late or noisy."
	}
	return known
}

func roughly(rounds float64) string {
	if rounds >= 1e6 && rounds < 1e9 {
		return words.Number(words.Rounded(rounds/1e6, 2)) + " million"
	}
	return words.Number(words.Rounded(rounds, 2))
}

func (g *Guarantee) weights() *ui.Node {
	var parts []string
	for player, weight := range g.Session.Picked().Classification.Weights {
		parts = append(parts, g.Session.Scenario().Players[player].Name+" "+words.Number(weight))
	}
	return ui.If(parts != nil, ui.El("p.prose").ID("weights").Text("Weights: "+words.FirstOf(parts, mostNamed)))
}

func details(proof theory.Guarantee) []*ui.Node {
	var theorem, table, regret *ui.Node
	if proof.Theorem != 0 {
		rate := "that rate"
		if proof.Covered {
			rate = "the present rate"
		}
		theorem = widget.Note(fmt.Sprintf(
			"Theorem %d allows η up to %s. At %s it needs %s rounds to bring the QRE gap to %s.",
			proof.Theorem, words.Number(proof.EtaBound), rate,
			words.Number(math.Ceil(proof.Rounds)), words.Number(proof.Epsilon)))
		row := func(heading, text string) *ui.Node { return widget.Cells(widget.Header("row").Text(heading), text) }
		caption := ui.El("caption").Text("The paper’s Table 1: the order of the rounds needed")
		table = ui.El("table.data.facts", caption, ui.El("tbody",
			row("Rate", proof.Table.Rate), row("Delay", proof.Table.Delay),
			row("ε-QRE", proof.Table.QRE), row("ε-Nash", proof.Table.Nash)))
	}
	if proof.RegretTheorem != 0 {
		regret = widget.Note(fmt.Sprintf("Theorem %d bounds the regret for η up to %s.",
			proof.RegretTheorem, words.Number(proof.RegretEtaBound)))
	}
	return []*ui.Node{theorem, table, regret}
}

func (g *Guarantee) localRate() *ui.Node {
	rho := g.Session.LocalRate()
	text := fmt.Sprintf("The local rate ρ is %.5f: near the QRE, %s.", rho, words.LocalRate(rho))
	return ui.If(rho > 0, widget.Note(text))
}
