// Package sparse solves linear systems whose unknowns sit on the nodes of a
// graph, a few to each, with a dense block for each link. Gonum has no sparse
// LU, so this one cuts the work into dense pieces for gonum's LAPACK: the
// multifrontal method (Duff and Reid, 1983).
package sparse

import (
	"context"
	"math"
	"slices"

	"polyplay/solver/internal/work"
)

const (
	// alwaysDense is the most unknowns that are eliminated together, whatever the
	// graph. That is cheap, and the pivots are then chosen freely.
	alwaysDense = 150
	// mostNumbers keeps the factors within 160 MB.
	mostNumbers = 20_000_000
)

// front is a group of nodes that are eliminated together. That changes only
// the equations of its border: the neighbours that are still left.
type front struct {
	own, border []int
	// pivots counts the unknowns of the own nodes, and size adds those of the border.
	pivots, size int
	// links and children list what is added up to make the front's matrix.
	links, children []int
}

// Plan is an order of elimination.
type Plan struct {
	sizes  []int
	links  [][2]int
	fronts []front
	// Work is the number of multiplications in factorising.
	Work float64
}

// NewPlan orders the nodes, given each one's number of unknowns, so that few
// zeros are filled in. It returns work.ErrSpent if the factors would not fit in memory.
func NewPlan(ctx context.Context, sizes []int, links [][2]int, budget *work.Budget) (*Plan, error) {
	p := &Plan{sizes: sizes, links: links}
	g := newGraph(sizes, links)
	frontOf, numbers := make([]int, len(sizes)), 0
	for g.unknowns > 0 {
		f := g.eliminate(g.nextFront(len(p.fronts) == 0 && g.unknowns <= alwaysDense))
		for _, node := range f.own {
			frontOf[node] = len(p.fronts)
		}
		p.fronts = append(p.fronts, f)
		rest := f.size - f.pivots
		p.Work += (math.Pow(float64(f.size), 3) - math.Pow(float64(rest), 3)) / 3
		numbers += f.size*f.size - rest*rest
		if numbers+rest*rest > mostNumbers {
			return nil, work.ErrSpent
		}
		budget.Charge(100 + 4*len(f.border)*len(f.border))
		if err := budget.Poll(ctx); err != nil {
			return nil, err
		}
	}
	// A link, or what a front leaves over, is first needed where one of its nodes is eliminated.
	for index, link := range links {
		if sizes[link[0]] > 0 && sizes[link[1]] > 0 {
			f := &p.fronts[min(frontOf[link[0]], frontOf[link[1]])]
			f.links = append(f.links, index)
		}
	}
	for index, f := range p.fronts {
		if len(f.border) > 0 {
			first := slices.MinFunc(f.border, func(a, b int) int { return frontOf[a] - frontOf[b] })
			parent := &p.fronts[frontOf[first]]
			parent.children = append(parent.children, index)
		}
	}
	return p, nil
}

// graph says which nodes' equations are still coupled.
type graph struct {
	sizes      []int
	neighbours [][]int
	// degrees counts the unknowns of each node's neighbours, and is gone for a node that is out.
	degrees  []int
	unknowns int
	// inFront marks the nodes of the front that is being formed.
	inFront []bool
	// least is the least degree when the sweep over the nodes began, and sweep how far it has come.
	least, sweep int
}

const gone = math.MaxInt

func newGraph(sizes []int, links [][2]int) *graph {
	count := len(sizes)
	g := &graph{sizes: sizes, neighbours: make([][]int, count), degrees: make([]int, count), inFront: make([]bool, count)}
	for _, link := range links {
		if a, b := link[0], link[1]; sizes[a] > 0 && sizes[b] > 0 {
			g.neighbours[a], g.neighbours[b] = append(g.neighbours[a], b), append(g.neighbours[b], a)
		}
	}
	for node, size := range sizes {
		g.unknowns += size
		g.degrees[node] = g.weigh(g.neighbours[node])
		if size == 0 {
			g.degrees[node] = gone
		}
	}
	return g
}

func (g *graph) weigh(nodes []int) (unknowns int) {
	for _, node := range nodes {
		unknowns += g.sizes[node]
	}
	return unknowns
}

// leastCoupled returns a node of about the least degree.
func (g *graph) leastCoupled() int {
	for ; g.sweep < len(g.degrees); g.sweep++ {
		if g.degrees[g.sweep] <= g.least {
			return g.sweep
		}
	}
	g.least, g.sweep = slices.Min(g.degrees), 0
	return g.leastCoupled()
}

// nextFront takes all the nodes, or else the one of least degree along with
// those neighbours that widen the front little. Fewer, larger fronts are quicker.
func (g *graph) nextFront(all bool) front {
	var f front
	if all {
		for node, degree := range g.degrees {
			if degree != gone {
				f.own = append(f.own, node)
			}
		}
		return f
	}
	outside := func(node int) []int {
		return slices.DeleteFunc(slices.Clone(g.neighbours[node]), func(other int) bool { return g.inFront[other] })
	}
	first := g.leastCoupled()
	g.inFront[first] = true
	members := g.neighbours[first]
	for _, node := range members {
		g.inFront[node] = true
	}
	f.own = []int{first}
	spare := len(members) / 8
	for next := 0; next < len(members); next++ {
		added := outside(members[next])
		if len(added) > spare {
			f.border = append(f.border, members[next])
			continue
		}
		spare -= len(added)
		for _, node := range added {
			g.inFront[node] = true
		}
		f.own, members = append(f.own, members[next]), append(members, added...)
	}
	return f
}

// eliminate removes a front's own nodes, which couples all of its border.
func (g *graph) eliminate(f front) front {
	for _, node := range f.border {
		kept := slices.DeleteFunc(g.neighbours[node], func(other int) bool { return g.inFront[other] })
		for _, other := range f.border {
			if other != node {
				kept = append(kept, other)
			}
		}
		g.neighbours[node], g.degrees[node] = kept, g.weigh(kept)
	}
	for _, node := range f.own {
		g.neighbours[node], g.degrees[node] = nil, gone
	}
	clear(g.inFront)
	f.pivots = g.weigh(f.own)
	f.size = f.pivots + g.weigh(f.border)
	g.unknowns -= f.pivots
	return f
}
