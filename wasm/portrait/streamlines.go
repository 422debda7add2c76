package portrait

import (
	"cmp"
	"math"
	"slices"

	"polyplay/solver/game"
	"polyplay/solver/learn"
)

const (
	// A line starts at least spacing away from all others, and ends when it comes within closest of one.
	spacing = 0.075
	closest = 0.4 * spacing
	// A line ends this near to the edge of the plane.
	margin    = 0.006
	mostSteps = 500
	// Shorter lines would be specks.
	fewestPoints = 9
	// buckets is how many squares a side of the plane is cut into. Each is wider than spacing, in either plane.
	buckets = 11
)

// Streamline is a path of the flow, in the order of time.
type Streamline struct {
	Points []Point
	// Speeds holds the speed at each point, in hundredths of the greatest in the portrait.
	Speeds []byte
}

// Flow returns evenly spaced paths of the flow that the learners follow at small rates and without delay.
// It returns nil for learners who follow no such flow. The game must have a plane.
func Flow(g game.Game, c learn.Config) []Streamline {
	f, describes := newFlow(g, c)
	if !describes {
		return nil
	}
	t := tracer{flow: f}
	var paths [][]Point
	for _, seed := range seeds(f.plane) {
		if t.crowded(visit{at: seed, line: -1}, spacing) {
			continue
		}
		if path := t.trace(seed); path != nil {
			paths = append(paths, path)
		}
	}
	return f.withSpeeds(paths)
}

// seeds lists places to start a line, from the middle of the plane outwards.
func seeds(plane Plane) []Point {
	const across = 48
	middle := Point{0.5, 0.5}
	if plane == Triangle {
		middle = Point{1.0 / 3, 1.0 / 3}
	}
	var all []Point
	for cell := range across * across {
		at := Point{float64(cell/across) / across, float64(cell%across) / across}
		if plane.leastChance(at) > closest {
			all = append(all, at)
		}
	}
	slices.SortStableFunc(all, func(a, b Point) int {
		return cmp.Compare(plane.distance(a, middle), plane.distance(b, middle))
	})
	return all
}

// visit is a point of a line, so many steps after its seed.
type visit struct {
	at          Point
	line, steps int
}

// tracer draws lines that keep their distance, after Jobard and Lefer (1997).
type tracer struct {
	flow
	line    int
	visited [buckets + 1][buckets + 1][]visit
}

func bucketOf(at Point) (int, int) { return int(at[0] * buckets), int(at[1] * buckets) }

// crowded reports whether a line passes within reach, other than the stretch that led here.
func (t *tracer) crowded(v visit, reach float64) bool {
	const ownStretch = 12
	row, column := bucketOf(v.at)
	for r := max(row-1, 0); r <= min(row+1, buckets); r++ {
		for c := max(column-1, 0); c <= min(column+1, buckets); c++ {
			for _, other := range t.visited[r][c] {
				own := other.line == v.line && max(other.steps-v.steps, v.steps-other.steps) <= ownStretch
				if !own && t.plane.distance(v.at, other.at) < reach {
					return true
				}
			}
		}
	}
	return false
}

func (t *tracer) record(at Point, steps int) {
	row, column := bucketOf(at)
	t.visited[row][column] = append(t.visited[row][column], visit{at, t.line, steps})
}

// trace returns the line through a seed, or nil if there is no room for one.
func (t *tracer) trace(seed Point) []Point {
	t.line++
	if orbit := t.orbit(seed); orbit != nil {
		for steps, at := range orbit {
			t.record(at, steps)
		}
		return orbit
	}
	before := t.visited
	t.record(seed, 0)
	after, earlier := t.follow(seed, 1), t.follow(seed, -1)
	slices.Reverse(earlier)
	path := slices.Concat(earlier, []Point{seed}, after)
	if len(path) < fewestPoints {
		t.visited = before
		return nil
	}
	return path
}

// follow returns the points after a seed, or before it, up to a rest point, the edge or another line.
func (t *tracer) follow(seed Point, direction int) []Point {
	var path []Point
	z := t.logitsAt(seed)
	for steps := 1; steps <= mostSteps; steps++ {
		next, onward := t.step(z, float64(direction))
		at := t.pointAt(next)
		if !onward || t.plane.leastChance(at) < margin || t.crowded(visit{at, t.line, direction * steps}, closest) {
			break
		}
		t.record(at, direction*steps)
		path, z = append(path, at), next
	}
	return path
}

// orbit returns the path from a seed if it comes back there. Cut short beside another line, it would not look closed.
func (f flow) orbit(seed Point) []Point {
	const sameSpot = 1e-3
	path, z := []Point{seed}, f.logitsAt(seed)
	for len(path) <= mostSteps {
		next, onward := f.step(z, 1)
		last, at := path[len(path)-1], f.pointAt(next)
		if !onward || f.plane.leastChance(at) < 1e-6 {
			break
		}
		share := f.plane.distance(last, seed) / f.plane.distance(last, at)
		if len(path) >= fewestPoints && share <= 1 && f.plane.distance(between(last, at, share), seed) < sameSpot {
			return append(path, seed)
		}
		path, z = append(path, at), next
	}
	return nil
}

func (f flow) withSpeeds(paths [][]Point) []Streamline {
	speedAt := func(at Point) float64 {
		_, speed := f.velocity(f.logitsAt(at))
		return speed
	}
	greatest := 0.0
	for _, at := range slices.Concat(paths...) {
		greatest = max(greatest, speedAt(at))
	}
	lines := make([]Streamline, len(paths))
	for i, path := range paths {
		for _, at := range path {
			lines[i].Points = append(lines[i].Points, at.rounded())
			lines[i].Speeds = append(lines[i].Speeds, byte(math.Round(100*speedAt(at)/greatest)))
		}
	}
	return lines
}
