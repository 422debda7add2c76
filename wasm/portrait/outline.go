package portrait

import "slices"

// corner is a corner of the grid's cells, or a step from one to the next.
type corner [2]int

func (c corner) plus(step corner) corner { return corner{c[0] + step[0], c[1] + step[1]} }

// side is a side of a cell, directed so that the cell lies to its left.
type side struct{ from, step corner }

func (s side) left() side { return side{s.from.plus(s.step), corner{-s.step[1], s.step[0]}} }

// cell returns the lowest corner of the cell to the left.
func (s side) cell() corner {
	return s.from.plus(corner{min(s.step[0]-s.step[1], 0), min(s.step[0]+s.step[1], 0)})
}

func (s side) reversed() side { return side{s.from.plus(s.step), corner{-s.step[0], -s.step[1]}} }

func (b Basins) holds(cell corner) bool {
	return min(cell[0], cell[1]) >= 0 && max(cell[0], cell[1]) < b.Size
}

// outlines returns the closed lines around the cells that have a fate.
func (b Basins) outlines(plane Plane, fate Fate) [][]Point {
	inside := func(cell corner) bool { return b.holds(cell) && b.Fates[cell[0]*b.Size+cell[1]] == fate }
	bounds := func(s side) bool { return inside(s.cell()) && !inside(s.reversed().cell()) }
	var outlines [][]Point
	walked := map[side]bool{}
	for cell := range b.Fates {
		// Every outline has a side that runs in this direction.
		s := side{corner{cell / b.Size, cell % b.Size}, corner{1, 0}}
		var loop []side
		for bounds(s) && !walked[s] {
			walked[s] = true
			loop = append(loop, s)
			// The next side is the first that bounds the region: to the left, straight on or to the right.
			s = s.left()
			for !bounds(s) {
				s.step = corner{s.step[1], -s.step[0]}
			}
		}
		if loop != nil {
			outlines = append(outlines, b.smoothed(plane, loop))
		}
	}
	return outlines
}

// smoothed turns a staircase of sides into a line. Each side's midpoint may slide towards either of the two starts
// that the side parts, but not past it, so every start stays in its own region.
func (b Basins) smoothed(plane Plane, loop []side) []Point {
	// An island smaller than this would shrink to nothing.
	const fewestSides, passes, slack = 16, 60, 0.47
	var homes []Point
	// slides holds the axis along which each point may move, or -1 on the edge of the plane.
	var slides []int
	for _, s := range loop {
		from := Point{float64(s.from[0]), float64(s.from[1])}
		to := Point{from[0] + float64(s.step[0]), from[1] + float64(s.step[1])}
		if b.holds(s.reversed().cell()) {
			homes, slides = append(homes, between(from, to, 0.5)), append(slides, s.step[0]*s.step[0])
		} else {
			homes, slides = append(homes, from, to), append(slides, -1, -1)
		}
	}
	points := slices.Clone(homes)
	for pass := 0; pass < passes && len(loop) >= fewestSides; pass++ {
		before := slices.Clone(points)
		for i, axis := range slides {
			if axis >= 0 {
				wanted := onChord(before[(i+len(before)-1)%len(before)], before[i], before[(i+1)%len(before)], axis)
				wanted = (wanted + before[i][axis]) / 2
				points[i][axis] = min(max(wanted, homes[i][axis]-slack), homes[i][axis]+slack)
			}
		}
	}
	for i, at := range points {
		points[i] = plane.spread(at[0]/float64(b.Size), at[1]/float64(b.Size)).rounded()
	}
	return slices.Compact(points)
}

// onChord returns how far along an axis a point must be to lie on the line between its neighbours.
func onChord(previous, at, next Point, axis int) float64 {
	share := 0.5
	if span := next[1-axis] - previous[1-axis]; span != 0 {
		share = min(max((at[1-axis]-previous[1-axis])/span, 0), 1)
	}
	return between(previous, next, share)[axis]
}

// OnEdge reports whether a point of an outline is on the edge of the plane, and so on no border between two regions.
func (p Plane) OnEdge(at Point) bool { return p.leastChance(at) < 1.5e-4 }
