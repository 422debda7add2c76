package pivot

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"

	"polyplay/solver/game"
	"polyplay/solver/internal/work"
)

// Extreme is an extreme equilibrium of a two-player game.
type Extreme struct {
	Strategies [2][]*big.Rat
	Values     [2]*big.Rat
	// Component counts from 1. Equilibria that are joined by segments of equilibria share it.
	Component int
}

// Extremes lists the extreme equilibria of a game, given each player's payoffs
// with a row for each of its own actions. Those with fewer actions in use come
// first. If there are more than most, or one of the three stages needs more
// work than the effort, it returns what it found along with work.ErrSpent.
//
// They are the pairs of vertices of the two best-response polyhedra at which
// every action is unused or a best response (Avis, Rosenberg, Savani and von Stengel, 2010).
func Extremes(ctx context.Context, payoffs [2]game.Matrix, effort float64, most int) ([]Extreme, error) {
	m := matcher{budget: work.NewBudget(effort), most: most}
	var vertices [2][]*vertex
	var errs [3]error
	for player := range 2 {
		p := newPolyhedron(payoffs[1-player], work.NewBudget(effort))
		vertices[player], errs[player] = p.vertices(ctx)
		p.exact.budget, m.sides[player] = m.budget, p
	}
	// A conflict is an action's probability in one polyhedron and its slack in
	// the other. In an equilibrium they are not both positive.
	var conflicts [][2]int
	for action := range payoffs[0] {
		conflicts = append(conflicts, [2]int{m.sides[0].probability(action), action})
	}
	for action := range payoffs[1] {
		conflicts = append(conflicts, [2]int{action, m.sides[1].probability(action)})
	}
	errs[2] = m.match(ctx, vertices[0], vertices[1], conflicts)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	slices.SortFunc(m.pairs, comparePairs)
	extremes := make([]Extreme, len(m.pairs))
	for index, component := range components(m.pairs) {
		row, column := m.pairs[index][0], m.pairs[index][1]
		extremes[index] = Extreme{
			Strategies: [2][]*big.Rat{row.strategy, column.strategy},
			Values:     [2]*big.Rat{column.ceiling, row.ceiling},
			Component:  component,
		}
	}
	return extremes, errors.Join(errs[:]...)
}

type matcher struct {
	sides  [2]*polyhedron
	pairs  [][2]*vertex
	most   int
	budget *work.Budget
}

// match finds the pairs without a conflict. Splitting both lists by one conflict
// at a time discards a quarter of the pairs at each level, without looking at them.
func (m *matcher) match(ctx context.Context, rows, columns []*vertex, conflicts [][2]int) error {
	if len(rows) == 0 || len(columns) == 0 {
		return nil
	}
	if len(conflicts) == 0 {
		return m.record(ctx, rows, columns)
	}
	m.budget.Charge(len(rows) + len(columns))
	if err := m.budget.Poll(ctx); err != nil {
		return err
	}
	zeroRows, zeroColumns := zerosFirst(rows, conflicts[0][0]), zerosFirst(columns, conflicts[0][1])
	if err := m.match(ctx, rows[zeroRows:], columns[:zeroColumns], conflicts[1:]); err != nil {
		return err
	}
	return m.match(ctx, rows[:zeroRows], columns, conflicts[1:])
}

// zerosFirst moves the vertices at which a variable is 0 to the front, and counts them.
func zerosFirst(vertices []*vertex, variable int) (count int) {
	for index, v := range vertices {
		if !v.positive.has(variable) {
			vertices[count], vertices[index] = v, vertices[count]
			count++
		}
	}
	return count
}

func (m *matcher) record(ctx context.Context, rows, columns []*vertex) error {
	for _, row := range rows {
		for _, column := range columns {
			if len(m.pairs) == m.most {
				return work.ErrSpent
			}
			m.sides[0].solve(row)
			m.sides[1].solve(column)
			m.pairs = append(m.pairs, [2]*vertex{row, column})
		}
	}
	return m.budget.Poll(ctx)
}

// comparePairs puts fewer actions in use first, and then more weight on earlier actions.
func comparePairs(a, b [2]*vertex) int {
	inUse := func(pair [2]*vertex) (count int) {
		for _, v := range pair {
			for _, probability := range v.strategy {
				count += probability.Sign()
			}
		}
		return count
	}
	order := cmp.Compare(inUse(a), inUse(b))
	for player := 0; player < 2 && order == 0; player++ {
		order = slices.CompareFunc(b[player].strategy, a[player].strategy, (*big.Rat).Cmp)
	}
	return order
}

// components numbers the connected groups of equilibria, in the order of their
// first. Two equilibria that share a strategy are joined by a segment.
func components(pairs [][2]*vertex) []int {
	joined := simple.NewUndirectedGraph()
	firstWith := map[*vertex]int{}
	for index, pair := range pairs {
		joined.AddNode(simple.Node(index))
		for _, v := range pair {
			if first, shared := firstWith[v]; shared {
				joined.SetEdge(simple.Edge{F: simple.Node(first), T: simple.Node(index)})
			} else {
				firstWith[v] = index
			}
		}
	}
	numbers := make([]int, len(pairs))
	for group, members := range topo.ConnectedComponents(joined) {
		for _, member := range members {
			numbers[member.ID()] = group
		}
	}
	renumbered := map[int]int{}
	for index, group := range numbers {
		if renumbered[group] == 0 {
			renumbered[group] = len(renumbered) + 1
		}
		numbers[index] = renumbered[group]
	}
	return numbers
}
