package experiment

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"polyplay/solver/delay"
	"polyplay/solver/scenario"
	"polyplay/solver/wording"
)

// Parameter names what varies along a panel or a sweep.
type Parameter string

// The parameters. All but OverRounds can be swept, and so can a typed rule's own, by its name.
const (
	OverEta    Parameter = "eta"
	OverEtaBar Parameter = "etaBar"
	OverTau    Parameter = "tau"
	OverDelay  Parameter = "delay"
	OverSeed   Parameter = "seed"
	OverRounds Parameter = "rounds"
)

// Symbol returns the parameter as a chart writes it.
func (p Parameter) Symbol() string {
	switch p {
	case OverEta:
		return "η"
	case OverEtaBar:
		return "η̄"
	case OverTau:
		return "τ"
	default:
		return string(p)
	}
}

// Vary returns the scenario with one common setting changed. Setting η̄ selects
// two timescales. Setting the delay keeps its kind, if that has a length, and
// otherwise makes it fixed.
//
// Deprecated: only the page needs this.
func Vary(sc scenario.Scenario, p Parameter, value float64) (scenario.Scenario, error) {
	counted := p == OverSeed || p == OverDelay && sc.Delay.Kind != delay.Poisson
	if counted && (value != math.Trunc(value) || value < 0 || value > 1<<53) {
		return sc, fmt.Errorf("the %s must be a whole number from 0 up, not %g", p, value)
	}
	switch p {
	case OverEta:
		sc.Learning.Eta = scenario.Rate{Value: value}
	case OverEtaBar:
		sc.Learning.Rule, sc.Learning.EtaBar = cmp.Or(sc.Learning.Rule.Info().TwoTimescales, sc.Learning.Rule), &value
	case OverTau:
		sc.Learning.Tau = value
	case OverDelay:
		sc.Delay = withLength(sc.Delay.Kind, value)
	case OverSeed:
		sc.Seed = uint64(value)
	default:
		if !slices.Contains(sc.ActiveFormula().Parameters(), string(p)) {
			return sc, fmt.Errorf("a sweep cannot vary %q", p)
		}
		sc.Learning.Parameters = sc.Learning.Parameters.With(string(p), value)
	}
	return sc, sc.Validate()
}

func withLength(kind delay.Kind, length float64) delay.Spec {
	switch kind {
	case delay.Poisson:
		return delay.Spec{Kind: kind, Mean: length}
	case delay.Uniform, delay.Permuted, delay.Adversarial:
		return delay.Spec{Kind: kind, Rounds: int(length)}
	default:
		return delay.Spec{Kind: delay.Fixed, Rounds: int(length)}
	}
}

// Grid suggests values for a sweep, round numbers about the present one. Eta
// is the scenario's resolved common rate.
//
// Deprecated: only the page needs this.
func Grid(sc scenario.Scenario, p Parameter, eta float64) []float64 {
	var values []float64
	switch p {
	case OverEta:
		values = roundNumbers(eta/25, eta*12)
	case OverEtaBar:
		values = roundNumbers(eta/2, eta*(sc.Delay.Gamma()+1)*25)
	case OverTau:
		tau := sc.Learning.Tau
		if tau == 0 {
			tau = 0.01
		}
		values = roundNumbers(tau/12, tau*12)
	case OverDelay:
		values = append([]float64{0}, roundNumbers(1, max(50, 3*sc.Delay.Gamma()))...)
	case OverSeed:
		values = []float64{1, 2, 3, 4, 5, 6, 7, 8}
	default:
		present := cmp.Or(sc.Learning.Parameters.Values()[string(p)], 0.1)
		for _, size := range roundNumbers(math.Abs(present)/12, math.Abs(present)*12) {
			values = append(values, math.Copysign(size, present))
		}
		slices.Sort(values)
	}
	return slices.DeleteFunc(values, func(value float64) bool {
		_, err := Vary(sc, p, value)
		return err != nil
	})
}

// roundNumbers lists 1, 2 and 5 times the powers of ten, from low to high.
func roundNumbers(low, high float64) []float64 {
	var values []float64
	if !(low > 0 && high <= math.MaxFloat64) {
		return nil
	}
	for power := math.Floor(math.Log10(low)); power <= math.Log10(high); power++ {
		for _, digit := range []float64{1, 2, 5} {
			if value := wording.Rounded(digit*math.Pow(10, power), 2); value >= low && value <= high {
				values = append(values, value)
			}
		}
	}
	return values
}

// Sweep plans each of a scenario's runs to its last round for each value of a parameter, repeated over Seeds seeds if
// the feedback or any delay is random. Its first panel shows the last round against the parameter. A further panel for
// each run shows each value over the rounds.
//
// Deprecated: only the page needs this.
func Sweep(sc scenario.Scenario, p Parameter, values []float64) (Plan, error) {
	sc.Tolerance = 0
	final := Panel{Name: "Last round", Title: "Distance in the last round, by " + p.Symbol(), Axis: p}
	plan, runs := Plan{Panels: []Panel{final}}, sc.Runs()
	// A typed rule's parameter is swept in a compared run that has it, and leaves the others as they are.
	has := func(run scenario.Scenario) bool { return slices.Contains(run.ActiveFormula().Parameters(), string(p)) }
	for _, run := range runs {
		history := Panel{Name: "Every round", Title: "Distance round by round, for each " + p.Symbol(), Axis: OverRounds}
		curve := Curve{Label: "last round"}
		if len(runs) > 1 {
			history.Name, curve.Label = run.Label, run.Label
		} else {
			run.Label = sc.Label
		}
		for _, value := range values {
			varied, err := Vary(run, p, value)
			if err != nil && (has(run) || !slices.ContainsFunc(runs, has)) {
				return Plan{}, fmt.Errorf("at %s = %g: %w", p.Symbol(), value, err)
			}
			seeds := 1
			if p != OverSeed && varied.UsesSeed() {
				seeds = Seeds
			}
			point := plan.add(varied, value, seeds)
			curve.Points = append(curve.Points, point)
			label := fmt.Sprintf("%s = %g", p.Symbol(), value)
			history.Curves = append(history.Curves, Curve{Label: label, Points: []Point{point}})
		}
		plan.Panels[0].Curves = append(plan.Panels[0].Curves, curve)
		plan.Panels = append(plan.Panels, history)
	}
	return plan, nil
}

// add plans a run with so many seeds, counting up from its own, and returns its point.
func (p *Plan) add(run scenario.Scenario, value float64, seeds int) Point {
	point := Point{Value: value}
	for range seeds {
		point.Runs, p.Runs = append(point.Runs, len(p.Runs)), append(p.Runs, run)
		run.Seed++
	}
	return point
}
