package exercise

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"polyplay/app/internal/course/lesson"
	"polyplay/app/internal/document/edit"
	"polyplay/app/internal/view"
	"polyplay/app/internal/view/words"
	"polyplay/solver/experiment"
	"polyplay/solver/game"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
	"polyplay/wasm/protocol"
)

const (
	// near is how far a probability may lie from a choice's, for the choice to be right. A temperature keeps play a
	// little off any Nash equilibrium.
	near = 0.1
	// same is the difference that the whole percentages of a description cannot show.
	same = 0.005
	// mostPlaces is how many places to settle in are offered, beside "somewhere else" and "never".
	mostPlaces = 3
)

func distance(a, b game.Profile) float64 {
	return floats.Distance(slices.Concat(a...), slices.Concat(b...), math.Inf(1))
}

// predict asks where play ends. Its answer rests on the same verdict that the student sees after the run.
func (s source) predict() (lesson.Step, error) {
	end, settles, err := s.ending()
	if err != nil {
		return lesson.Step{}, err
	}
	listed, err := ask(s.pool, protocol.Equilibria, s.gameOnly())
	if err != nil {
		return lesson.Step{}, err
	}
	step := lesson.Step{Heading: "Where does learning end?", Matrices: true, Show: view.Parts{scenario.ShowGraph}}
	if s.isPair() {
		step.Show = view.Parts{scenario.ShowStrategies}
		step.Display = view.OpeningView(s.Scenario, nil).Strategies
	}
	last := end.Strategies[learn.Last]
	step.Question = s.question(listed, last, settles)
	step.Claims = []lesson.Claim{{Condition: lesson.Condition{
		Of: scenario.NEGap, AtLeast: new(words.Rounded(end.Measures[learn.Last].NEGap/2, 1)),
	}}}
	if settles {
		step.Claims = claimsOf(last)
	}
	return step, nil
}

// ending returns the end of the run, if it is clear by then whether play settles.
func (s source) ending() (end protocol.Outcome, settles bool, err error) {
	if end, err = ask(s.pool, protocol.PlayToEnd, s.Scenario); err != nil {
		return end, false, err
	}
	if distance(edit.Starts(s.Scenario), end.Strategies[learn.Last]) < same {
		return end, false, errors.New("play ends where it starts, so move a player’s start first")
	}
	outlook, err := ask(s.pool, protocol.Foresee, s.Scenario)
	if err != nil {
		return end, false, err
	}
	last := end.Strategies[learn.Last]
	switch kind := outlook.VerdictOn(s.Scenario, s.Rounds, end.Measures[learn.Last].QREGap, last).Kind; {
	case kind == experiment.NotSettling:
		return end, false, nil
	case kind == experiment.Converged,
		kind == experiment.Converging && outlook.ArrivesAt >= 0 && outlook.ArrivesAt <= s.Rounds:
		return end, true, nil
	}
	return end, false, errors.New("that is still open in round " + words.Count(s.Rounds) + ", so add rounds first")
}

// places returns those that a student may expect play to end in, the nearest to its end first. No other is near it.
func (s source) places(listed protocol.Listed, end game.Profile) (places []game.Profile) {
	for _, found := range listed.Equilibria {
		places = append(places, found.Policy)
	}
	if s.isPair() && len(places) < mostPlaces {
		places = append(places, s.bestForBoth())
	}
	slices.SortStableFunc(places,
		func(a, b game.Profile) int { return cmp.Compare(distance(a, end), distance(b, end)) })
	var offered []game.Profile
	for _, place := range places {
		readsAlike := func(other game.Profile) bool { return s.describe(other) == s.describe(place) }
		if len(offered) < mostPlaces && (offered == nil || distance(place, end) > near) &&
			!slices.ContainsFunc(offered, readsAlike) {
			offered = append(offered, place)
		}
	}
	return offered
}

// bestForBoth returns the cell of a pair's table with the largest total, which tempts whether or not it is stable.
func (s source) bestForBoth() game.Profile {
	edge, reverse := s.Edges[0], s.Edges[0].ReversePayoff()
	best, bestRow, bestColumn := math.Inf(-1), 0, 0
	for row, payoffs := range edge.Payoff {
		for column, payoff := range payoffs {
			if total := payoff + reverse[column][row]; total > best {
				best, bestRow, bestColumn = total, row, column
			}
		}
	}
	cell := s.Game().Split(make([]float64, s.Game().Size()))
	cell[edge.From][bestRow], cell[edge.To][bestColumn] = 1, 1
	return cell
}

