package figure

import (
	"math"
	"slices"

	"polyplay/app/internal/view/draw"
	"polyplay/app/internal/view/words"
	"polyplay/solver/game"
	"polyplay/wasm/portrait"
	"polyplay/wasm/protocol"
)

// Portrait is the play of two players, over a picture of where play goes from every start.
type Portrait struct {
	Strategies
	Plane portrait.Plane
	protocol.Picture
	// Timely holds the basins without any delay, whose borders are drawn for comparison.
	Timely portrait.Basins
	// Condition says which run or seed the basins and the stars hold for, where that is not plain.
	Condition string
}

// DrawBackground draws what stays still during a run.
func (p Portrait) DrawBackground(c *draw.Canvas) {
	space := p.layOut(c, c)[0]
	place := func(at portrait.Point) draw.Point {
		return space.place(func(player, action int) float64 { return p.Plane.Chance(at, player, action) })
	}
	p.shadeBasins(c, place)
	drawFlow(c, p.Flow, place)
	if s, isSquare := space.(square); isSquare {
		p.frameSquare(c, s.plot)
	} else {
		p.frameTriangle(c, space.(polygon).corners)
	}
	for _, reply := range p.Replies {
		c.Shape(addLine(new(draw.Path), reply.Points, place), replyStyle(reply.Player))
	}
	c.Shape(p.borders(p.Timely, place), timelyKey.Style)
	c.Shape(p.borders(p.Basins, place), draw.Style{Stroke: draw.Text, Width: 1.3, Opacity: 0.7, Name: "border"})
	c.Text(p.besideStart(space, place), "start", draw.Font{Anchor: draw.Middle, Halo: true})
	for _, rest := range p.Rests {
		if at, inPlane := p.Plane.Locate(rest.Policy); inPlane {
			key := restKeys[rest.Pull]
			c.Shape(key.Mark(new(draw.Path), place(at), 8), key.Style)
		}
	}
}

// besideStart returns where the word "start" goes: towards the middle, unless a star and the play round it are there.
func (p Portrait) besideStart(space Space, place placer) draw.Point {
	const offset, crowded = 24, 50
	start := p.StartIn(space)
	side := math.Copysign(offset, place(portrait.Point{0.5, 0.5}).X-start.X)
	inwards, outwards := start.Shifted(side, 0), start.Shifted(-side, 0)
	for _, rest := range p.restsInPlane() {
		at, _ := p.Plane.Locate(rest.Policy)
		star := place(at)
		if star.Distance(inwards) < min(crowded, star.Distance(outwards)) && space.StrategiesAt(outwards, 0) != nil {
			return outwards
		}
	}
	return inwards
}

// DrawPlay draws the runs, and what lies under the pointer if there is one. It returns the spaces of the players.
func (p Portrait) DrawPlay(c *draw.Canvas, pointer *draw.Point) []Space {
	spaces := p.layOut(c, new(draw.Canvas))
	for _, space := range slices.Backward(spaces) {
		p.drawPlay(c, space, 2)
	}
	first, second := p.Players[0], p.Players[1]
	if len(spaces) == 2 && placeOf(spaces[0], first.Now).Distance(placeOf(spaces[0], second.Now)) > 14 {
		for _, player := range p.Players {
			font := draw.Font{Ink: draw.Text, Anchor: draw.Middle, Halo: true}
			c.Text(placeOf(spaces[0], player.Now).Shifted(0, -13), draw.Shorten(player.Name, 90), font)
		}
	}
	if pointer != nil {
		p.readOut(c, spaces[0], *pointer)
	}
	return spaces
}

func placeOf(triangle Space, strategy []float64) draw.Point {
	return triangle.place(func(_, action int) float64 { return strategy[action] })
}

func (p Portrait) readOut(c *draw.Canvas, space Space, pointer draw.Point) {
	start := space.StrategiesAt(pointer, 0)
	if start == nil || p.Basins.Size == 0 {
		return
	}
	play := game.Profile{start[0], start[len(start)-1]}
	c.Readout(pointer.Shifted(0, -34), 12, p.whereItLeads(play), []draw.Key{{Label: "from " + p.startName(play)}})
}

