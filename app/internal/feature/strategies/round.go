package strategies

import (
	"fmt"
	"math"
	"strings"

	"polyplay/app/internal/view/draw"
	"polyplay/app/internal/view/figure"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/app/internal/view/words"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
	"polyplay/wasm/protocol"
)

// mostUpdateActions is as many as anyone follows by eye.
const mostUpdateActions = 20

// round shows the last update of the selected player.
func (p *Panel) round() *ui.Node {
	s := p.Session
	run, player := s.Picked(), s.Scenario().Players[s.Inspected()]
	u := run.Update
	if u == nil || u.Player != s.Inspected() || len(u.Steps[0].Values) != len(player.Actions) {
		return ui.El("div.empty", widget.Note("Waiting for the solver…"))
	}
	arrival := "on time"
	if u.From < u.Round {
		arrival = words.Plural(u.Round-u.From, "round") + " late"
	}
	story := fmt.Sprintf("In round %s, %s received the payoffs g of round %s, %s.", words.Count(u.Round), player.Name,
		words.Count(u.From), arrival)
	shown := min(len(player.Actions), mostUpdateActions)
	head, body := ui.El("tr", widget.Header("col").Text("Step")), ui.El("tbody")
	for action, name := range player.Actions[:shown] {
		head.Add(widget.Header("col", widget.Action(action, name)))
	}
	for _, step := range u.Steps {
		cells := make([]string, shown)
		for action := range cells {
			cells[action] = cell(step, action)
		}
		// The line of a variable says its name already.
		name := ui.If(step.Formula == "" || step.Strategy, ui.El("span").Text(step.Name))
		line := ui.If(step.Formula != "", ui.El("span.rule-text").Text(step.Formula))
		body.Add(widget.Cells(widget.Header("row", name, line), cells...))
	}
	delays := u.RecentDelays
	return widget.Scroller("The last update", ui.El("div.round",
		ui.El("p.prose").ID("arrival").Text(story),
		ui.El("table.data", ui.El("thead", head), body),
		ui.If(len(player.Actions) > shown, widget.Note(fmt.Sprintf("These are the first %d actions.", shown))),
		ui.El("div.formulas").Text(numbersOf(run.Scenario, *u)),
		widget.Figure("Timeline. "+story, widget.Picture(func(c *draw.Canvas) { figure.Timeline(c, u.Round, delays) })).
			Attr("class", "timeline"),
		widget.Note("Pause to read it, then step one round at a time."),
	)).Attr("class", "sized")
}

// cell gives a probability enough decimals to show a single step.
func cell(step learn.Step, action int) string {
	if step.Strategy {
		return fmt.Sprintf("%.4f", step.Values[action])
	}
	// A variable may be small throughout, as the mean square of a payoff is.
	if size := math.Abs(step.Values[action]); step.Formula != "" && size > 0 && size < 1e-3 {
		return words.Number(step.Values[action])
	}
	return words.Fixed(step.Values[action])
}

// numbersOf gives the settings that a player's lines read, and says why round 0 has fewer lines.
func numbersOf(run scenario.Scenario, u protocol.Update) string {
	if u.Round == 0 {
		return "Round 0 makes no update."
	}
	var parts []string
	add := func(used bool, name string, value float64) {
		if used {
			parts = append(parts, name+" = "+words.Exact(words.Rounded(value, 4)))
		}
	}
	rule := run.RuleOf(u.Player)
	uses, values := rule.InfoWith(run.Learning.Formula).Uses, run.Learning.Parameters.Values()
	add(uses.Eta, "eta", u.Eta)
	add(uses.EtaBar, "etaBar", u.EtaBar)
	add(uses.Tau, "tau", run.Learning.Tau)
	for _, name := range run.Learning.Formula.Parameters() {
		add(rule == learn.Custom, name, values[name])
	}
	return strings.Join(parts, ", ")
}
