// Package record writes the sampled rounds of a scenario's runs as a CSV file.
package record

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"polyplay/solver/delay"
	"polyplay/solver/format"
	"polyplay/solver/internal/playback"
	"polyplay/solver/internal/rates"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
)

// Table collects the rows of one run after another.
type Table struct {
	runs          []scenario.Scenario
	notes, header []string
	rows          [][]float64
	// first is the row of the present run's round 0.
	first int
}

// New returns a table with no rows.
func New(sc scenario.Scenario) *Table { return &Table{runs: sc.Runs(), header: header(sc)} }

// MostSamples returns how many rounds of each run keep the file to a size that a spreadsheet opens.
func (t *Table) MostSamples() int {
	const mostCells = 2_000_000
	return mostCells / len(t.header) / len(t.runs)
}

// Add writes the present round of the run with the given index. It must see each run's round 0, and its end.
func (t *Table) Add(index int, resolved rates.Resolved, run *playback.Playback, hasKL bool) {
	var row []float64
	if len(t.runs) > 1 {
		row = append(row, float64(index+1))
	}
	if run.Round() == 0 {
		if len(t.runs) > 1 {
			t.notes = append(t.notes, fmt.Sprintf("Run %d: %s", index+1, t.runs[index].Label))
		}
		t.notes, t.first = append(t.notes, notes(resolved, t.runs[index])...), len(t.rows)
	}
	if sampled := len(t.rows) - t.first; run.Ended() && sampled < run.Round() {
		t.notes = append(t.notes, fmt.Sprintf("Thinned to %d of %d rounds.", sampled, run.Round()))
	}
	if err := run.Err(); err != nil {
		t.notes = append(t.notes, "Stopped: "+err.Error()+".")
	}
	m := run.Measure(learn.Last)
	if !hasKL {
		m.KL = math.NaN()
	}
	row = append(append(row, float64(run.Round()), m.KL, m.QREGap, m.NEGap), run.Regret()...)
	t.rows = append(t.rows, append(row, slices.Concat(run.Strategy(learn.Last)...)...))
}

// CSV returns the file.
func (t *Table) CSV() []byte { return format.CSV(t.notes, t.header, t.rows) }

func header(sc scenario.Scenario) []string {
	header := []string{"round", "kl", "qreGap", "neGap"}
	if len(sc.Compare) > 0 {
		header = slices.Insert(header, 0, "run")
	}
	for _, p := range sc.Players {
		header = append(header, p.Name+" regret")
	}
	for _, p := range sc.Players {
		for _, action := range p.Actions {
			header = append(header, p.Name+": "+action)
		}
	}
	return header
}

// notes says what it takes to repeat a run on the same game.
func notes(r rates.Resolved, run scenario.Scenario) []string {
	notes := []string{r.Describe(run.Learning.Rule) + ", " + describeDelay(run.Delay)}
	if run.Tolerance > 0 {
		notes[0] += fmt.Sprintf(", tolerance %g", run.Tolerance)
	}
	if slices.ContainsFunc(r.Config.Players, func(p learn.Player) bool { return p.Eta != r.Eta }) {
		etas := make([]float64, len(r.Config.Players))
		for i, p := range r.Config.Players {
			etas[i] = p.Eta
		}
		notes = append(notes, fmt.Sprint("Each player's η: ", etas))
	}
	if formula := run.ActiveFormula(); formula != nil {
		for index, line := range strings.Split(formula.String(), "\n") {
			notes = append(notes, fmt.Sprintf("Formula, line %d: %s", index+1, line))
		}
		for _, name := range formula.Parameters() {
			notes = append(notes, fmt.Sprintf("Parameter %s = %g", name, run.Learning.Parameters.Values()[name]))
		}
	}
	return notes
}

func describeDelay(d delay.Spec) string {
	switch d.Kind {
	case "", delay.None:
		return "no delay"
	case delay.Script:
		return fmt.Sprint("delay script:", d.Pattern)
	default:
		return fmt.Sprintf("delay %s:%g", d.Kind, d.Gamma())
	}
}
