package tangent

import (
	"slices"

	"gonum.org/v1/gonum/blas/blas64"

	"polyplay/solver/game"
)

// reduced is I − K with as few unknowns as will do. A player's part of y is
// perpendicular to √θ, so its entry for the heaviest action, the reference,
// follows from the others. Actions of little mass are left out
// too, and at a low temperature they are most.
type reduced struct {
	*Operator
	// references holds each player's reference, and unknowns its other actions that are kept.
	references []int
	unknowns   [][]int
}

// negligibleMass returns the mass below which an action's row of K has no entry much above a bound.
func (o *Operator) negligibleMass(bound float64) float64 {
	return bound * bound / (slices.Max(o.mass) * o.FullSpread * o.FullSpread)
}

// reduce keeps the actions with more than the lightest mass.
func (o *Operator) reduce(lightest float64) reduced {
	r := reduced{Operator: o, references: make([]int, len(o.Weights)), unknowns: make([][]int, len(o.Weights))}
	kept := make([]int, 0, len(o.mass))
	for i := range o.Weights {
		masses, before := o.mass[o.First[i]:o.First[i+1]], len(kept)
		r.references[i] = o.First[i] + slices.Index(masses, slices.Max(masses))
		for k := o.First[i]; k < o.First[i+1]; k++ {
			if k != r.references[i] && o.mass[k] > lightest {
				kept = append(kept, k)
			}
		}
		r.unknowns[i] = kept[before:]
	}
	return r
}

// ratio returns by how much the reference's entry of y falls as an action's rises.
func (r reduced) ratio(player, action int) float64 {
	return r.root[action] / r.root[r.references[player]]
}

func (r reduced) sizes() []int {
	sizes := make([]int, len(r.unknowns))
	for i, unknowns := range r.unknowns {
		sizes[i] = len(unknowns)
	}
	return sizes
}

// AddNode adds the part of I. Each equation has had its share of the reference's taken off.
func (r reduced) AddNode(player int, block blas64.General) {
	for row, k := range r.unknowns[player] {
		entries, ratio := block.Data[row*block.Stride:], r.ratio(player, k)/r.root[r.references[player]]
		for column, l := range r.unknowns[player] {
			entries[column] += ratio * r.root[l]
		}
		entries[row]++
	}
}

// AddLink adds the part of −K that comes from an edge.
func (r reduced) AddLink(edge int, first, second blas64.General) {
	e := r.game.Edges[edge]
	r.eachEntry(e.Payoff, e.From, e.To, func(row, column int, entry float64) {
		first.Data[row*first.Stride+column] -= entry
		if r.skew {
			second.Data[column*second.Stride+row] += entry
		}
	})
	if !r.skew {
		r.eachEntry(e.ReversePayoff(), e.To, e.From, func(row, column int, entry float64) {
			second.Data[row*second.Stride+column] -= entry
		})
	}
}

// eachEntry visits the block of K that holds what player earns from opponent.
func (r reduced) eachEntry(payoff game.Matrix, player, opponent int, visit func(row, column int, entry float64)) {
	top, left := r.First[player], r.First[opponent]
	base, reference := payoff[r.references[player]-top], r.references[opponent]-left
	for row, k := range r.unknowns[player] {
		own, scale := payoff[k-top], r.Weights[player]*r.root[k]
		for column, l := range r.unknowns[opponent] {
			visit(row, column, scale*r.root[l]*((own[l-left]-base[l-left])-(own[reference]-base[reference])))
		}
	}
}

// solve replaces a target by the y with (I − K)y = target, given how to solve the reduced system.
func (r reduced) solve(y []float64, solveReduced func([]float64)) {
	// balance returns the reference's entry that makes a player's part of y perpendicular to √θ.
	balance := func(player int) float64 {
		from, count, reference := r.First[player], r.game.Actions[player], r.references[player]
		y[reference] = 0
		return -blas.Ddot(count, y[from:], 1, r.root[from:], 1) / r.root[reference]
	}
	right := make([]float64, 0, len(y))
	for i, unknowns := range r.unknowns {
		before, target := len(right), y[r.references[i]]
		for _, k := range unknowns {
			right = append(right, y[k])
			y[k] = 0
		}
		// The actions that were left out keep their targets.
		shift := balance(i) - target
		for row, k := range unknowns {
			right[before+row] += r.ratio(i, k) * shift
		}
	}
	solveReduced(right)
	for i, unknowns := range r.unknowns {
		for row, k := range unknowns {
			y[k] = right[row]
		}
		right = right[len(unknowns):]
		y[r.references[i]] = balance(i)
	}
}
