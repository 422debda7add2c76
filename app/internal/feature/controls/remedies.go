package controls

import (
	"polyplay/app/internal/document"
	"polyplay/app/internal/document/edit"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/app/internal/view/words"
	"polyplay/solver/game"
	"polyplay/solver/scenario"
	"polyplay/solver/theory"
)

func (g *Guarantee) remedies() *ui.Node {
	s := g.Session
	sc, class, proof := s.Scenario(), s.Picked().Classification, s.Picked().Guarantee
	offered := proof.EtaBound > 0 && !proof.Covered && s.View().Parts.Has(scenario.ShowEta)
	row := widget.Row(ui.If(offered, g.provenRate(proof)))
	if proof.Obstacle.Cause == theory.UnevenStart && s.View().Parts.Has(scenario.ShowStart) {
		help := "Start every player with all its actions equally likely, as the theorems assume."
		row.Add(widget.Button("Start from uniform play", help, func() { s.Change(edit.EvenStarts(sc)) }))
	}
	if class.Class == game.ZeroSum || !s.View().Parts.Has(scenario.ShowPayoffs) {
		return row
	}
	help := "Change the edges responsible as little as possible. You can undo it."
	row.Add(ui.If(s.Lesson == nil, widget.Button("Make zero-sum", help, func() {
		sc.Edges = game.MakeZeroSum(sc.Game()).Edges
		s.Change(sc)
	})))
	edges := ui.El("div.row.chips", widget.Note("Not zero-sum, because of"))
	for _, index := range class.Offending[:min(len(class.Offending), mostNamed)] {
		e := sc.Edges[index]
		label := sc.Players[e.From].Name + " – " + sc.Players[e.To].Name
		edges.Add(widget.Button(label, "Show this edge’s payoffs.", func() { s.Select(document.Edge, index) }))
	}
	if more := len(class.Offending) - mostNamed; more > 0 {
		edges.Add(widget.Note("and " + words.Count(more) + " more"))
	}
	return ui.El("div.stack", edges, row)
}

// provenRate offers the theorem's rate, with a warning if play would then seem to stand still.
func (g *Guarantee) provenRate(proof theory.Guarantee) *ui.Node {
	rate := words.RoundedDown(proof.EtaBound)
	use := widget.Button("Use proven η = "+words.Exact(rate), "Take the largest rate that the theorem allows.", func() {
		changeRun(g.Session, func(run *scenario.Scenario) { run.Learning.Eta = scenario.Rate{Value: rate} })
	})
	warning := "At the proven rate play barely moves: the theorem allows it " + roughly(proof.Rounds) + " rounds."
	return widget.Row(ui.If(proof.Rounds >= manyRounds, ui.El("p.problem").ID("slow-rate").Text(warning)), use)
}
