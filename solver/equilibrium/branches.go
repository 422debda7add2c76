package equilibrium

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"polyplay/solver/game"
)

// Diagram shows the QREs of a game over the temperatures that Path covers.
type Diagram struct {
	// Branches lists curves of QREs, the principal one first. Each runs in order
	// along its curve, so its temperature may fall and rise again.
	Branches [][]Waypoint
	// Whole is set if every branch that ends at an isolated Nash equilibrium is
	// there. That can be known only with two players, or with one QRE.
	Whole bool
}

// Branches follows the principal branch and, in a small game, the branch from
// each Nash equilibrium that All lists. A branch that is lost ends early.
func Branches(ctx context.Context, g game.Game) (Diagram, error) {
	if err := g.Validate(); err != nil {
		return Diagram{}, err
	}
	if game.Classify(g).Class.HasUniqueQRE() {
		const points = 48
		path, err := Path(ctx, g, points)
		if len(path) < 2 {
			return Diagram{}, err
		}
		return Diagram{Branches: [][]Waypoint{path}, Whole: err == nil}, ctx.Err()
	}
	s := newSurvey(g, 0)
	err := s.explore(ctx)
	return s.Diagram, err
}

// QREs returns the QREs at a temperature that lie on the curves that Branches
// follows. The first is the one that QRE returns.
func QREs(ctx context.Context, g game.Game, tau float64) ([]Solution, error) {
	first, err := QRE(ctx, g, tau)
	if err != nil {
		return nil, err
	}
	if g.Size() > smallGame || game.Classify(g).Class.HasUniqueQRE() {
		return []Solution{first}, nil
	}
	s := newSurvey(g, tau)
	s.qres = []Solution{first}
	err = s.explore(ctx)
	return s.qres, err
}

// The branches from Nash equilibria are followed in a game with at most so many actions, and from so many.
const smallGame, mostSeeds = 40, 64

// survey draws the diagram of a general-sum game or, given a temperature, collects the QREs there.
type survey struct {
	Diagram
	*tracer
	qres                     []Solution
	wanted, coldest, hottest float64
	// ends lists where the branches so far meet the freezing temperature.
	ends [][]float64
}

func newSurvey(g game.Game, wanted float64) *survey {
	s := &survey{tracer: newTracer(newPoint(g)), wanted: wanted}
	s.coldest, s.hottest = s.window()
	return s
}

func (s *survey) explore(ctx context.Context) error {
	small := s.game.Size() <= smallGame
	bottom := s.coldest
	if small {
		bottom = s.freezing()
	}
	if s.wanted > 0 {
		bottom = min(bottom, s.wanted)
	}
	err := s.startHot(ctx, s.hottest)
	if err == nil {
		err = s.follow(ctx, bottom)
	}
	if len(s.Branches) == 0 && s.wanted == 0 {
		return failure(ctx, "the principal branch", err)
	}
	if !small {
		return ctx.Err()
	}
	list, _ := All(ctx, s.game)
	s.Whole = err == nil && list.Complete && len(list.Equilibria) <= mostSeeds
	for _, nash := range list.Equilibria[:min(len(list.Equilibria), mostSeeds)] {
		// The extreme point of a component need not have a branch.
		if s.startCold(ctx, nash.Policy, bottom) != nil || slices.ContainsFunc(s.ends, s.isAt) {
			continue
		}
		s.ends = append(s.ends, slices.Clone(s.policy))
		if s.follow(ctx, bottom) != nil {
			s.Whole = false
		}
	}
	return ctx.Err()
}

func (p *point) isAt(policy []float64) bool {
	return floats.Distance(p.policy, policy, math.Inf(1)) < 1e-6
}

// follow records the curve from the present point until it is at the bottom temperature.
func (s *survey) follow(ctx context.Context, bottom float64) (err error) {
	stops := []float64{bottom, s.wanted}
	if s.wanted == 0 {
		stops = []float64{bottom, s.coldest, s.hottest}
	}
	var branch []Waypoint
	for moved := false; err == nil; moved = true {
		s.pace = 1
		drawn := s.wanted == 0 && s.tau >= s.coldest && s.tau <= s.hottest
		if drawn || s.tau == s.wanted {
			var qre Solution
			qre, err = s.certify()
			if err != nil {
				break
			}
			branch = s.record(branch, qre)
		}
		if moved && s.tau == bottom {
			s.ends = append(s.ends, slices.Clone(s.policy))
			break
		}
		if len(s.ends) > 0 && s.heading.lambda < 0 && s.tau >= s.hottest {
			// Only the principal branch is ever this hot, and it has been followed as far as it can be.
			return nil
		}
		err = s.advance(ctx, stops...)
	}
	if len(branch) > 1 {
		s.Branches = append(s.Branches, branch)
	}
	return err
}

func (s *survey) record(branch []Waypoint, qre Solution) []Waypoint {
	if s.wanted == 0 {
		// Short steps make a smooth line.
		s.pace = 0.25
		return append(branch, Waypoint{Tau: s.tau, Policy: qre.Policy, NEGap: qre.NEGap})
	}
	if !slices.ContainsFunc(s.qres, func(known Solution) bool { return s.isAt(slices.Concat(known.Policy...)) }) {
		s.qres = append(s.qres, qre)
	}
	return nil
}