// layOut puts the key beside the plane or above it, whichever leaves more room, and draws it on the given canvas.
// It returns the square, or a triangle for each player in the same place.
func (p Portrait) layOut(c, forKey *draw.Canvas) []Space {
	keys, whole := p.legend(), c.Bounds()
	// The key takes what the plane leaves. It takes from the plane only what keeps ordinary labels whole.
	widest := 0.0
	for _, key := range keys {
		widest = max(widest, 30+draw.TextWidth(key.Label))
	}
	keyWidth := min(max(whole.Width()-whole.Height()-30, min(widest, 205)), 250)
	// Widths of text are estimates, and percentages run wide.
	whole.Right -= 8
	beside, below := whole, new(draw.Canvas).Legend(whole, keys)
	beside.Right -= keyWidth + 14
	if p.fit(below).Width() > p.fit(beside).Width() || draw.LineHeight*float64(len(keys)) > whole.Height() {
		return p.spacesIn(p.fit(forKey.Legend(whole, keys)))
	}
	area := p.fit(beside)
	top := min(area.Top-6, whole.Bottom-draw.LineHeight*float64(len(keys)))
	forKey.LegendColumn(draw.Box{Left: area.Right + 24, Top: top, Right: whole.Right, Bottom: whole.Bottom}, keys)
	return p.spacesIn(area)
}

// fit returns the largest place for the plane that leaves room for its labels in a box.
func (p Portrait) fit(box draw.Box) draw.Box {
	room := draw.Box{Left: box.Left + 36, Top: box.Top + 11, Right: box.Right - 11, Bottom: box.Bottom - 33}
	aspect := 1.0
	if p.Plane == portrait.Triangle {
		room = draw.Box{Left: box.Left + 11, Top: box.Top + 28, Right: box.Right - 11, Bottom: box.Bottom - 28}
		aspect = math.Sqrt(3) / 2
	}
	width := max(8, min(room.Width(), room.Height()/aspect))
	return draw.BoxAround(room.Centre(), width, aspect*width)
}

func (p Portrait) spacesIn(area draw.Box) []Space {
	if p.Plane == portrait.Square {
		return []Space{square{0, 1, draw.PlotIn(area, draw.Scale{High: 1}, draw.Scale{High: 1})}}
	}
	corners := []draw.Point{
		{X: area.Centre().X, Y: area.Top}, {X: area.Right, Y: area.Bottom}, {X: area.Left, Y: area.Bottom},
	}
	return []Space{polygon{0, area, corners}, polygon{1, area, corners}}
}

// frameSquare names the ends of each axis after the action that is certain there.
func (p Portrait) frameSquare(c *draw.Canvas, plot draw.Plot) {
	area, side := plot.Area, plot.Area.Width()
	frame := new(draw.Path).Box(area)
	for player, strategy := range p.Players {
		// beside returns the place so far outside the player's axis.
		beside := func(chance, gap float64) draw.Point {
			if player == 0 {
				return plot.At(chance, 0).Shifted(0, gap)
			}
			return plot.At(0, chance).Shifted(-gap, 0)
		}
		font := draw.Font{Anchor: draw.Middle, Upright: player == 1}
		// The names come first, and a tick has a label only if they leave room for it.
		room := side/2 - 12
		named := 28 + min(room, max(draw.TextWidth(strategy.Actions[0]), draw.TextWidth(strategy.Actions[1])))
		for _, chance := range [...]float64{0.25, 0.5, 0.75} {
			frame.Move(beside(chance, 0)).Line(beside(chance, 4))
			if side*min(chance, 1-chance) > named {
				c.Text(beside(chance, 12), words.Percent(chance), font)
			}
		}
		title := strategy.Name + "’s chance of " + strategy.Actions[0]
		c.Text(beside(0.5, 26), draw.Shorten(title, side+20), font)
		font.Ink, font.Anchor = draw.Text, draw.Start
		c.Text(beside(8/side, 12), draw.Shorten(strategy.Actions[1], room), font)
		font.Anchor = draw.End
		c.Text(beside(1-8/side, 12), draw.Shorten(strategy.Actions[0], room), font)
	}
	c.Shape(frame, outlineStyle)
}

