package experiment

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"polyplay/solver/internal/number"
	"polyplay/solver/internal/text"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
)

// VerdictKind is the word for how a run stands in some round.
type VerdictKind string

// The kinds of verdict.
const (
	Converged   VerdictKind = "converged"    // play is at an equilibrium, and would return after a nudge or stay nearby
	Unstable    VerdictKind = "unstable"     // play is at rest on an equilibrium that repels
	Converging  VerdictKind = "converging"   // play will get there
	NotSettling VerdictKind = "not-settling" // it will not
	Undecided   VerdictKind = "undecided"    // the evidence does not say
)

// Verdict says how a run stands.
type Verdict struct {
	Kind VerdictKind
	// Sentence is Heading, a colon and Detail. Detail gives the outcome first, and holds the players' own names.
	Sentence, Heading, Detail string
}

func newVerdict(kind VerdictKind, heading, detail string) Verdict {
	return Verdict{Kind: kind, Heading: heading, Detail: detail, Sentence: heading + ": " + detail}
}

// Verdict judges the run that the outlook is of, in a round in which its last iterate has
// the given QRE gap. The gap may be NaN if it is not known.
func (o Outlook) Verdict(sc scenario.Scenario, round int, gap float64) Verdict {
	// A tolerance near the threshold stops the run just short of it.
	arrived := o.SettlesAt >= 0 && round >= o.SettlesAt ||
		round > o.Until && gap <= o.Threshold || gap < min(sc.Tolerance, 1e4*o.Threshold)
	switch {
	case o.Fate == Settles && arrived:
		return newVerdict(Converged, "Converged", o.outcome(sc)+".")
	case o.Fate == Settles:
		return newVerdict(Converging, "Converging", "in the end "+o.outcome(sc)+o.when(round)+".")
	case o.Fate == Balances && arrived:
		return newVerdict(Unstable, "Balanced", o.play(sc)+", but the least nudge would send play away.")
	case o.Fate == Balances:
		return newVerdict(Converging, "Converging", "in the end "+o.play(sc)+", but only while nothing nudges them.")
	case round > o.Until && gap <= o.Threshold:
		return newVerdict(Converged, "Converged", "nobody gains by changing its strategy.")
	case o.Fate == Unknown:
		return newVerdict(Undecided, "Too slow to tell",
			"even "+count(o.Until, "round")+" do not show whether play settles.")
	}
	return o.failure(sc)
}

// failure words the fates in which play does not reach an equilibrium.
func (o Outlook) failure(sc scenario.Scenario) Verdict {
	switch o.Fate {
	case Sticks:
		return newVerdict(NotSettling, "No equilibrium", "in the end "+o.play(sc)+
			", though a player who does not learn could gain "+rounded(o.Gap, 2)+".")
	case Hovers:
		return newVerdict(NotSettling, "Hovering", fmt.Sprintf("on average %s; noise keeps play about %s points from that.",
			o.play(sc), rounded(100*o.Deviation, 1)))
	case Lingers:
		return newVerdict(NotSettling, "Not settling",
			"after a million rounds play still cycles, with a gap of about "+rounded(o.Gap, 2)+".")
	case AverageSettles:
		return newVerdict(NotSettling, "Only the average converges", "over time "+o.play(sc)+", but play keeps cycling.")
	}
	if sc.Learning.Feedback != learn.Exact {
		return newVerdict(NotSettling, "Not settling",
			"noisy play keeps wandering, with a gap of about "+rounded(o.Gap, 2)+".")
	}
	return newVerdict(NotSettling, "Not settling", "play keeps cycling, with a gap of about "+rounded(o.Gap, 2)+".")
}

// when says how long play will take to settle.
func (o Outlook) when(round int) string {
	switch {
	case o.SettlesAt >= 0:
		return "; that takes about " + count(int(significant(float64(o.SettlesAt), 2)), "round")
	case round < o.Until:
		return "; that takes over " + count(int(significant(0.95*float64(o.Until), 1)), "round")
	}
	return ""
}

