package controls

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/session"
	"polyplay/app/internal/state"
	"polyplay/app/internal/ui"
	"polyplay/app/internal/widget"
	"polyplay/app/internal/words"
	"polyplay/solver/game"
	"polyplay/solver/scenario"
	"polyplay/solver/theory"
)

// mostNamed is as many players or edges as are worth listing in a sentence.
const mostNamed = 8

var classes = map[game.Class]string{
	game.ZeroSum:              "All payoffs add to zero in every outcome.",
	game.ConstantSum:          "All payoffs add to the same total in every outcome, which plays just like zero.",
	game.StrategicallyZeroSum: "The payoffs do not add to a constant, but the game plays exactly as a zero-sum one does.",
	game.WeightedZeroSum:      "The game is zero-sum once each player’s payoffs are multiplied by a weight.",
	game.GeneralSum:           "The game may have many equilibria, and play need not approach any.",
}

// Guarantee is the panel that says what the paper proves about the present settings.
type Guarantee struct {
	app.Compo
	Session *session.Session
}

// Render implements app.Composer.
func (g *Guarantee) Render() app.UI {
	s := g.Session
	class, proof := s.Main().Classification.Class, s.Main().Guarantee
	panel := widget.Panel("guarantee", "Guarantee", widget.Tools(ui.If(class != "", ui.El("span.tag").ID("class").Attr("title", classes[class]).Text(string(class)))))
	if !s.Main().Started() {
		return ui.Render(g, panel.Add(widget.Note("Nothing is running.")))
	}
	verdict, body := "No theorem covers this run", strings.TrimSpace(proof.Obstacle.Problem+" "+proof.Obstacle.Remedy)
	if proof.Covered {
		verdict, body = fmt.Sprintf("✓ Theorem %d covers this run", proof.Theorem), proof.Claim
	}
	return ui.Render(g, panel.Add(
		ui.El("p.verdict").Flag("data-good", proof.Covered).Text(verdict),
		ui.El("p.prose").Text(body),
		g.weights(),
		g.remedies(),
		ui.El("details", ui.El("summary").Text("Details"), ui.El("div.stack", append(details(proof), widget.Note(classes[class]), g.localRate())...)),
	))
}

func (g *Guarantee) weights() *ui.Node {
	var parts []string
	weights := g.Session.Main().Classification.Weights
	for player, weight := range weights[:min(len(weights), mostNamed)] {
		parts = append(parts, g.Session.Scenario().Players[player].Name+" "+words.Number(weight))
	}
	if len(weights) > mostNamed {
		parts = append(parts, "…")
	}
	return ui.If(parts != nil, ui.El("p.prose").ID("weights").Text("Weights: "+strings.Join(parts, ", ")))
}

func (g *Guarantee) remedies() *ui.Node {
	s := g.Session
	sc, class, bound := s.Scenario(), s.Main().Classification, s.Main().Guarantee.EtaBound
	row := widget.Row(ui.If(bound > 0 && s.View.Parts.Has(state.Eta), widget.Button("Use proven η = "+words.Exact(words.RoundedDown(bound)), "Take the largest rate that the theorem allows.", func() {
		sc.Learning.Eta = scenario.Rate{Value: words.RoundedDown(bound)}
		s.Change(sc)
	})))
	ownStart := slices.ContainsFunc(sc.Players, func(p scenario.Player) bool { return p.Start != nil })
	if ownStart && bound == 0 && class.Class != game.GeneralSum && s.View.Parts.Has(state.Start) {
		row.Add(widget.Button("Start from uniform play", "Start every player with all its actions equally likely, as the theorems assume.", func() {
			sc.Players = slices.Clone(sc.Players)
			for i := range sc.Players {
				sc.Players[i].Start = nil
			}
			s.Change(sc)
		}))
	}
	if class.Class == game.ZeroSum || !s.View.Parts.Has(state.Payoffs) {
		return row
	}
	row.Add(ui.If(s.Lesson == nil, widget.Button("Make zero-sum", "Change the edges responsible as little as possible. You can undo it.", func() {
		sc.Edges = game.MakeZeroSum(sc.Game()).Edges
		s.Change(sc)
	})))
	edges := ui.El("div.row.chips", widget.Note("Not zero-sum, because of"))
	for _, index := range class.Offending[:min(len(class.Offending), mostNamed)] {
		e := sc.Edges[index]
		edges.Add(widget.Button(sc.Players[e.From].Name+" – "+sc.Players[e.To].Name, "Show this edge’s payoffs.", func() { s.Select(state.Edge, index) }))
	}
	if more := len(class.Offending) - mostNamed; more > 0 {
		edges.Add(widget.Note("and " + words.Count(more) + " more"))
	}
	return ui.El("div.stack", edges, row)
}

func details(proof theory.Guarantee) []*ui.Node {
	var theorem, table, regret *ui.Node
	if proof.Theorem != 0 {
		rate := "that rate"
		if proof.Covered {
			rate = "the present rate"
		}
		theorem = widget.Note(fmt.Sprintf("Theorem %d allows η up to %s. At %s it needs %s rounds to bring the QRE gap to %s.",
			proof.Theorem, words.Number(proof.EtaBound), rate, words.Number(math.Ceil(proof.Rounds)), words.Number(proof.Epsilon)))
		row := func(heading, text string) *ui.Node { return widget.Cells(widget.Header("row").Text(heading), text) }
		table = ui.El("table.data.facts", ui.El("caption").Text("The paper’s Table 1: the order of the rounds needed"), ui.El("tbody",
			row("Rate", proof.Table.Rate), row("Delay", proof.Table.Delay), row("ε-QRE", proof.Table.QRE), row("ε-Nash", proof.Table.Nash)))
	}
	if proof.RegretTheorem != 0 {
		regret = widget.Note(fmt.Sprintf("Theorem %d bounds the regret for η up to %s.", proof.RegretTheorem, words.Number(proof.RegretEtaBound)))
	}
	return []*ui.Node{theorem, table, regret}
}

func (g *Guarantee) localRate() *ui.Node {
	rho := g.Session.LocalRate()
	return ui.If(rho > 0, widget.Note(fmt.Sprintf("The local rate ρ is %.5f: near the QRE, %s.", rho, words.LocalRate(rho))))
}
