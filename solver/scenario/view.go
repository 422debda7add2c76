package scenario

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"polyplay/solver/internal/text"
	"polyplay/solver/learn"
)

// View says how a scenario is shown. It never affects play, and a zero field leaves
// the choice to whoever shows it. Lessons use the same names.
type View struct {
	// Show lists the panels and controls to show.
	Show []string
	// Measure is the distance that the chart shows, and Iterate the strategies that it is taken at.
	Measure, Iterate string
	// Strategies is the tab of the large figure, and Figure that of the second.
	Strategies, Figure string
	// XRange and YRange fix the chart's axes, in rounds and in the measure.
	XRange, YRange Range
}

// Range is the extent of an axis. The zero value fits the data.
type Range struct{ From, To float64 }

// The parts that View.Show may list.
const (
	ShowGraph      = "graph"
	ShowPayoffs    = "payoffs"
	ShowStrategies = "strategies"
	ShowChart      = "chart"
	ShowStability  = "stability"
	ShowPath       = "path"
	ShowGuarantee  = "guarantee"
	ShowEquilibria = "equilibria"
	ShowDuel       = "duel" // play by hand against a learner, in lessons
	ShowRule       = "rule"
	ShowTau        = "tau"
	ShowEta        = "eta"
	ShowEtaBar     = "etaBar"
	ShowDelay      = "delay"
	ShowStart      = "start"      // lets the starting point be dragged
	ShowControls   = "controls"   // all from ShowRule to ShowStart, and ShowParameters
	ShowCompare    = "compare"    // the list of runs
	ShowFormula    = "formula"    // the rule editor
	ShowParameters = "parameters" // the sliders of a typed rule, which ShowFormula and ShowRule include
)

// The values of View.Measure.
const (
	KL     = "kl"
	QREGap = "qreGap"
	NEGap  = "neGap"
	Regret = "regret"
)

// The values of View.Strategies.
const (
	Trail = "trail"
	Lines = "lines"
	Table = "table"
	Round = "round"
)

// Figures returns the values of View.Figure, in the order of their tabs. Each may also stand in View.Show.
func Figures() []string { return []string{ShowChart, ShowStability, ShowPath} }

// The names that a view may hold. Files and links keep them, so none is ever taken away.
var (
	partNames = append(Figures(), ShowGraph, ShowPayoffs, ShowStrategies, ShowGuarantee, ShowEquilibria, ShowDuel,
		ShowRule, ShowTau, ShowEta, ShowEtaBar, ShowDelay, ShowStart, ShowControls, ShowCompare, ShowFormula, ShowParameters)
	measureNames    = []string{KL, QREGap, NEGap, Regret}
	iterateNames    = []string{learn.Last.Name(), learn.Prediction.Name(), learn.Average.Name()}
	strategiesNames = []string{Trail, Lines, Table, Round}
)

// Validate returns a *FieldError for the first name that is unknown or range that is empty.
func (v View) Validate() error { return viewObject.check(v) }

func (p *parser) parts() ([]string, error) { return readList(p, checkParts, readWord[string]) }

func partsVersion(parts []string) int {
	if slices.Contains(parts, ShowFormula) || slices.Contains(parts, ShowParameters) {
		return 3
	}
	return 2
}

func validateParts(parts []string) error {
	known := func(part string) error { return text.Among("part", part, partNames) }
	return cmp.Or(checkParts(len(parts)), checkEach(parts, known))
}

func checkParts(count int) error {
	if count > len(partNames) {
		return fmt.Errorf("more than the %d parts that there are", len(partNames))
	}
	return nil
}

var errRange = errors.New("a range is two numbers, of which the first is the smaller")

// axis is the kind of a Range within some bounds.
func axis(least, most float64) kind {
	write := func(w *writer, r Range) { w.floats([]float64{r.From, r.To}) }
	return kindOf((*parser).axisRange, write, func(r Range) error {
		if !(r.From < r.To) {
			return errRange
		}
		return cmp.Or(within(r.From, least, most), within(r.To, least, most))
	})
}

// axisRange reads two numbers, or none for a range that fits the data.
func (p *parser) axisRange() (Range, error) {
	ends, err := readList(p, func(length int) error {
		if length > 2 {
			return errRange
		}
		return nil
	}, (*parser).float)
	switch {
	case err != nil || ends == nil:
		return Range{}, err
	case len(ends) == 1 || ends[0] >= ends[1]:
		return Range{}, errRange
	}
	return Range{ends[0], ends[1]}, nil
}
