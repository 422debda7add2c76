package experiment

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"polyplay/solver/delay"
	"polyplay/solver/internal/playback"
	"polyplay/solver/internal/rates"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
	"polyplay/solver/theory"
)

// Map lays out a stability map: a grid of settings, each with one fixed delay
// and the same rates for all. Rows differ in η; columns differ in the delay or
// in η̄. Study.Row fills it in.
//
// Deprecated: only the page needs this.
type Map struct {
	Rule learn.Rule `json:"rule"`
	Tau  float64    `json:"tau"`
	// Etas holds each row's η. They rise evenly on a log scale.
	Etas []float64 `json:"etas"`
	// Delays holds each column's delay. In a map over η̄ they are all the same.
	Delays []int `json:"delays"`
	// Proven holds, for each column, the largest η that a theorem covers under
	// the rule's own η̄, or 0. In a map over η̄, that is on the Formula only.
	Proven []float64 `json:"proven"`
	// In a map over η̄, EtaBars holds each column's η̄, rising evenly on a log
	// scale, and Formula each row's η̄ by the formula. Otherwise both are nil.
	EtaBars []float64 `json:"etaBars,omitempty"`
	Formula []float64 `json:"formula,omitempty"`
}

// DelayMap lays out a map of size × size settings over η and the delay, for a
// rule at the scenario's τ. Its axes are the same for every rule. The error
// says why a game or a run has no map.
//
// Deprecated: only the page needs this.
func (s *Study) DelayMap(ctx context.Context, sc scenario.Scenario, rule learn.Rule, size int) (Map, error) {
	longest := min(scenario.MaxDelay, max(size-1, int(math.Ceil(1.25*sc.Delay.Gamma()))))
	return s.layOut(ctx, sc, Map{Rule: rule, Delays: playback.Spaced(0, longest, size-1)}, size)
}

// EtaBarMap lays out a map of size × size settings over η and η̄, at the
// scenario's τ and with its common delay's γ as a fixed delay.
//
// Deprecated: only the page needs this.
func (s *Study) EtaBarMap(ctx context.Context, sc scenario.Scenario, size int) (Map, error) {
	gamma := math.Round(sc.Delay.Gamma())
	m, err := s.layOut(ctx, sc, Map{Rule: learn.OMWU2, Delays: slices.Repeat([]int{int(gamma)}, size)}, size)
	m.EtaBars = m.Etas
	for _, eta := range m.Etas {
		m.Formula = append(m.Formula, learn.OMWU2.EtaBar(eta, m.Tau, gamma))
	}
	return m, err
}

var errNoMap = errors.New("the stability map is only for multiplicative weights, " +
	"with all players updating together from exact feedback")

// layOut adds the rows and the proven rates to a map that has its rule and delays.
func (s *Study) layOut(ctx context.Context, sc scenario.Scenario, m Map, rows int) (Map, error) {
	// No rule is stable far above η = 1/σ, and proven rates lie decades below it.
	const above, decades = 3, 5
	if err := cmp.Or(s.refuse(sc), m.Rule.Validate()); err != nil {
		return Map{}, err
	}
	if !sc.FollowsPaper() || !m.Rule.Info().Paper {
		return Map{}, errNoMap
	}
	m.Tau = sc.Learning.Tau
	spectrum, err := s.analysis.Spectrum(ctx, m.Tau)
	if err != nil {
		return Map{}, err
	}
	top := 1 / m.Tau
	if len(spectrum) > 0 {
		top = min(top, above/slices.Max(spectrum))
	}
	for row := range rows {
		m.Etas = append(m.Etas, top*math.Pow(10, -decades*float64(rows-1-row)/float64(max(1, rows-1))))
	}
	for column := range m.Delays {
		cell := m.Scenario(sc, 0, column)
		for i := range cell.Players {
			cell.Players[i].Start = nil
		}
		m.Proven = append(m.Proven, rates.Provable(s.analysis.Facts, cell).EtaBound)
	}
	return m, nil
}

// Row returns the local rate ρ in each column of a row of the map.
//
// Deprecated: only the page needs this.
func (s *Study) Row(ctx context.Context, m Map, row int) ([]float64, error) {
	spectrum, err := s.analysis.Spectrum(ctx, m.Tau)
	if err != nil {
		return nil, err
	}
	local := make([]float64, len(m.Delays))
	for column, late := range m.Delays {
		eta := m.Etas[row]
		bar := rates.EtaBar(m.learning(row, column), eta, float64(late))
		local[column] = spectrum.LocalRate(theory.Dynamics{Tau: m.Tau, Eta: eta, EtaBar: bar, Delay: late})
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return local, nil
}

// Scenario returns sc with the settings of a cell, which replace any player's
// own rule, rate and delay.
func (m Map) Scenario(sc scenario.Scenario, row, column int) scenario.Scenario {
	sc.Learning, sc.Delay = m.learning(row, column), delay.Spec{Kind: delay.Fixed, Rounds: m.Delays[column]}
	sc.Players = slices.Clone(sc.Players)
	for i := range sc.Players {
		sc.Players[i].Rule, sc.Players[i].Eta, sc.Players[i].Delay = "", 0, nil
	}
	return sc
}

func (m Map) learning(row, column int) scenario.Learning {
	l := scenario.Learning{Rule: m.Rule, Tau: m.Tau, Eta: scenario.Rate{Value: m.Etas[row]}}
	if m.EtaBars != nil {
		l.EtaBar = new(m.EtaBars[column])
	}
	return l
}
