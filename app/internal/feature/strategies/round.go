package strategies

import (
	"fmt"

	"polyplay/app/internal/draw"
	"polyplay/app/internal/figure"
	"polyplay/app/internal/ui"
	"polyplay/app/internal/widget"
	"polyplay/app/internal/words"
	"polyplay/solver/learn"
)

// mostUpdateRows is as many actions as anyone follows by eye.
const mostUpdateRows = 20

// round shows the last update of the selected player.
func (p *Panel) round() *ui.Node {
	s := p.Session
	run, player := s.Main(), s.Scenario().Players[s.Inspected()]
	u := run.Update
	if u == nil || len(u.Payoff) != len(player.Actions) {
		return ui.El("div.empty", widget.Note("Waiting for the solver…"))
	}
	arrival := "on time"
	if u.From < u.Round {
		arrival = words.Plural(u.Round-u.From, "round") + " late"
	}
	story := fmt.Sprintf("In round %s, %s received the payoffs g of round %s, %s.", words.Count(u.Round), player.Name, words.Count(u.From), arrival)
	var rows []*ui.Node
	for action, name := range player.Actions[:min(len(player.Actions), mostUpdateRows)] {
		rows = append(rows, widget.Cells(widget.Header("row", widget.Action(action, name)),
			words.Fixed(u.Payoff[action]), fine(u.Before[action]), fine(u.Policy[action]), fine(u.NextPrediction[action])))
	}
	delays := run.RecentDelays
	return widget.Scroller("The last update", ui.El("div.round",
		ui.El("p.prose").ID("arrival").Text(story),
		widget.Table([]string{"Action", "Payoff g", "Old π", "New π", "Prediction π̄"}, rows...),
		ui.If(len(player.Actions) > mostUpdateRows, widget.Note(fmt.Sprintf("These are the first %d actions.", mostUpdateRows))),
		formulas(*u, run.Scenario.Learning.Tau),
		widget.Figure("Timeline. "+story, widget.Picture(func(c *draw.Canvas) { figure.Timeline(c, u.Round, delays) })).Attr("class", "timeline"),
		widget.Note("Pause to read it, then step one round at a time."),
	)).Attr("class", "sized")
}

// fine has enough decimals to show a single step.
func fine(probability float64) string { return fmt.Sprintf("%.4f", probability) }

func formulas(u learn.Update, tau float64) *ui.Node {
	token := func(tag, text string) *ui.Node { return ui.El(tag).Text(text) }
	number := func(x float64) *ui.Node { return token("mn", words.Exact(words.Rounded(x, 4))) }
	pi := func(when string) *ui.Node { return ui.El("msub", token("mi", "π"), token("mtext", when)) }
	step := func(result *ui.Node, when string, rate float64) *ui.Node {
		from := pi(when)
		if tau > 0 {
			from = ui.El("msubsup", token("mi", "π"), token("mtext", when), number(1-rate*tau))
		}
		return ui.El("math", result, token("mo", "∝"), from, token("mo", "·"),
			token("mi", "exp"), ui.El("mrow", token("mo", "("), number(rate), ui.El("mspace").Attr("width", "0.2em"), token("mi", "g"), token("mo", ")")))
	}
	prediction := ui.El("mover", token("mi", "π"), token("mo", "¯").Attr("class", "bar")).Attr("accent", "true")
	return ui.El("div.formulas", ui.If(u.Round > 0, step(pi("new"), "old", u.Eta)), step(prediction, "new", u.EtaBar))
}
