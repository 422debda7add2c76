package experiment

import (
	"context"

	"polyplay/solver/game"
	"polyplay/solver/internal/judge"
	"polyplay/solver/scenario"
)

// Outlook is where a run is going. Its Verdict method puts that into words for any round.
type Outlook struct {
	// Fate is for Verdict to read, and its words may change.
	Fate fate `json:"fate"`
	// Until is the number of rounds that were played to find out.
	Until int `json:"until"`
	// Threshold is the QRE gap up to which play counts as at an equilibrium. SettlesAt is about
	// the round from which it stays there, or −1 if that was not seen.
	Threshold float64 `json:"threshold"`
	SettlesAt int     `json:"settlesAt"`
	// ArrivesAt is about the round from which every probability stays within 0.01 of Policy, or −1.
	ArrivesAt int `json:"arrivesAt"`
	// Policy is where play ends or, if it never rests, its average. Values is what each player earns there.
	Policy game.Profile `json:"policy"`
	Values []float64    `json:"values"`
	// Located is false where the verdict makes no claim about Policy, which is then only the mean of late play.
	Located bool `json:"located"`
	// Gap is the mean QRE gap in the last half of the rounds played, and Deviation the largest
	// standard deviation of a probability there.
	Gap       float64 `json:"gap"`
	Deviation float64 `json:"deviation"`
	// Problem says why a typed rule stops play, if it does.
	Problem string `json:"problem,omitempty"`
}

// fate is a judge.Fate, under the name that was released.
type fate string

// Foresee finds out where a scenario's main run is going, whatever its rounds and tolerance.
// It weighs the theorems and the local rate, and plays ahead within a budget of work: up to a
// million rounds of a classroom game, and fewer of a larger one.
func (s *Study) Foresee(ctx context.Context, sc scenario.Scenario) (Outlook, error) {
	run, err := s.start(ctx, sc)
	if err != nil {
		return Outlook{}, err
	}
	return s.foresee(ctx, run)
}

func (s *Study) foresee(ctx context.Context, run started) (Outlook, error) {
	e, err := judge.New(s.analysis, run.rates.Config).Follow(ctx, run.Playback, run.hasKL)
	return Outlook{
		Fate: fate(e.Fate), Until: e.Until, Threshold: e.Threshold, SettlesAt: e.SettlesAt, ArrivesAt: e.ArrivesAt,
		Policy: e.Policy, Values: e.Values, Located: e.Located, Gap: e.Gap, Deviation: e.Deviation, Problem: e.Problem,
	}, err
}

func (o Outlook) ending() judge.Ending {
	return judge.Ending{
		Fate: judge.Fate(o.Fate), Until: o.Until, Threshold: o.Threshold, SettlesAt: o.SettlesAt,
		ArrivesAt: o.ArrivesAt, Policy: o.Policy, Values: o.Values, Located: o.Located, Gap: o.Gap,
		Deviation: o.Deviation, Problem: o.Problem,
	}
}
