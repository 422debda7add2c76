// Package outcomes reads and writes the formats that list every outcome of a
// game, Gambit's .nfg and GameTracer's .gam, and recovers the edges from such a list.
package outcomes

import (
	"fmt"
	"math"

	"polyplay/solver/internal/limit"
	"polyplay/solver/internal/number"
	"polyplay/solver/scenario"
)

// listing is a game as .nfg and .gam list it: a payoff for every player in
// every outcome, with the first player's action changing fastest.
type listing struct {
	players []scenario.Player
	count   int
	// stride is how far one step in each player's action moves in the list.
	stride []int
	// payoffs holds a list for each player.
	payoffs [][]float64
}

// countOutcomes holds a game's size to the limits.
func countOutcomes(actions []int) (int, error) {
	count := 1
	for _, n := range actions {
		count *= n
		if err := limit.CheckOutcomes(count); err != nil {
			return 0, fmt.Errorf("this format lists every outcome, and the game has %w", err)
		}
	}
	if err := limit.CheckListed(int(min(int64(count)*int64(len(actions)), limit.Listed+1))); err != nil {
		return 0, fmt.Errorf("this format lists every outcome, and the game has %w", err)
	}
	return count, nil
}

// newListing returns all-zero payoffs for players that countOutcomes has accepted.
func newListing(players []scenario.Player) listing {
	o := listing{players: players, count: 1}
	for _, p := range players {
		o.stride = append(o.stride, o.count)
		o.count *= len(p.Actions)
	}
	for range players {
		o.payoffs = append(o.payoffs, make([]float64, o.count))
	}
	return o
}

func (o listing) actions(player int) int { return len(o.players[player].Actions) }

// listOutcomes adds up each player's edges in every outcome.
func listOutcomes(s scenario.Scenario) (listing, error) {
	if _, err := countOutcomes(s.Game().Actions); err != nil {
		return listing{}, fmt.Errorf("%w; save it as .json", err)
	}
	o := newListing(s.Players)
	norms := make([]float64, len(s.Players))
	for _, e := range s.Edges {
		reverse := e.ReversePayoff()
		norms[e.From] += e.Payoff.Norm()
		norms[e.To] += reverse.Norm()
		for at := range o.count {
			r, c := at/o.stride[e.From]%len(e.Payoff), at/o.stride[e.To]%len(reverse)
			o.payoffs[e.From][at] += e.Payoff[r][c]
			o.payoffs[e.To][at] += reverse[c][r]
		}
	}
	for i, degree := range s.Game().Degrees() {
		// Gambit reads decimals exactly, so 0.1 + 0.2 must be written 0.3 for
		// a zero-sum game to be zero-sum there.
		tidy := tidier(norms[i], float64(degree-1)*epsilon*norms[i])
		for at, x := range o.payoffs[i] {
			o.payoffs[i][at] = tidy(x)
			if err := limit.CheckPayoff(x); err != nil {
				return listing{}, fmt.Errorf("added up over a player's edges, %w", err)
			}
		}
	}
	return o, nil
}

// epsilon is the relative spacing of float64.
const epsilon = 0x1p-52

// tidier returns a function that undoes rounding error: it moves a number, by
// no more than noise, to a decimal with ten digits on the scale of norm.
func tidier(norm, noise float64) func(float64) float64 {
	places := 0
	for places < 22 && norm*math.Pow10(places) < 1e9 { // 1e22 is the last exact power of ten
		places++
	}
	scale := math.Pow10(places)
	return func(x float64) float64 {
		if short := math.Round(x*scale) / scale; math.Abs(short-x) <= noise {
			return short + 0 // which turns −0 into 0
		}
		return x
	}
}

// appendPayoff adds a payoff and a separator to a file that we could read back.
func appendPayoff(out []byte, x float64, endsLine bool) ([]byte, error) {
	out = append(number.Append(out, x), ' ')
	if endsLine {
		out[len(out)-1] = '\n'
	}
	if len(out) > limit.FileBytes {
		return nil, fmt.Errorf("listing every outcome makes the file %w; save it as .json", limit.ErrFile)
	}
	return out, nil
}