func (s source) question(listed protocol.Listed, end game.Profile, settles bool) *lesson.Question {
	const elsewhere, never = "They settle somewhere else", "They never settle"
	start := s.describe(edit.Starts(s.Scenario))
	q := &lesson.Question{
		Prompt:      s.learners() + " They start with " + start + ". Where do they end up?",
		Explanation: "In round " + words.Count(s.Rounds) + " they are still moving.",
	}
	right, missed := never, "That is an equilibrium, but these learners do not come to rest there."
	replies := map[string]string{elsewhere: "They come to rest nowhere.", never: "Play does come to rest."}
	if settles {
		right, missed = elsewhere, "That is an equilibrium, but not where play goes from this start."
		replies[elsewhere] = "They end near one of the places on offer."
		q.Explanation = "They end with " + s.describe(end) + "."
	}
	for _, place := range s.places(listed, end) {
		choice := s.choice(place, listed)
		q.Choices, replies[choice] = append(q.Choices, choice), missed
		if err := lesson.JudgeEquilibrium(s.Scenario, place); err != nil {
			replies[choice] = "That is no equilibrium: " + err.Error() + "."
		}
		if settles && distance(place, end) <= near {
			right = choice
		}
	}
	if right == elsewhere && s.HasKL() {
		q.Explanation += " Their temperature keeps them trying worse actions, and so away from Nash."
	}
	// The order must not tell which place is the nearest.
	slices.Sort(q.Choices)
	q.Choices, replies[right] = append(q.Choices, elsewhere, never), ""
	q.Answer = slices.Index(q.Choices, right) + 1
	for _, choice := range q.Choices {
		q.Replies = append(q.Replies, replies[choice])
	}
	return q
}

// choice names a place. The numbers of a game's only mix would answer the exercise's step before.
func (s source) choice(place game.Profile, listed protocol.Listed) string {
	mixed := slices.DeleteFunc(slices.Clone(listed.Equilibria), protocol.IsPure)
	unique := listed.Complete || len(listed.Equilibria) == 1
	if unique && len(mixed) == 1 && distance(mixed[0].Policy, place) == 0 {
		return "At or near the mixed equilibrium"
	}
	return "With " + s.describe(place) + ", or nearly"
}

// learners says how the players learn.
func (s source) learners() string {
	if slices.ContainsFunc(s.Players, func(p scenario.Player) bool { return p.Rule != "" || p.Delay != nil }) {
		return "Now the players learn, not all in the same way."
	}
	settings := strings.ToLower(s.Learning.Rule.Info().Name) + ", " + s.Delay.Describe()
	if s.HasKL() {
		settings += ", temperature " + words.Number(s.Learning.Tau)
	}
	return "Now the players learn (" + settings + ")."
}

// describe writes "Ann on Stag; Bo on 75% Stag and 25% Hare", or "everyone on Stag".
func (s source) describe(profile game.Profile) string {
	var plays, named []string
	for player, strategy := range profile {
		plays = append(plays, describeStrategy(strategy, s.Players[player].Actions))
		named = append(named, lesson.PlayerName(s.Scenario, player)+" on "+plays[player])
	}
	switch {
	case len(slices.Compact(plays)) > 1:
		return strings.Join(named, "; ")
	case s.isPair():
		return "both on " + plays[0]
	}
	return "everyone on " + plays[0]
}

func describeStrategy(strategy []float64, actions []string) string {
	switch likeliest := floats.MaxIdx(strategy); {
	case strategy[likeliest] >= 1-same:
		return actions[likeliest]
	case strategy[likeliest]-slices.Min(strategy) < same:
		return "an even mix"
	}
	var shares []string
	for action, probability := range strategy {
		if probability >= same {
			shares = append(shares, words.Percent(probability)+" "+actions[action])
		}
	}
	return strings.Join(shares, " and ")
}

// claimsOf pins down each player's likeliest action at the end.
func claimsOf(end game.Profile) (claims []lesson.Claim) {
	for player, strategy := range end {
		action := floats.MaxIdx(strategy)
		percent := math.Round(100 * strategy[action])
		claims = append(claims, lesson.Claim{Condition: lesson.Condition{
			Of: "probability", Player: player + 1, Action: action + 1,
			AtLeast: new((percent - 1) / 100), AtMost: new((percent + 1) / 100),
		}})
	}
	return claims
}
