package pivot

import (
	"context"
	"math/big"

	"polyplay/solver/game"
	"polyplay/solver/internal/work"
)

// polyhedron holds the pairs of one player's strategy and a ceiling on what
// its opponent can earn against it. The strategies in extreme equilibria are
// among its vertices.
type polyhedron struct {
	shape
	// payoff is the opponent's, with a row for each of its actions.
	payoff game.Matrix
	// unit is the whole number that stands for a payoff of 1.
	unit            *big.Int
	bounded         *bounded
	exact           *exact
	quick, thorough *dictionary
	budget          *work.Budget
}

// vertex is known by the variables that are not 0 there. In a degenerate game many bases share one.
type vertex struct {
	positive, basis basis
	// strategy and ceiling are worked out only for a vertex that is in an equilibrium.
	strategy []*big.Rat
	ceiling  *big.Rat
}

func newPolyhedron(payoff game.Matrix, budget *work.Budget) *polyhedron {
	replies, actions := len(payoff), len(payoff[0])
	s := system{shape: shape{slacks: replies, rows: replies + 1, firstFree: actions + 1, columns: actions + 2}}
	s.payoffs = func(set func(r, c int, entry float64)) {
		for reply, row := range payoff {
			for action, entry := range row {
				set(reply, 1+action, entry)
			}
		}
	}
	s.units = func(set func(r, c int, entry float64)) {
		for reply := range replies {
			set(reply, s.firstFree, -1)
		}
		for c := range s.firstFree {
			set(replies, c, 1)
		}
	}
	cells, unit := wholeNumbers(s)
	p := &polyhedron{shape: s.shape, payoff: payoff, unit: unit, budget: budget}
	p.bounded, p.exact = newBounded(s.shape, cells, budget), newExact(s.shape, cells, budget)
	p.quick, p.thorough = newDictionary(s.shape, p.bounded), newDictionary(s.shape, p.exact)
	return p
}

// probability returns the variable of one of the player's own actions.
func (p *polyhedron) probability(action int) int { return p.rows + 1 + action }

// pureBasis returns the basis at which the player plays one action.
func (p *polyhedron) pureBasis(action int) basis {
	b, best := p.newBasis(), 0
	for reply, row := range p.payoff {
		b.toggle(reply)
		// Of tied replies the last has the least added to its slack.
		if row[action] >= p.payoff[best][action] {
			best = reply
		}
	}
	b.toggle(best)
	b.toggle(p.probability(action))
	b.toggle(p.rows + p.firstFree)
	return b
}

// vertices walks along the edges, outwards from the pure strategies. If it is
// cut short, it returns the vertices so far along with the error.
func (p *polyhedron) vertices(ctx context.Context) ([]*vertex, error) {
	var found []*vertex
	var queue []string
	seenBases, seenVertices := map[string]bool{}, map[string]bool{}
	visit := func(b basis) {
		p.budget.Charge(20 + len(b))
		if !seenBases[string(b)] {
			key := string(b)
			seenBases[key] = true
			queue = append(queue, key)
			// Memory is charged for too, so that the budget bounds it.
			p.budget.Charge(10 * (64 + len(b)))
		}
	}
	for action := range p.payoff[0] {
		visit(p.pureBasis(action))
	}
	var steps [][2]int
	for ; len(queue) > 0; queue = queue[1:] {
		if err := p.budget.Poll(ctx); err != nil {
			return found, err
		}
		v := &vertex{basis: basis(queue[0]), positive: p.newBasis()}
		solved := p.quick.moveTo(v.basis)
		steps = p.survey(p.quick, v, steps)
		if !solved || p.bounded.doubt {
			p.thorough.moveTo(v.basis)
			steps = p.survey(p.thorough, v, steps)
		}
		if !seenVertices[string(v.positive)] {
			seenVertices[string(v.positive)] = true
			found = append(found, v)
		}
		for _, step := range steps {
			v.basis.toggle(step[0])
			v.basis.toggle(step[1])
			visit(v.basis)
			v.basis.toggle(step[0])
			v.basis.toggle(step[1])
		}
	}
	return found, nil
}

// survey notes which variables are positive at a vertex, and lists those that
// enter and leave the basis along each edge. It reuses the memory of steps.
func (p *polyhedron) survey(d *dictionary, v *vertex, steps [][2]int) [][2]int {
	clear(v.positive)
	for r, variable := range d.basic {
		if variable < p.rows+p.firstFree && d.sign(r, constant) > 0 {
			v.positive.toggle(variable)
		}
	}
	steps = steps[:0]
	for c, variable := range d.nonbasic {
		if c == constant || variable == p.slacks {
			continue
		}
		if r := d.blocking(c, 1); r >= 0 {
			steps = append(steps, [2]int{variable, d.basic[r]})
		}
	}
	return steps
}

// solve works out a vertex's strategy and ceiling.
func (p *polyhedron) solve(v *vertex) {
	if v.strategy != nil {
		return
	}
	p.thorough.moveTo(v.basis)
	value := func(variable int) *big.Rat {
		if !v.basis.has(variable) {
			return new(big.Rat)
		}
		return p.exact.value(p.thorough.place[variable])
	}
	for action := range p.payoff[0] {
		v.strategy = append(v.strategy, value(p.probability(action)))
	}
	v.ceiling = value(p.rows + p.firstFree)
	v.ceiling.Quo(v.ceiling, new(big.Rat).SetInt(p.unit))
}
