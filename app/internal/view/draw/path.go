package draw

import (
	"math"
	"slices"
	"strconv"
)

// Path is an outline in any number of pieces. One path of many pieces is far
// quicker to show than many paths.
type Path struct{ data []byte }

// Move starts a new piece.
func (p *Path) Move(to Point) *Path { return p.command('M', to.X, to.Y) }

// Line continues the piece in a straight line, or starts the path.
func (p *Path) Line(to Point) *Path {
	if len(p.data) == 0 {
		return p.Move(to)
	}
	return p.command('L', to.X, to.Y)
}

// Dot adds a piece of no length, which a stroke shows as a round dot.
func (p *Path) Dot(at Point) *Path { return p.Move(at).command('h', 0) }

// Polygon adds a closed piece.
func (p *Path) Polygon(corners ...Point) *Path {
	p.Move(corners[0])
	for _, corner := range corners[1:] {
		p.Line(corner)
	}
	return p.command('Z')
}

// Box adds a rectangle.
func (p *Path) Box(b Box) *Path {
	return p.Move(Point{b.Left, b.Top}).command('H', b.Right).command('V', b.Bottom).command('H', b.Left).command('Z')
}

// Square adds an upright square.
func (p *Path) Square(centre Point, radius float64) *Path {
	return p.Box(BoxAround(centre, 2*radius, 2*radius))
}

// Circle adds a circle.
func (p *Path) Circle(centre Point, radius float64) *Path {
	return p.Arc(centre, radius, 0, 1).command('Z')
}

// Arc adds part of a circle, clockwise between two shares of a turn from the top.
func (p *Path) Arc(centre Point, radius, from, to float64) *Path {
	p.Move(Around(centre, radius, from))
	// Arcs of more than a third of a turn are ill-conditioned once rounded.
	parts := math.Ceil(3 * (to - from))
	for part := 1.0; part <= parts; part++ {
		end := Around(centre, radius, from+(to-from)*part/parts)
		p.command('A', radius, radius, 0, 0, 1, end.X, end.Y)
	}
	return p
}

// Star adds a five-pointed star that looks as large as a circle of the radius.
func (p *Path) Star(centre Point, radius float64) *Path {
	corners := make([]Point, 10)
	for i := range corners {
		corners[i] = Around(centre, radius*(1.3-0.73*float64(i%2)), float64(i)/10)
	}
	return p.Polygon(corners...)
}

// Diamond adds a square that stands on a corner.
func (p *Path) Diamond(centre Point, radius float64) *Path {
	return p.Polygon(centre.Shifted(0, -radius), centre.Shifted(radius, 0), centre.Shifted(0, radius),
		centre.Shifted(-radius, 0))
}

// Around returns the point of a circle a share of a turn clockwise from the top.
func Around(centre Point, radius, turn float64) Point {
	sin, cos := math.Sincos(2 * math.Pi * turn)
	return centre.Shifted(radius*sin, -radius*cos)
}

func (p *Path) command(letter byte, numbers ...float64) *Path {
	if cap(p.data)-len(p.data) < 64 {
		// Left to append, a long path would be copied many more times.
		p.data = slices.Grow(p.data, len(p.data)+128)
	}
	p.data = append(p.data, letter)
	for i, number := range numbers {
		if i > 0 {
			p.data = append(p.data, ' ')
		}
		p.data = appendCoordinate(p.data, number)
	}
	return p
}

// appendCoordinate rounds to a tenth, in integers, since formatting floats
// would be most of the cost of a frame.
func appendCoordinate(text []byte, number float64) []byte {
	const farOutside = 1e5
	if !(number > -farOutside) {
		number = -farOutside
	}
	if number > farOutside {
		number = farOutside
	}
	if number < 0 {
		text, number = append(text, '-'), -number
	}
	tenths := uint32(number*10 + 0.5)
	switch whole := tenths / 10; {
	case whole >= 100 && whole < 1000:
		text = append(text, byte('0'+whole/100), byte('0'+whole/10%10), byte('0'+whole%10))
	case whole >= 10 && whole < 100:
		text = append(text, byte('0'+whole/10), byte('0'+whole%10))
	default:
		text = strconv.AppendUint(text, uint64(whole), 10)
	}
	if tenths%10 != 0 {
		text = append(text, '.', byte('0'+tenths%10))
	}
	return text
}

func coordinate(number float64) string { return string(appendCoordinate(nil, number)) }
