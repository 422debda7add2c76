// Package sentence puts the judge's finding into English, for one round of a run. It claims nothing that the
// strategies of that round belie.
package sentence

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"polyplay/solver/game"
	"polyplay/solver/internal/judge"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
	"polyplay/solver/wording"
)

// The kinds of verdict, which experiment.VerdictKind describes.
const (
	Converged   = "converged"
	Unstable    = "unstable"
	Converging  = "converging"
	NotSettling = "not-settling"
	Undecided   = "undecided"
)

// A run that stops at a tolerance within so many thresholds is visibly at its equilibrium.
const tightTolerance = 1e4

// Sentence is a kind of verdict in words.
type Sentence struct{ Kind, Heading, Detail string }

// Round is a run in one of its rounds. Gap is NaN and Policy nil where they are not known.
type Round struct {
	Number int
	Gap    float64
	Policy game.Profile
}

// speaker holds all that a sentence is about.
type speaker struct {
	judge.Ending
	sc  scenario.Scenario
	now Round
}

// Of returns the verdict on a run with the given ending, in one of its rounds.
func Of(sc scenario.Scenario, ending judge.Ending, now Round) Sentence {
	s := speaker{ending, sc, now}
	said := s.sentence()
	if s.revivesAnAction() {
		said.Detail += " A start of 0% is taken as a tiny chance."
	}
	return said
}

func (s speaker) sentence() Sentence {
	// A run may go on for longer than the judge looked, and do what it did not see.
	restsUnforeseen := s.now.Number > s.Until && s.now.Gap <= s.Threshold
	stopped := s.now.Gap < min(s.sc.Tolerance, tightTolerance*s.Threshold)
	there := s.within(2 * judge.Visible)
	rests := there && (s.passed(s.SettlesAt) || restsUnforeseen || stopped)
	switch s.Fate {
	case judge.Settles, judge.Balances, judge.Sticks:
		if !there && (s.passed(s.ArrivesAt) || restsUnforeseen) {
			return s.undecided()
		}
		return s.resting(rests)
	case judge.Stops:
		return Sentence{NotSettling, "Play stops", s.Problem + "."}
	case judge.Unknown:
		if s.Located && rests && restsUnforeseen {
			return s.converged()
		}
		return s.undecided()
	}
	if restsUnforeseen && !s.noisy() {
		return s.undecided()
	}
	return s.restless()
}

// resting words the fates in which play comes to rest.
func (s speaker) resting(rests bool) Sentence {
	playing := play(s.sc, s.Policy)
	switch {
	case s.Fate == judge.Sticks:
		return Sentence{NotSettling, "No equilibrium",
			"in the end " + playing + ", though " + s.whoCouldGain() + " could gain " + rounded(s.Gap, 2) + "."}
	case s.Fate == judge.Balances && rests:
		return Sentence{Unstable, "Balanced", playing + ", but the least nudge could send play away."}
	case s.Fate == judge.Balances:
		return Sentence{Converging, "Converging", "in the end " + playing + ", but only while nothing nudges them."}
	case rests:
		return s.converged()
	}
	return Sentence{Converging, "Converging", "in the end " + outcome(s.sc, s.Ending) + s.howLong() + "."}
}

func (s speaker) converged() Sentence {
	detail := outcome(s.sc, s.Ending) + "."
	if s.noisy() {
		detail += " Noise had not moved them by round " + wording.Count(max(s.Until, s.now.Number)) + "."
	}
	return Sentence{Converged, "Converged", detail}
}

// restless words the fates in which play keeps moving.
func (s speaker) restless() Sentence {
	switch s.Fate {
	case judge.Switches:
		between := "equilibria"
		if s.hasFixedPlayer() {
			between = "places of rest"
		}
		return Sentence{NotSettling, "Switching",
			s.present() + "over " + s.roundsPlayed() + ", noise moves play back and forth between " + between + "."}
	case judge.Hovers:
		if !s.Located {
			return Sentence{NotSettling, "Hovering", s.present() + "noise keeps play moving."}
		}
		spread := "within 1% of that"
		if s.Deviation >= judge.Visible {
			spread = "about " + rounded(100*s.Deviation, 1) + "% to either side"
		}
		return Sentence{NotSettling, "Hovering",
			"on average " + play(s.sc, s.Policy) + " in the long run; noise keeps play " + spread + "."}
	case judge.AverageSettles:
		return Sentence{NotSettling, "Only the average converges",
			"over time " + play(s.sc, s.Policy) + ", but play keeps cycling."}
	}
	moving := "play keeps cycling"
	if s.noisy() {
		moving = "noisy play keeps wandering"
	}
	return Sentence{NotSettling, "Not settling", moving + ", and comes to rest at no equilibrium."}
}

// undecided says what play is doing now, and no more.
func (s speaker) undecided() Sentence {
	switch {
	case s.noisy():
		return Sentence{Undecided, "No verdict",
			s.present() + "under noise, " + s.roundsPlayed() + " do not show where play ends."}
	case s.now.Gap <= s.Threshold:
		return Sentence{Undecided, "At rest", s.present() + "whether play would stay after a nudge is not known."}
	}
	return Sentence{Undecided, "Too slow to tell",
		s.present() + "even " + s.roundsPlayed() + " do not show whether play settles."}
}

// present is a first clause on the present strategies, if they are known.
func (s speaker) present() string {
	if s.now.Policy == nil {
		return ""
	}
	return "now " + play(s.sc, s.now.Policy) + "; "
}

// howLong says when play arrives, unless it visibly has.
func (s speaker) howLong() string {
	switch {
	case s.passed(s.ArrivesAt) || s.now.Policy != nil && s.within(judge.Visible):
		return ""
	case s.ArrivesAt >= 0:
		if about := int(wording.Rounded(float64(s.ArrivesAt), 2)); about > s.now.Number {
			return "; that takes about " + wording.Plural(about, "round")
		}
	case s.now.Number < s.Until:
		return "; that takes over " + wording.Plural(s.Until, "round")
	}
	return ""
}

func (s speaker) roundsPlayed() string { return wording.Plural(max(s.Until, s.now.Number), "round") }

// passed reports whether the run is at or past a round, which is −1 if it never came.
func (s speaker) passed(round int) bool { return round >= 0 && s.now.Number >= round }

// within reports whether the present strategies are near those of the ending, as far as is known.
func (s speaker) within(distance float64) bool {
	return s.now.Policy == nil || slices.EqualFunc(s.now.Policy, s.Policy, func(now, end []float64) bool {
		return len(now) == len(end) && floats.Distance(now, end, math.Inf(1)) <= distance
	})
}

func (s speaker) noisy() bool { return s.sc.Learning.Feedback != learn.Exact }

func (s speaker) hasFixedPlayer() bool {
	for i := range s.sc.Players {
		if !s.sc.RuleOf(i).Learns() {
			return true
		}
	}
	return false
}

func (s speaker) whoCouldGain() string {
	if s.hasFixedPlayer() {
		return "a player who does not learn"
	}
	return "a player"
}

// revivesAnAction reports whether multiplying a weight of 0 has visibly raised it, as its formula alone could not.
func (s speaker) revivesAnAction() bool {
	for i, p := range s.sc.Players {
		for k, weight := range p.Start {
			if weight == 0 && s.sc.RuleOf(i).Info().Paper && s.Policy[i][k] > judge.Visible {
				return true
			}
		}
	}
	return false
}
