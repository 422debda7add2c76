package figure

import (
	"math"

	"polyplay/app/internal/view/draw"
)

// curve is the line of an edge: a parabola whose middle lies bend to one side of the straight line.
type curve struct {
	from, to draw.Point
	bend     float64
}

func (c curve) length() float64 { return max(c.from.Distance(c.to), 1e-9) }

// at returns the point a share of the way along, and aside from there.
func (c curve) at(share, aside float64) draw.Point {
	out := (4*c.bend*share*(1-share) + aside) / c.length()
	return c.from.Towards(c.to, share).Shifted(out*(c.from.Y-c.to.Y), out*(c.to.X-c.from.X))
}

// distance returns how far a point is from the curve, taking the curve for its tangent beside that point.
func (c curve) distance(p draw.Point) float64 {
	length := c.length()
	x, y := (c.to.X-c.from.X)/length, (c.to.Y-c.from.Y)/length
	share, aside := ((p.X-c.from.X)*x+(p.Y-c.from.Y)*y)/length, (p.Y-c.from.Y)*x-(p.X-c.from.X)*y
	if share <= 0 || share >= 1 {
		return min(p.Distance(c.from), p.Distance(c.to))
	}
	slope := 4 * c.bend * (1 - 2*share) / length
	return math.Abs(aside-4*c.bend*share*(1-share)) / math.Sqrt(1+slope*slope)
}

func (c curve) addTo(path *draw.Path) {
	const segments = 24
	path.Move(c.from)
	for i := 1.0; c.bend != 0 && i < segments; i++ {
		path.Line(c.at(i/segments, 0))
	}
	path.Line(c.to)
}

// route bends each edge that would pass under a player, where it would read as two edges.
// Players too small for rings, or edges too many to follow, are a texture, and stay straight.
func (n Network) route(box draw.Box) []curve {
	const mostFollowed = 300
	centres := make([]draw.Point, len(n.Places))
	for player := range centres {
		centres[player] = n.Centre(player)
	}
	curves := make([]curve, len(n.Scenario.Edges))
	for i, e := range n.Scenario.Edges {
		curves[i] = curve{from: centres[e.From], to: centres[e.To]}
		if n.Radius >= ringRadius && len(curves) <= mostFollowed {
			curves[i] = curves[i].avoiding(centres, n.Radius, box)
		}
	}
	return curves
}

// avoiding returns the least bent curve that keeps clear of other players' rings, or else the one that comes nearest
// to that. It bends out of the box only if its middle is outside already.
func (c curve) avoiding(centres []draw.Point, radius float64, box draw.Box) curve {
	wanted, inside := 1.3*radius+2, box.Contains(c.at(0.5, 0))
	best, widest := c, -1.0
	for step := 0; step <= 40 && widest < wanted; step++ {
		// The bends are 0, then ever larger to either side in turn.
		c.bend = float64((step+1)/2*(step%2*2-1)) * radius / 3
		if inside && !box.Contains(c.at(0.5, 0)) {
			continue
		}
		clearance := math.Inf(1)
		for _, centre := range centres {
			if centre != c.from && centre != c.to && clearance > widest {
				clearance = min(clearance, c.distance(centre))
			}
		}
		if clearance > widest {
			best, widest = c, clearance
		}
	}
	return best
}
