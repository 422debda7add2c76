package protocol

import (
	"encoding/json"
	"slices"
	"time"

	"polyplay/solver/game"
	"polyplay/solver/learn"
	"polyplay/solver/theory"
)

// Step moves the clock of the live runs. With a scenario, it first starts that scenario's runs.
// Steps are answered in order, and one that is cancelled says how far it got.
const Step Method[StepArgs, Frame] = "step"

// StepArgs says where to move the clock, and what to report.
type StepArgs struct {
	// To is the round to go to, forwards or back.
	To int
	// Budget is how long to work before answering with the round reached.
	Budget time.Duration
	Reporting
	// WantResult asks for the Result once the runs have ended.
	WantResult bool
}

// Reporting says what the worker is to report of each run.
type Reporting struct {
	// Iterate and Watched say what the samples hold. Like JointPlay, which slows play, they last for a whole run.
	Iterate   learn.Iterate
	Watched   []int
	JointPlay bool
	// Crowd ends each sample with the mean strategy of all players, who must have equally many actions.
	Crowd bool
	// Inspected is the player whose last update is wanted, or -1.
	Inspected int
}

// RecordsAlike reports whether both record the same, so that a run that was started with one can go on with the other.
func (l Reporting) RecordsAlike(other Reporting) bool {
	return l.Iterate == other.Iterate && l.JointPlay == other.JointPlay && l.Crowd == other.Crowd &&
		slices.Equal(l.Watched, other.Watched)
}

// The columns of a sample. After these, each watched player has its regret and
// then the probabilities of its first MostTracked actions.
const (
	KLColumn = iota
	QREGapColumn
	NEGapColumn
	RegretColumn // the largest of all players'
	FirstPlayerColumn
)

// MostTracked is as many actions as have colours of their own.
const MostTracked = 10

// MeanStrategy returns the mean of strategies over the same actions.
func MeanStrategy(strategies game.Profile) []float64 {
	mean := make([]float64, len(strategies[0]))
	for _, strategy := range strategies {
		for action, chance := range strategy {
			mean[action] += chance / float64(len(strategies))
		}
	}
	return mean
}

// Frame is the state of the clock, and of the runs on it.
type Frame struct {
	// Round is that of the runs that are still playing.
	Round int
	// Ended reports that every run has, and Pending that any run is.
	Ended, Pending bool
	Runs           []RunFrame
	// Result is what the command prints for the same scenario, but for the verdicts.
	Result json.RawMessage `json:",omitempty"`
}

// RunFrame is the state of one run.
type RunFrame struct {
	Round int
	// Ended reports that the run is at its last round, or within its tolerance.
	Ended bool
	// Problem says why a compared run cannot be played. Nothing else is then set.
	Problem string `json:",omitempty"`
	// Stop is set if a typed rule has ended the run in this round.
	Stop *Stop `json:",omitempty"`
	// Setup comes with a run's first frame, and again when more is known.
	Setup *Setup `json:",omitempty"`
	// Pending reports that more will be known.
	Pending bool
	// Restarted reports that Samples start again from round 0.
	Restarted bool

	// Strategies lists all players' probabilities, in order.
	Strategies []float64 `json:"-"`
	// Values and Regrets have an entry for each player.
	Values  []float64 `json:"-"`
	Regrets []float64 `json:"-"`
	// Now is the sample of the present round.
	Now []float64 `json:"-"`
	// Samples holds rounds not sent before: each is the round and then its columns.
	Samples []float64 `json:"-"`
	// QRE and QREValues come with the first Setup that has an equilibrium.
	QRE       []float64 `json:"-"`
	QREValues []float64 `json:"-"`

	// Update is the inspected player's, and Joint is set if it was asked for and there are two players.
	Update *Update      `json:",omitempty"`
	Joint  *learn.Joint `json:",omitempty"`
}

// Stop says at which line of its formula a run has stopped, and why.
type Stop struct {
	Line    int
	Message string
}

// Update is what one player did in the present round.
type Update struct {
	Player int
	// From is the round whose payoffs arrived in this Round.
	Round, From int
	Eta, EtaBar float64
	// Steps is the rule's arithmetic, beginning with those payoffs.
	Steps        []learn.Step
	RecentDelays []int
}

func (f *Frame) arrays() []*[]float64 {
	var all []*[]float64
	for i := range f.Runs {
		r := &f.Runs[i]
		all = append(all, &r.Strategies, &r.Values, &r.Regrets, &r.Now, &r.Samples, &r.QRE, &r.QREValues)
	}
	return all
}

// Setup is what is known about a run apart from its rounds.
type Setup struct {
	Classification game.Classification
	// Eta is the common rate, once "auto" or "proven" is resolved, and EtaBar goes with it and the common delay.
	Eta, EtaBar float64
	// Etas holds each player's rate.
	Etas      []float64
	Guarantee theory.Guarantee
	// Norm is ‖A‖.
	Norm float64
	// EpsilonPerTau is the NE gap that the paper's route reaches, for each unit of temperature.
	EpsilonPerTau float64
	// NoQRE says why the run has no KL, if it has none.
	NoQRE string
}
