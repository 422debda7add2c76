package panel

import (
	"maps"
	"math"
	"slices"

	"polyplay/app/internal/browser"
	"polyplay/app/internal/view/figure"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/solver/format"
)

// CSVItem returns the menu item that saves the points of a chart's lines.
func CSVItem(title string, chart func() figure.Chart) *ui.Node {
	return widget.Item("Save the lines as CSV", "A column for each line of the chart, bounds included.", func() {
		shown := chart()
		named := slices.DeleteFunc(slices.Clone(shown.Series), func(s figure.Series) bool { return s.Label == "" })
		browser.Download(browser.FileName(title, ".csv"), LinesAsCSV([]string{shown.Y.Title}, shown.X.Title, named))
	})
}

// LinesAsCSV has a column for X and one for each line. A cell is empty where its line has no point.
func LinesAsCSV(notes []string, xTitle string, lines []figure.Series) []byte {
	header := []string{xTitle}
	rowAt := map[float64][]float64{}
	for column, line := range lines {
		header = append(header, line.Label)
		for i, x := range line.X {
			if rowAt[x] == nil {
				rowAt[x] = append([]float64{x}, slices.Repeat([]float64{math.NaN()}, len(lines))...)
			}
			rowAt[x][1+column] = line.Y[i]
		}
	}
	var rows [][]float64
	for _, x := range slices.Sorted(maps.Keys(rowAt)) {
		rows = append(rows, rowAt[x])
	}
	return format.CSV(notes, header, rows)
}

// PGFPlotsItem returns the menu item that saves a chart for LaTeX.
func PGFPlotsItem(title string, chart func() figure.Chart) *ui.Node {
	return widget.Item("Save for LaTeX", "A pgfplots figure as wide as a column, in the paper’s own font.", func() {
		browser.Download(browser.FileName(title, ".tex"), []byte(chart().PGFPlots()))
	})
}
