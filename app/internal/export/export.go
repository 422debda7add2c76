// Package export holds the ways to save a figure that only some figures have: pgfplots and CSV for a line chart, and
// a video for whatever moves with the run.
package export

import (
	"polyplay/app/internal/browser"
	"polyplay/app/internal/figure"
	"polyplay/app/internal/ui"
	"polyplay/app/internal/widget"
)

// PGFPlotsItem returns the menu item that saves a chart for LaTeX.
func PGFPlotsItem(title string, chart func() figure.Chart) *ui.Node {
	return widget.Item("Save for LaTeX", "A pgfplots figure as wide as a column, in the paper’s own font.", func() {
		browser.Download(browser.FileName(title, ".tex"), []byte(chart().PGFPlots()))
	})
}
