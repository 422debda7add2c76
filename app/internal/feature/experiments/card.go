package experiments

import (
	"strconv"

	"polyplay/app/internal/browser"
	"polyplay/app/internal/session"
	"polyplay/app/internal/view/draw"
	"polyplay/app/internal/view/panel"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/solver/scenario"
)

// card is one panel of a trial.
type card struct {
	// visit opens the run behind a point.
	visit    func(scenario.Scenario)
	hover    widget.Hover
	plot     draw.Plot
	unfolded bool
}

func (c *card) node(s *session.Session, t *trial, index int) *ui.Node {
	measure, measureTitle := t.measure()
	r := results{t, t.plan.Panels[index], t.plan.Panels[index].Draw(t.traces, measure), measureTitle}
	chart, id := r.chart(), "panel-"+strconv.Itoa(index+1)
	picture := widget.Picture(func(canvas *draw.Canvas) { c.plot = chart.Draw(canvas, canvas.Bounds(), c.hover.At) })
	plot := c.hover.Over(widget.Figure(r.summary(), picture))
	plot.Attr("class", "clickable").
		On("pointermove", func(e ui.Event) {
			c.hover.Follow(e)
			ui.Refresh()
		}).
		On("pointerleave", func(ui.Event) {
			c.hover.At = nil
			ui.Refresh()
		}).
		On("click", func(e ui.Event) {
			at := widget.PointOf(e)
			if line, mark := chart.Nearest(c.plot, at); line >= 0 && c.plot.Area.Grown(8).Contains(at) {
				c.visit(r.firstRun(r.lines[line], r.lines[line].Marks[mark].Point))
			}
		})
	drawing := func(canvas *draw.Canvas) { chart.Draw(canvas, canvas.Bounds(), nil) }
	saveCSV := func() { browser.Download(browser.FileName(r.Name, ".csv"), r.csv()) }
	items := append(widget.ExportItems(r.Name, drawing, s.Report), panel.PGFPlotsItem(r.Name, r.chart),
		widget.Item("Save as CSV", "The mean and the range of every point.", saveCSV), tagItem(s, r.Panel))
	menu := widget.IconMenu(id+"-export", widget.Download, "Export "+r.Name, "Save this figure as a file.", items...)
	var table *ui.Node
	if c.unfolded {
		table = r.table(c.visit)
	}
	numbers := ui.El("details", ui.El("summary").Text("Numbers"), table).
		On("toggle", func(e ui.Event) { c.unfolded = e.Element.Get("open").Bool() })
	return widget.Panel(id, r.Name, widget.Tools(menu)).Add(widget.Note(r.Title), plot, numbers)
}