func (p Portrait) frameTriangle(c *draw.Canvas, corners []draw.Point) {
	c.Shape(new(draw.Path).Polygon(corners...), outlineStyle)
	for action, anchor := range [...]draw.Anchor{draw.Middle, draw.End, draw.Start} {
		name, at := p.Players[0].Actions[action], corners[action].Shifted(0, 19)
		if other := p.Players[1].Actions[action]; other != name {
			name += " / " + other
		}
		if action == 0 {
			at = corners[0].Shifted(0, -20)
		}
		c.Shape(new(draw.Path).Dot(corners[action]), draw.Style{Stroke: draw.Palette(action), Width: 7})
		c.Text(at, draw.Shorten(name, corners[1].Distance(corners[2])/2-4), draw.Font{Ink: draw.Text, Anchor: anchor})
	}
}

// placer says where a point of the plane is drawn.
type placer func(portrait.Point) draw.Point

func addLine(path *draw.Path, points []portrait.Point, place placer) *draw.Path {
	path.Move(place(points[0]))
	for _, at := range points[1:] {
		path.Line(place(at))
	}
	return path
}

// drawFlow draws the lines of the flow, heavier where it is faster, with arrowheads along them.
func drawFlow(c *draw.Canvas, flow []portrait.Streamline, place placer) {
	const pointsPerArrow = 26
	var weights [5]draw.Path
	var heads draw.Path
	for _, line := range flow {
		arrows := max(1, len(line.Points)/pointsPerArrow)
		stretch, previous := len(line.Points)/arrows, -1
		for i := 1; i < len(line.Points); i++ {
			from, to := place(line.Points[i-1]), place(line.Points[i])
			weight := int(line.Speeds[i]) * len(weights) / 101
			if weight != previous {
				weights[weight].Move(from)
			}
			weights[weight].Line(to)
			previous = weight
			if i%stretch == stretch/2 && i/stretch < arrows && from != to {
				addArrowhead(&heads, from, to)
			}
		}
	}
	for weight := range weights {
		style := flowKey.Style
		style.Width, style.Flat = 0.5+0.25*float64(weight), true
		c.Shape(&weights[weight], style)
	}
	c.Shape(&heads, draw.Style{Fill: draw.Faint, Name: "arrows"})
}

func addArrowhead(path *draw.Path, from, to draw.Point) *draw.Path {
	length := from.Distance(to)
	x, y := (to.X-from.X)/length, (to.Y-from.Y)/length
	back := to.Shifted(-3.5*x, -3.5*y)
	return path.Polygon(to.Shifted(3.5*x, 3.5*y), back.Shifted(-2.6*y, 2.6*x), back.Shifted(2.6*y, -2.6*x))
}

func (p Portrait) shadeBasins(c *draw.Canvas, place placer) {
	for i, style := range p.regionStyles() {
		var area draw.Path
		for _, outline := range p.Basins.Regions[i].Outlines {
			addLine(&area, outline, place)
		}
		c.Shape(&area, style)
	}
}

// borders returns the parts of the outlines that lie between two regions.
func (p Portrait) borders(basins portrait.Basins, place placer) *draw.Path {
	var path draw.Path
	// The last region's borders are all those of other regions too.
	for _, region := range basins.Regions[:max(0, len(basins.Regions)-1)] {
		for _, outline := range region.Outlines {
			joined := false
			for i, from := range outline {
				to := outline[(i+1)%len(outline)]
				inner := !p.Plane.OnEdge(from) && !p.Plane.OnEdge(to)
				if inner && !joined {
					path.Move(place(from))
				}
				if inner {
					path.Line(place(to))
				}
				joined = inner
			}
		}
	}
	return &path
}
