package lessons

import (
	"math"
	"slices"
	"strconv"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/course/lesson"
	"polyplay/app/internal/play/workers"
	"polyplay/app/internal/session"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/app/internal/view/words"
	"polyplay/solver/format"
	"polyplay/wasm/protocol"
)

// Duel lets the student play the first player by hand, against a learner.
type Duel struct {
	app.Compo
	Session *session.Session

	opened int
	score  *protocol.DuelState
	batch  *workers.Batch
}

// Render implements app.Composer.
func (d *Duel) Render() app.UI {
	s := d.Session
	if d.opened != s.Opened {
		d.opened, d.score = s.Opened, nil
		d.play(s.Lesson.Work.Moves)
	}
	sc := s.Scenario()
	again := widget.Quiet("Start again", "Forget all moves.", func() { d.play(nil) })
	panel := widget.Panel("duel", "You against "+sc.Players[1].Name, widget.Tools(again))
	if d.score == nil {
		return ui.Render(d, panel)
	}
	score := *d.score
	stat := func(id, label, value string) *ui.Node {
		return ui.El("div", ui.El("dt").Text(label), ui.El("dd").ID(id).Text(value))
	}
	stats := ui.El("dl.stats",
		stat("moves", "Moves", strconv.Itoa(score.Moves)+" of "+strconv.Itoa(sc.Rounds)),
		stat("last", "Last move", signed(score.Last)),
		stat("earned", "Your total", signed(score.Earned)),
		stat("regret", "Your regret", signed(score.Regret)))
	note := widget.Note(regretNote(score.Regret)).ID("regret-note")
	summary := ui.El("div.stack", stats, note).Attr("aria-live", "polite")
	return ui.Render(d, panel.Add(ui.El("div.duel", widget.Scroller("The game", d.board(score)), summary)))
}

func regretNote(regret float64) string {
	if math.Round(100*regret) < 0 {
		return "Your regret is negative: by changing moves you have earned more than the best total in the last column."
	}
	return "Regret is the best total in the last column, less your own."
}

func signed(x float64) string { return words.Number(math.Round(100*x) / 100) }

func (d *Duel) board(score protocol.DuelState) *ui.Node {
	s := d.Session
	sc, moves := s.Scenario(), s.Lesson.Work.Moves
	table, _ := format.TableOf(sc) // A duel has two players.
	head := ui.El("tr", widget.Header("col").Text("Your move"))
	for action, name := range sc.Players[1].Actions {
		share := score.Opponent[action]
		// Each engine has its own way to colour a <meter>, and Firefox keeps it green.
		bar := widget.InColourOf(action, ui.El("div.share-bar")).Settle(func(bar app.Value) {
			bar.Get("style").Call("setProperty", "--share", strconv.FormatFloat(100*share, 'f', 1, 64)+"%")
		})
		head.Add(widget.Header("col", ui.El("b.share").Text(words.Percent(share)), bar, ui.El("div").Text("its "+name)))
	}
	head.Add(widget.Header("col").Text("Total if always played"))
	body := ui.El("tbody")
	for action, name := range sc.Players[0].Actions {
		move := widget.Button(name, "Play "+name+" once.", func() { d.play(append(slices.Clip(moves), action+1)) }).
			Attr("class", "strong").Flag("disabled", s.Held || len(moves) >= sc.Rounds)
		var cells []string
		for _, entry := range table.Payoff[action] {
			cells = append(cells, words.Number(entry))
		}
		body.Add(widget.Cells(widget.Header("row", move), append(cells, signed(score.Totals[action]))...))
	}
	return ui.El("table.data.board", ui.El("thead", head), body)
}

func (d *Duel) play(moves []int) {
	s := d.Session
	d.batch.Cancel()
	s.Lesson.Work.Moves, d.batch = moves, s.Pool.NewBatch()
	workers.Submit(d.batch, protocol.Duel, s.Scenario(), lesson.FromZero(moves),
		func(score protocol.DuelState, err error) {
			s.Report(err)
			if err == nil {
				d.score = &score
			}
			ui.Refresh()
		})
}
