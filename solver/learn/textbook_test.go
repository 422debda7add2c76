package learn_test

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"polyplay/solver/delay"
	"polyplay/solver/game"
	"polyplay/solver/internal/sample"
	"polyplay/solver/internal/simplex"
	"polyplay/solver/learn"
)

// textbook is Algorithm 1 as the paper writes it, keeping every round.
type textbook struct {
	// Each is indexed by round. The predictions go one round further.
	policies, predictions, payoffs []game.Profile
	// from[i][t] is κ.
	from [][]int
}

func playByTheBook(g game.Game, c learn.Config, rounds int) textbook {
	b := textbook{from: make([][]int, len(g.Actions))}
	policy := g.Split(slices.Repeat([]float64{1}, g.Size()))
	var specs []delay.Spec
	for i, p := range c.Players {
		copy(policy[i], p.Start)
		policy[i] = reweigh(policy[i], policy[i], 0, 0)
		specs = append(specs, p.Delay)
	}
	b.predictions = append(b.predictions, policy)
	streams, late := delay.Streams(specs, c.Seed), make([]int32, 1)
	for t := 0; t <= rounds; t++ {
		b.payoffs = append(b.payoffs, sample.Payoffs(g, b.predictions[t]))
		policy = slices.Clone(policy)
		prediction := make(game.Profile, len(policy))
		for i, p := range c.Players {
			streams[i].Fill(late)
			b.from[i] = append(b.from[i], max(t-int(late[0]), 0))
			received := b.payoffs[b.from[i][t]][i]
			if t >= 1 {
				policy[i] = reweigh(policy[i], received, p.Eta, c.Tau)
			}
			prediction[i] = reweigh(policy[i], received, p.EtaBar, c.Tau)
		}
		b.policies, b.predictions = append(b.policies, policy), append(b.predictions, prediction)
	}
	return b
}

func reweigh(policy, payoff []float64, eta, tau float64) []float64 {
	next, sum := make([]float64, len(policy)), 0.0
	for k, p := range policy {
		next[k] = math.Pow(p, 1-eta*tau) * math.Exp(eta*payoff[k])
		sum += next[k]
	}
	for k := range next {
		next[k] /= sum
	}
	return next
}

// hindsight returns a player's regret and mean prediction.
func (b textbook) hindsight(player int, tau float64) (regret float64, mean []float64) {
	rounds := float64(len(b.policies) - 1)
	gains, mean := make([]float64, len(b.policies[0][player])), make([]float64, len(b.policies[0][player]))
	for t := 1; t < len(b.policies); t++ {
		for k, p := range b.predictions[t][player] {
			gains[k] += b.payoffs[t][player][k]
			mean[k] += p / rounds
			regret -= p * (b.payoffs[t][player][k] - tau*math.Log(p))
		}
	}
	if tau == 0 {
		return regret + slices.Max(gains), mean
	}
	sum := 0.0
	for _, gain := range gains {
		sum += math.Exp(gain / (tau * rounds))
	}
	return regret + tau*rounds*math.Log(sum), mean
}

func compareWithTheBook(t rapid.TB, g game.Game, c learn.Config, rounds int, regretTolerance float64) {
	b, s := playByTheBook(g, c, rounds), simulate(t, g, c)
	s.Advance(rounds)
	for i, p := range c.Players {
		regret, mean := b.hindsight(i, c.Tau)
		requireClose(t, "regret", s.Regret()[i:i+1], []float64{regret}, regretTolerance)
		requireClose(t, "average", s.Strategy(learn.Average)[i], mean, 1e-9)
		requireClose(t, "policy", s.Strategy(learn.Last)[i], b.policies[rounds][i], 1e-9)
		requireClose(t, "prediction", s.Strategy(learn.Prediction)[i], b.predictions[rounds][i], 1e-9)
		value := simplex.Dot(b.predictions[rounds][i], b.payoffs[rounds][i])
		requireClose(t, "value", s.Values(learn.Prediction)[i:i+1], []float64{value}, 1e-9)

		var late []int
		for round := max(rounds-47, 0); round <= rounds; round++ {
			late = append(late, round-b.from[i][round])
		}
		if !slices.Equal(s.RecentDelays(i), late) {
			t.Fatalf("delays %v, want %v", s.RecentDelays(i), late)
		}
		u := s.LastUpdate(i)
		if u.Round != rounds || u.From != b.from[i][rounds] || u.Eta != p.Eta || u.EtaBar != p.EtaBar {
			t.Fatalf("update %+v, want one from round %d", u, b.from[i][rounds])
		}
		want := slices.Concat(
			b.payoffs[u.From][i], b.policies[rounds-1][i], b.policies[rounds][i], b.predictions[rounds+1][i])
		requireClose(t, "update", slices.Concat(u.Payoff, u.Before, u.Policy, u.NextPrediction), want, 1e-9)
	}
}

func TestSimulationFollowsTheTextbook(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, c := drawRun(t, delay.Kinds()...)
		compareWithTheBook(t, g, c, rapid.IntRange(1, 300).Draw(t, "rounds"), 1e-9)
	})
}

// These runs end just after a new block of delays, and after totals have been
// carried over. The textbook's own sums lose about 1e-8 on the way.
func TestLongRunsFollowTheTextbook(t *testing.T) {
	for _, kind := range delay.Kinds() {
		for _, rounds := range []int{1024, 2050, 1<<14 + 3} {
			late := delay.Spec{Kind: kind, Rounds: 1 + rounds%2*5, Mean: 2, Pattern: []int{4, 0, 1}}
			g, c := common(t, game.Random{Graph: game.Ring, Players: 3, Actions: 3}, learn.OMWU2, 0.01, late)
			compareWithTheBook(t, g, c, rounds, 1e-7)
		}
	}
}
