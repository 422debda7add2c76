package judge

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"polyplay/solver/equilibrium"
	"polyplay/solver/game"
	"polyplay/solver/internal/analysis"
)

// Mark is an equilibrium as the learners meet it.
type Mark struct {
	Pull Pull
	// Policy is where play rests: the Nash equilibrium itself or, for rules with a
	// temperature, the QRE that it becomes. It is nil if there is none, or none is known.
	Policy game.Profile
}

// Marks says what becomes of play beside each of the game's Nash equilibria.
func (j *Judge) Marks(ctx context.Context, nashes []game.Profile) ([]Mark, error) {
	marks := make([]Mark, len(nashes))
	// If only some players have a temperature, play rests neither at Nash equilibria nor at QREs.
	for index, nash := range nashes {
		if j.warm == 0 && j.keepsFixedPlayers(nash) {
			marks[index].Policy = nash
		} else if j.allWarm() {
			qre, err := equilibrium.Warm(ctx, j.analysis.Game, nash, j.config.Tau)
			if marks[index].Policy = qre.Policy; errors.Is(err, equilibrium.ErrVanished) {
				marks[index].Pull = Absent
			}
		}
	}
	for index, mark := range marks {
		if mark.Policy == nil {
			continue
		}
		point, shared := slices.Concat(mark.Policy...), false
		for other, m := range marks {
			shared = shared || other != index && m.Policy != nil && apart(point, slices.Concat(m.Policy...)) < returned
		}
		switch {
		case shared && apart(point, slices.Concat(nashes[index]...)) > Visible:
			// The corners of a set of equilibria all become one QRE inside it, which says nothing of a corner.
		case meanApart(mark.Policy, nashes[index]) > wide/2:
			marks[index].Pull = Absent
		default:
			marks[index].Pull = j.markOf(ctx, point)
		}
	}
	return orCancelled(ctx, marks)
}

// meanApart returns how far the average player's strategy is from its other one.
func meanApart(a, b game.Profile) (mean float64) {
	for i := range a {
		mean += apart(a[i], b[i]) / float64(len(a))
	}
	return mean
}

// markOf returns the pull of an equilibrium. One that neither attracts nor repels gets no mark.
func (j *Judge) markOf(ctx context.Context, point []float64) Pull {
	if pull := j.test(ctx, point, true).pull; pull != neither {
		return pull
	}
	return NotKnown
}

// keepsFixedPlayers reports whether those who do not learn play their part of a profile.
func (j *Judge) keepsFixedPlayers(profile game.Profile) bool {
	for i, p := range j.config.Players {
		if j.learns(i) {
			continue
		}
		for k, chance := range profile[i] {
			own := 1 / float64(len(profile[i]))
			if p.Start != nil {
				own = p.Start[k] / floats.Sum(p.Start)
			}
			if math.Abs(own-chance) > nudgeSize {
				return false
			}
		}
	}
	return true
}

// Rests returns the points at which the learners are known to be able to rest, with their pulls. Of QREs, the
// principal one comes first.
func (j *Judge) Rests(ctx context.Context) ([]Mark, error) {
	var marks []Mark
	for _, point := range j.listRests(ctx) {
		marks = append(marks, Mark{j.markOf(ctx, point), j.analysis.Game.Split(point)})
	}
	return orCancelled(ctx, marks)
}

// listRests lists the unique QRE of any game, and the QREs or Nash equilibria of a small one.
func (j *Judge) listRests(ctx context.Context) [][]float64 {
	if j.listed || j.fixed > 0 {
		return j.rests
	}
	g := j.analysis.Game
	j.rests = nil
	switch {
	case j.allWarm():
		qre, err := j.analysis.QRE(ctx, j.config.Tau)
		qres := []equilibrium.Solution{qre}
		if errors.Is(err, analysis.ErrNoQRE) && g.Size() <= mostListed {
			qres, _ = equilibrium.QREs(ctx, g, j.config.Tau)
		} else if err != nil {
			qres = nil
		}
		for _, qre := range qres {
			j.rests = append(j.rests, slices.Concat(qre.Policy...))
		}
	case j.warm == 0 && g.Size() <= mostListed:
		list, _ := equilibrium.All(ctx, g)
		for _, nash := range list.Equilibria {
			j.rests = append(j.rests, slices.Concat(nash.Policy...))
		}
	}
	j.listed = ctx.Err() == nil
	return j.rests
}

// restNear returns the index of the listed rest that is nearest to a point, or −1 if none is within reach.
func (j *Judge) restNear(ctx context.Context, point []float64, reach float64) int {
	nearest := -1
	for index, rest := range j.listRests(ctx) {
		if distance := apart(rest, point); distance <= reach {
			nearest, reach = index, distance
		}
	}
	return nearest
}

// roundedToRest returns the listed rest that an average is visibly at, or else the average. What is left between
// them depends on the round in which the judge stopped.
func (j *Judge) roundedToRest(ctx context.Context, average []float64) []float64 {
	if index := j.restNear(ctx, average, Visible); index >= 0 {
		return j.rests[index]
	}
	return average
}

// testReached tests the point at which play has come to rest. A listed rest stands for it, so that the verdict and
// the marks speak of the very same point.
func (j *Judge) testReached(ctx context.Context, point []float64) tested {
	if index := j.restNear(ctx, point, nudgeSize); index >= 0 {
		return j.test(ctx, j.rests[index], true)
	}
	return j.test(ctx, point, false)
}

// allRestsRepel reports whether rests are listed, and play could stay at none of them.
func (j *Judge) allRestsRepel(ctx context.Context) bool {
	holds := func(point []float64) bool { return j.test(ctx, point, true).pull != Repels }
	return len(j.listRests(ctx)) > 0 && !slices.ContainsFunc(j.rests, holds)
}
