package layout

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"polyplay/solver/game"
)

// graph lists each player's neighbours.
type graph [][]int

func newGraph(players int, edges []game.Edge) graph {
	g := make(graph, players)
	for _, e := range edges {
		g[e.From], g[e.To] = append(g[e.From], e.To), append(g[e.To], e.From)
	}
	return g
}

// hops returns each player's distance from source. Those that cannot be
// reached count as just beyond the farthest that can.
func (g graph) hops(source int) []float64 {
	hops := slices.Repeat([]float64{-1}, len(g))
	hops[source] = 0
	farthest := 0.0
	for queue := []int{source}; len(queue) > 0; queue = queue[1:] {
		farthest = hops[queue[0]]
		for _, next := range g[queue[0]] {
			if hops[next] < 0 {
				hops[next] = farthest + 1
				queue = append(queue, next)
			}
		}
	}
	for i := range hops {
		if hops[i] < 0 {
			hops[i] = math.Max(farthest, 1) + 0.5
		}
	}
	return hops
}

// scaled is a rough layout in linear time. Each axis is the difference of the
// distances to two players far apart, and the second pair is far from the first.
func (g graph) scaled() []point {
	farthestOf := func(distances []float64) []float64 { return g.hops(floats.MaxIdx(distances)) }
	left := farthestOf(g.hops(0))
	right := farthestOf(left)
	aside := make([]float64, len(g))
	for i := range aside {
		aside[i] = math.Min(left[i], right[i]) + 1e-3*math.Abs(math.Sin(float64(i)))
	}
	// Among those equally far from both ends, take one at the rim.
	top := farthestOf(aside)
	for i := range aside {
		aside[i] += top[i]
	}
	bottom := farthestOf(aside)
	places := make([]point, len(g))
	for i := range places {
		// The nudge parts players whose distances are all alike.
		sin, cos := math.Sincos(2.4 * float64(i))
		places[i] = point{X: (left[i]-right[i])/2 + 0.2*cos, Y: (top[i]-bottom[i])/2 + 0.2*sin}
	}
	return places
}

// relaxed moves each pair towards its distance in the graph, in ever smaller
// steps (Zheng, Pawar and Goodman, "Graph Drawing by Stochastic Gradient Descent", 2019).
func (g graph) relaxed(places []point) []point {
	const sweeps = 40
	hops := make([][]float64, len(g))
	diameter := 1.0
	for i := range hops {
		hops[i] = g.hops(i)
		diameter = math.Max(diameter, slices.Max(hops[i]))
	}
	for sweep := range sweeps {
		step := diameter * math.Pow(0.01/diameter, float64(sweep)/(sweeps-1))
		for i := range places {
			for j := range i {
				dx, dy := places[i].X-places[j].X, places[i].Y-places[j].Y
				length, wanted := math.Sqrt(dx*dx+dy*dy)+1e-9, hops[i][j]
				pull := min(1, step/(wanted*wanted)) * (length - wanted) / (2 * length)
				places[i] = point{X: places[i].X - pull*dx, Y: places[i].Y - pull*dy}
				places[j] = point{X: places[j].X + pull*dx, Y: places[j].Y + pull*dy}
			}
		}
	}
	return g.levelled(places)
}

// levelled turns a layout so that its edges run as nearly as they can along the axes.
func (g graph) levelled(places []point) []point {
	var sumSin, sumCos float64
	for i, neighbours := range g {
		for _, j := range neighbours {
			sin, cos := math.Sincos(4 * math.Atan2(places[j].Y-places[i].Y, places[j].X-places[i].X))
			sumSin, sumCos = sumSin+sin, sumCos+cos
		}
	}
	sin, cos := math.Sincos(-math.Atan2(sumSin, sumCos) / 4)
	for i, p := range places {
		places[i] = point{X: cos*p.X - sin*p.Y, Y: sin*p.X + cos*p.Y}
	}
	if low, high := Bounds(places); high.Y-low.Y > high.X-low.X {
		for i, p := range places {
			places[i] = point{X: p.Y, Y: p.X}
		}
	}
	return places
}
