package controls

import (
	"strconv"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/session"
	"polyplay/app/internal/view/draw"
	"polyplay/app/internal/view/figure"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/app/internal/view/words"
	"polyplay/solver/scenario"
)

// Compare is the panel that lists the runs, and adds, picks, renames and removes them.
type Compare struct {
	app.Compo
	Session *session.Session
}

// Render implements app.Composer.
func (c *Compare) Render() app.UI {
	s := c.Session
	runs := s.Scenario().Runs()
	add := widget.Quiet("+ Another run", "Play the same game under other settings, in the same pictures.", func() {
		s.AddRun()
		ui.Focus(runID(s.PickedIndex()))
	})
	add.ID("add-run").Flag("disabled", len(runs) > scenario.MaxCompare)
	panel := widget.Panel("compare", "Compare", widget.Tools(add))
	if len(runs) == 1 {
		return ui.Render(c, panel)
	}
	list := ui.El("ul.runs")
	for i, run := range runs {
		list.Add(c.row(i, run.Label))
	}
	scope := "The other runs follow changes to this one."
	if s.PickedIndex() > 0 {
		scope = "The settings below are the marked run’s."
	}
	return ui.Render(c, panel.Add(list, widget.Note(scope)))
}

func runID(index int) string { return "run-" + strconv.Itoa(index+1) }

func (c *Compare) row(index int, label string) *ui.Node {
	s := c.Session
	picked := index == s.PickedIndex()
	line := widget.Picture(func(canvas *draw.Canvas) {
		middle := canvas.Height / 2
		canvas.Line(draw.Point{X: 1, Y: middle}, draw.Point{X: canvas.Width - 1, Y: middle}, figure.RunStyle(index))
	})
	pick := ui.El("button.quiet.run", ui.El("span.line", line), ui.El("span").Text(label)).ID(runID(index)).
		Attr("title", label).State("aria-pressed", picked).OnClick(func() { s.Pick(index) })
	remove := widget.IconButton(widget.Close, "Remove "+label, "Stop comparing this run.", func() {
		s.RemoveRun(index)
		ui.Focus("add-run")
	})
	var problem string
	if run := s.Clock.Runs[index]; run.Problem != "" {
		problem = "It cannot run: " + run.Problem
	} else if run.Stop != nil && !picked {
		problem = "It has stopped: " + run.Stop.Message
	}
	return ui.El("li", pick, ui.If(picked, c.renameMenu(label)), remove,
		ui.If(problem != "", widget.Problem(words.Sentence(problem))))
}

func (c *Compare) renameMenu(label string) *ui.Node {
	s := c.Session
	name := widget.Field{ID: "run-name", Label: "Name", Value: s.Settings().Label, Placeholder: label}
	name.Commit = func(text string) error {
		return editRun(s, func(run *scenario.Scenario) { run.Label = text })
	}
	return widget.IconMenu("rename-run", widget.Dots, "Rename "+label, "Give this run a name of your own.",
		ui.El("div.form", name.Row("Leave it empty to name the run by what differs.")).Flag("data-help", true))
}