// outcome says what the players do and earn.
func (o Outlook) outcome(sc scenario.Scenario) string {
	// What is left of a payoff of 0 at the threshold is not worth showing.
	unit := math.Pow(10, math.Floor(math.Log10(max(slices.Max(o.Values), -slices.Min(o.Values), o.Threshold*1e5, 1e-300)))-2)
	if sc.HasKL() {
		unit = max(unit, math.Pow(10, math.Floor(math.Log10(o.Threshold*1e6))))
	}
	earned := make([]string, len(o.Values))
	for i, value := range o.Values {
		earned[i] = rounded(math.Round(value/unit)*unit, 3)
	}
	switch {
	case len(earned) == 1:
		return o.play(sc) + " and earns " + earned[0]
	case allSame(earned):
		return o.play(sc) + ", and each earns " + earned[0]
	case len(earned) == 2:
		return o.play(sc) + ", and they earn " + earned[0] + " and " + earned[1]
	}
	low, high := slices.Index(o.Values, slices.Min(o.Values)), slices.Index(o.Values, slices.Max(o.Values))
	return o.play(sc) + ", and they earn from " + earned[low] + " to " + earned[high]
}

// play says what the players do.
func (o Outlook) play(sc scenario.Scenario) string {
	verbs, phrases := make([]string, len(sc.Players)), make([]string, len(sc.Players))
	for i, p := range sc.Players {
		verbs[i], phrases[i] = describeStrategy(o.Policy[i], p.Actions)
	}
	alone := func(i int) string {
		return text.Brief(sc.Players[i].Name) + map[string]string{"play": " plays ", "mix": " mixes "}[verbs[i]] + phrases[i]
	}
	everyone := "all " + count(len(verbs), "player")
	if len(verbs) == 2 {
		everyone = "both"
	}
	switch {
	case len(verbs) == 1:
		return alone(0)
	case allSame(verbs) && allSame(phrases):
		return everyone + " " + verbs[0] + " " + phrases[0]
	case len(verbs) == 2:
		return alone(0) + " while " + alone(1)
	case !slices.Contains(verbs, "mix"):
		return everyone + " keep to one action each"
	case !slices.Contains(verbs, "play"):
		return everyone + " mix their actions"
	}
	return "some players mix while others keep to one action"
}

// describeStrategy returns "play" and an action, or "mix" and how. It leaves out what rounds to 0%.
func describeStrategy(strategy []float64, actions []string) (verb, phrase string) {
	var used []int
	for k, p := range strategy {
		if p >= 0.005 {
			used = append(used, k)
		}
	}
	switch {
	case len(used) == 1 && strategy[used[0]] > 0.98:
		return "play", text.Brief(actions[used[0]])
	case (slices.Max(strategy)-slices.Min(strategy))*float64(len(strategy)) < 0.02:
		return "mix", "evenly"
	case len(used) > 3:
		return "mix", count(len(used), "action")
	case len(used) < 2:
		return "mix", "many actions"
	}
	shares := make([]string, len(used))
	for i, k := range used {
		shares[i] = fmt.Sprintf("%.0f%% %s", 100*strategy[k], text.Brief(actions[k]))
	}
	return "mix", strings.Join(shares[:len(used)-1], ", ") + " and " + shares[len(used)-1]
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return number.Grouped(n) + " " + noun + "s"
}

func allSame(words []string) bool {
	return !slices.ContainsFunc(words, func(word string) bool { return word != words[0] })
}

// rounded writes a number to so many significant digits, for reading.
func rounded(x float64, digits int) string {
	if x == 0 {
		return "0"
	}
	return strings.Replace(number.Format(significant(x, digits)), "-", "−", 1)
}

// significant rounds a number to so many significant digits.
func significant(x float64, digits int) float64 {
	rounded, err := strconv.ParseFloat(strconv.FormatFloat(x, 'e', digits-1, 64), 64)
	if err != nil {
		return x
	}
	return rounded
}
