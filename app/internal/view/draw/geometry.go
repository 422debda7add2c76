package draw

import "math"

// Point is a place on a canvas, from its top left corner.
type Point struct{ X, Y float64 }

// Distance returns how far q is from p.
func (p Point) Distance(q Point) float64 {
	// Hypot is several times slower, and guards against sizes that no canvas has.
	return math.Sqrt((p.X-q.X)*(p.X-q.X) + (p.Y-q.Y)*(p.Y-q.Y))
}

// Towards returns the point that lies the given share of the way to q.
func (p Point) Towards(q Point, share float64) Point {
	return Point{p.X + share*(q.X-p.X), p.Y + share*(q.Y-p.Y)}
}

// Shifted returns p moved right and down.
func (p Point) Shifted(right, down float64) Point { return Point{p.X + right, p.Y + down} }

// Box is an upright rectangle.
type Box struct{ Left, Top, Right, Bottom float64 }

// BoxAround returns the box of a size with its middle at a point.
func BoxAround(centre Point, width, height float64) Box {
	return Box{centre.X - width/2, centre.Y - height/2, centre.X + width/2, centre.Y + height/2}
}

// Width returns the box's width.
func (b Box) Width() float64 { return b.Right - b.Left }

// Height returns the box's height.
func (b Box) Height() float64 { return b.Bottom - b.Top }

// Centre returns the middle of the box.
func (b Box) Centre() Point { return Point{(b.Left + b.Right) / 2, (b.Top + b.Bottom) / 2} }

// Grown returns the box with a margin all round.
func (b Box) Grown(margin float64) Box {
	return Box{b.Left - margin, b.Top - margin, b.Right + margin, b.Bottom + margin}
}

// Contains reports whether p is in the box.
func (b Box) Contains(p Point) bool {
	return p.X >= b.Left && p.X <= b.Right && p.Y >= b.Top && p.Y <= b.Bottom
}
