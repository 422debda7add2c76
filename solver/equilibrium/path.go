package equilibrium

import (
	"context"
	"math"

	"polyplay/solver/game"
)

// Waypoint is the QRE at one temperature.
type Waypoint struct {
	Tau    float64      `json:"tau"`
	Policy game.Profile `json:"policy"`
	NEGap  float64      `json:"neGap"`
}

// window returns the range of temperatures that Path and Branches cover.
func (p *point) window() (coldest, hottest float64) {
	scale := 2 * p.operator.Spread
	if scale == 0 {
		scale = 1
	}
	return 1e-3 * scale, 30 * scale
}

// Path returns the QRE at the given number of temperatures, which fall evenly
// on a log scale from thirty times the payoffs' range, where play is nearly
// uniform, to a thousandth of it, where it is nearly a Nash equilibrium. If one
// cannot be certified, it returns those before it along with the error.
func Path(ctx context.Context, g game.Game, points int) ([]Waypoint, error) {
	branch, err := newPrincipal(ctx, g)
	if err != nil {
		return nil, err
	}
	coldest, hottest := branch.window()
	var path []Waypoint
	for point := range points {
		tau := hottest * math.Pow(coldest/hottest, float64(point)/float64(max(1, points-1)))
		solution, err := branch.solve(ctx, tau)
		if err != nil {
			return path, err
		}
		path = append(path, Waypoint{Tau: tau, Policy: solution.Policy, NEGap: solution.NEGap})
	}
	return path, nil
}
