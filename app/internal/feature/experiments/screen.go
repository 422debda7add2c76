package experiments

import (
	"fmt"
	"strconv"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/session"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/app/internal/view/words"
	"polyplay/solver/experiment"
	"polyplay/solver/scenario"
)

// Bench holds the experiments, which outlast a visit to another screen.
type Bench struct {
	own          bool
	paper, sweep *trial
	// swept is the scenario that the sweep varies.
	swept     scenario.Scenario
	parameter experiment.Parameter
	// values are those typed for the parameter. Nil takes the suggested ones.
	values []float64
}

// Screen shows the experiments.
type Screen struct {
	app.Compo
	Session *session.Session
	Bench   *Bench

	cards []card
}

// Render implements app.Composer.
func (sc *Screen) Render() app.UI {
	b := sc.Bench
	if b.paper == nil && !b.own {
		sc.runPaper()
	}
	const about = "Figures 1 and 2 of Ao, Cen and Chi, computed now in your browser: ten players with ten actions " +
		"each, all playing one another at τ = 0.1. Lines are means of five runs, and bands their range. " +
		"Click any point to open it in the playground. "
	shown, intro := b.paper, ui.El("p.lede").Text(about).
		Add(widget.Link("How they compare with the paper", "docs/paper.html"))
	if b.own {
		shown, intro = b.sweep, sc.sweepForm()
	}
	tabs := widget.Segments("Experiment", []widget.Option[bool]{
		{Value: false, Label: "The paper’s figures", Help: "Recompute the six panels of the paper."},
		{Value: true, Label: "Sweep my game", Help: "Run the game in the playground over a range of one setting."},
	}, b.own, func(own bool) { b.own, sc.cards = own, nil })
	progress, results := sc.progress(shown), sc.panels(shown)
	if b.own && shown != nil {
		progress, results = sc.sweepOfOpenGame(progress, results)
	}
	head := ui.El("div.row.screen-head", ui.El("h2").Text("Experiments"), tabs, progress)
	root := ui.El("div.screen.wide", head, intro, results)
	if shown.busy() {
		return ui.RenderLive(sc, root)
	}
	return ui.Render(sc, root)
}

func (sc *Screen) runPaper() {
	plan, err := experiment.Paper()
	sc.Session.Report(err)
	sc.Bench.paper = begin(sc.Session.Pool, "Paper", plan)
}

func (sc *Screen) progress(t *trial) *ui.Node {
	if t == nil {
		return nil
	}
	done, total := t.batch.Done, t.batch.Total
	if t.busy() {
		return widget.Tools(
			widget.Progress("Runs computed", t.batch.Progress()),
			widget.Note(fmt.Sprintf("%d of %d runs", done, total)).ID("progress"),
			widget.Button("Cancel", "Stop computing, and keep what is done.", t.cancel))
	}
	summary := fmt.Sprintf("%s in %.1f s", words.Plural(total, "run"), t.took.Seconds())
	if done < total {
		summary = fmt.Sprintf("Cancelled after %d of %d runs", done, total)
	}
	return widget.Tools(nil, widget.Note(summary).ID("progress").Attr("role", "status"),
		ui.If(t == sc.Bench.paper, widget.Button("Run again", "Compute everything anew.", sc.runPaper)))
}

func (sc *Screen) panels(t *trial) *ui.Node {
	if t == nil {
		return nil
	}
	if len(sc.cards) != len(t.plan.Panels) {
		sc.cards = make([]card, len(t.plan.Panels))
	}
	grid := ui.El("div.experiments").Attr("data-count", strconv.Itoa(len(sc.cards)))
	for i := range sc.cards {
		sc.cards[i].visit = sc.Session.Router.Visit
		grid.Add(sc.cards[i].node(sc.Session, t, i))
	}
	return ui.El("div.stack", t.problem(), grid)
}
