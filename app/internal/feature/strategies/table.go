package strategies

import (
	"math"

	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/app/internal/view/words"
	"polyplay/solver/game"
)

// tableRows is as many as can be kept up to date while the run plays.
const tableRows = 40

// column is one kind of play: the strategies and the payoffs that they earn.
type column struct {
	policy game.Profile
	values []float64
}

func (c column) share(player, action int) string {
	if c.policy == nil {
		return "–"
	}
	return words.Fixed(c.policy[player][action])
}

func entry(values []float64, player int) string {
	if len(values) == 0 {
		return words.Number(math.NaN())
	}
	return words.Fixed(values[player])
}

func (p *Panel) table() *ui.Node {
	run, players := p.Session.Picked(), p.Session.Scenario().Players
	now, qre, nash := column{run.Policy, run.Values}, column{run.Equilibrium, run.EquilibriumValues}, column{}
	if p.nash != nil {
		nash = column{p.nash.Policy, p.nash.Values}
	}
	pager := widget.Pager("rows", &p.firstRow, tableRows, len(players)+p.Session.Scenario().Game().Size())
	var rows []*ui.Node
	line := 0
	onShow := func() bool {
		line++
		return line > p.firstRow && line <= p.firstRow+tableRows
	}
	for i, player := range players {
		if onShow() {
			rows = append(rows, widget.Cells(widget.Header("row", ui.El("b").Text(player.Name), ui.Text(" earns")),
				entry(now.values, i), entry(qre.values, i), entry(nash.values, i), entry(run.Regrets, i)).
				Attr("class", "group"))
		}
		for action, name := range player.Actions {
			if onShow() {
				rows = append(rows, widget.Cells(widget.Header("row", widget.Action(action, name)),
					now.share(i, action), qre.share(i, action), nash.share(i, action), ""))
			}
		}
	}
	table := widget.Table([]string{"Player and action", "Now", "QRE", "Nash", "Regret"}, rows...)
	return ui.El("div.editor", widget.Scroller("Strategies and payoffs", table,
		ui.If(run.NoQRE != "", widget.Note(words.Sentence(run.NoQRE))), p.nashNote()), pager)
}

func (p *Panel) nashNote() *ui.Node {
	switch {
	case p.nashErr != nil:
		return widget.Note(words.Sentence(p.nashErr.Error()))
	case p.chosen:
		return widget.Note("The Nash column shows the chosen equilibrium.")
	case p.nash == nil:
		return widget.Note("Finding a Nash equilibrium…")
	}
	return widget.Note("The Nash equilibrium is certified by its NE gap of " + words.Number(p.nash.NEGap) +
		". There may be others.")
}
