package figure

import (
	"math"
	"slices"

	"polyplay/app/internal/draw"
	"polyplay/app/internal/history"
)

// Strategy is one player's play.
type Strategy struct {
	Name     string
	Actions  []string
	Selected bool
	// Column is where the history holds the first action's probability, and
	// Tracked is for how many actions it does.
	Column, Tracked int
	Start, Now      []float64
	// QRE and Nash are nil when they are not known.
	QRE, Nash []float64
}

// Strategies is the play of a few players over a run.
type Strategies struct {
	Players []Strategy
	History *history.History
	// Round is the present round, and Rounds the length of the run.
	Round, Rounds int
	// Trails lists the runs whose trails are drawn, which include the one above. Their histories have its columns.
	Trails []Trail
	// Chosen is set if the players' Nash equilibrium is one that the user has chosen.
	Chosen bool
}

// Trail is one run's path through the strategies.
type Trail struct {
	// Label names it in the legend, unless it is empty.
	Label   string
	Style   draw.Style
	History *history.History
	Round   int
	// Now holds the present strategy of each of the figure's players.
	Now [][]float64
}

// The marks that mean the same in every figure.
var (
	startKey = draw.Key{
		Label: "Start", Mark: (*draw.Path).Circle,
		Style: draw.Style{Fill: draw.Paper, Stroke: draw.Muted, Width: 1.4, Name: "start"},
	}
	nowKey = draw.Key{
		Label: "Now", Mark: (*draw.Path).Circle,
		Style: draw.Style{Fill: draw.Accent, Stroke: draw.Paper, Width: 1.5, Name: "now"},
	}
	qreKey = draw.Key{
		Label: "Quantal response equilibrium", Mark: (*draw.Path).Star,
		Style: draw.Style{Fill: draw.Text, Stroke: draw.Paper, Width: 0.7, Name: "qre"},
	}
	nashKey = draw.Key{
		Label: "Nash", Mark: (*draw.Path).Diamond, Style: draw.Style{Stroke: draw.Warm, Width: 1.4, Name: "nash"},
	}
	chosenKey = draw.Key{
		Label: "Chosen equilibrium", Mark: (*draw.Path).Diamond,
		Style: draw.Style{Stroke: draw.Warm, Width: 2.2, Name: "chosen equilibrium"},
	}
)

// ActionKey is a dot in the colour of an action, for a legend or a readout.
func ActionKey(action int, label string) draw.Key {
	return draw.Key{Label: label, Mark: (*draw.Path).Circle, Style: draw.Style{Fill: draw.Palette(action)}}
}

// DrawTrails draws each player's trail through its strategies, and returns the
// spaces that it drew. A player that has no such drawing gets lines in time.
func (s Strategies) DrawTrails(c *draw.Canvas, pointer *draw.Point) []Space {
	groups := s.trailGroups()
	if slices.ContainsFunc(s.Players, func(p Strategy) bool { return len(p.Actions) > 4 }) {
		// A polygon of many corners needs room, so only two are drawn, the selected ones first.
		slices.SortStableFunc(groups, func(a, b []int) int { return s.rank(a) - s.rank(b) })
		groups = groups[:min(len(groups), 2)]
	}
	var spaces []Space
	box := c.Legend(c.Bounds(), s.keys(s.trailKeys()...))
	for n, tile := range Tiles(box, len(groups), 1) {
		first := groups[n][0]
		var space Space
		switch player := s.Players[first]; {
		case len(groups[n]) == 2:
			space = newSquare(first, groups[n][1], tile, s.Players)
		case player.Tracked > 2 && player.Tracked == len(player.Actions):
			space = newPolygon(first, player.Tracked, tile)
		default:
			s.drawLines(c, tile, player, true, pointer)
			continue
		}
		space.outline(c, s.Players)
		s.drawPlay(c, space, 1.1)
		spaces = append(spaces, space)
	}
	return spaces
}

// DrawLines draws each player's probabilities against time.
func (s Strategies) DrawLines(c *draw.Canvas, pointer *draw.Point) {
	// Players who name their actions alike share one legend.
	shared := len(s.Players) > 0 && s.Players[0].Tracked <= 4 &&
		!slices.ContainsFunc(s.Players, func(p Strategy) bool { return !slices.Equal(p.Actions, s.Players[0].Actions) })
	var keys []draw.Key
	if shared {
		keys = s.chart(s.Players[0]).keys()
	}
	tiles := Tiles(c.Legend(c.Bounds(), s.keys(keys...)), len(s.Players), 1.2)
	// The tile under the pointer goes last, so that its readout lies over the others.
	for _, underPointer := range []bool{false, true} {
		for n, tile := range tiles {
			if (pointer != nil && tile.Contains(*pointer)) == underPointer {
				s.drawLines(c, tile, s.Players[n], !shared, pointer)
			}
		}
	}
}

func (s Strategies) trailKeys() []draw.Key {
	if len(s.Trails) < 2 {
		return []draw.Key{startKey, nowKey}
	}
	var keys []draw.Key
	for _, trail := range s.Trails {
		keys = append(keys, draw.Key{Label: draw.Shorten(trail.Label, 260), Style: trail.Style})
	}
	return append(keys, startKey)
}

func (s Strategies) keys(keys ...draw.Key) []draw.Key {
	if len(s.Players) > 0 && s.Players[0].QRE != nil {
		keys = append(keys, qreKey)
	}
	if len(s.Players) > 0 && s.Players[0].Nash != nil {
		key, _ := s.nashMark()
		keys = append(keys, key)
	}
	return keys
}

// nashMark returns how the Nash equilibrium is marked. A chosen one is large enough to go round a star.
func (s Strategies) nashMark() (key draw.Key, radius float64) {
	if s.Chosen {
		return chosenKey, 11
	}
	return nashKey, 5
}

func (s Strategies) rank(group []int) int {
	if slices.ContainsFunc(group, func(player int) bool { return s.Players[player].Selected }) {
		return 0
	}
	return 1
}

// trailGroups pairs up the players with two actions.
func (s Strategies) trailGroups() [][]int {
	var groups [][]int
	unpaired := -1
	for i, player := range s.Players {
		switch {
		case len(player.Actions) != 2:
			groups = append(groups, []int{i})
		case unpaired < 0:
			unpaired, groups = len(groups), append(groups, []int{i})
		default:
			groups[unpaired], unpaired = append(groups[unpaired], i), -1
		}
	}
	return groups
}

// drawPlay draws the trails, in lines of the given width, and the marks.
func (s Strategies) drawPlay(c *draw.Canvas, space Space, width float64) {
	for _, trail := range slices.Backward(s.Trails) {
		s.drawTrail(c, space, trail, width)
	}
	mark := func(key draw.Key, radius float64, strategy func(player int) []float64) {
		if strategy(0) != nil {
			at := space.place(func(player, action int) float64 { return strategy(player)[action] })
			c.Shape(key.Mark(new(draw.Path), at, radius), key.Style)
		}
	}
	mark(startKey, 4.5, func(player int) []float64 { return s.Players[player].Start })
	nash, radius := s.nashMark()
	mark(nash, radius, func(player int) []float64 { return s.Players[player].Nash })
	for _, trail := range slices.Backward(s.Trails) {
		key := nowKey
		key.Style.Fill = trail.Style.Stroke
		mark(key, 5, func(player int) []float64 { return trail.Now[player] })
	}
	mark(qreKey, 4.6, func(player int) []float64 { return s.Players[player].QRE })
}

func (s Strategies) drawTrail(c *draw.Canvas, space Space, trail Trail, width float64) {
	var line, dots draw.Path
	var last draw.Point
	h := trail.History
	for i, at := range s.places(space, h, h.Count(float64(trail.Round))) {
		jump := at.Distance(last)
		switch {
		case i == 0:
			line.Move(at)
		case jump < 0.8:
			continue
		case jump > 30 && h.Rounds[i]-h.Rounds[i-1] > 8:
			// Between samples this far apart, play did not go straight.
			dots.Dot(at)
			line.Move(at)
		default:
			line.Line(at)
		}
		last = at
	}
	ink := trail.Style.Stroke
	c.Shape(&line, draw.Style{Stroke: ink, Width: width, Opacity: 0.75, Dash: trail.Style.Dash, Name: "trail"})
	c.Shape(&dots, draw.Style{Stroke: ink, Width: 2.2, Opacity: 0.6})
}

// places returns where the first entries of a history lie in a space. A place is linear in the probabilities, so
// each action adds its own direction to all of them.
func (s Strategies) places(space Space, h *history.History, entries int) []draw.Point {
	origin := space.place(func(int, int) float64 { return 0 })
	places := slices.Repeat([]draw.Point{origin}, entries)
	for _, player := range space.Players() {
		for action := range s.Players[player].Tracked {
			certain := space.place(func(p, a int) float64 {
				if p == player && a == action {
					return 1
				}
				return 0
			})
			right, down := certain.X-origin.X, certain.Y-origin.Y
			for i, chance := range h.Column(s.Players[player].Column + action).Last[:entries] {
				places[i] = places[i].Shifted(chance*right, chance*down)
			}
		}
	}
	return places
}

func (s Strategies) chart(player Strategy) Chart {
	chart := Chart{X: RoundAxis(s.History.End(), s.Rounds), Y: draw.Scale{High: 1}, NoLegend: true}
	if s.Round < s.History.End() {
		chart.Cursor = float64(s.Round)
	}
	for action := range player.Tracked {
		chart.Series = append(chart.Series, Recorded(s.History, player.Column+action, player.Actions[action], Line(action)))
	}
	return chart
}

func (s Strategies) drawLines(c *draw.Canvas, tile draw.Box, player Strategy, withLegend bool, pointer *draw.Point) {
	name, chart := draw.Shorten(player.Name, tile.Width()/3), s.chart(player)
	c.Text(draw.Point{X: tile.Left + 2, Y: tile.Top + 8}, name, draw.Font{Ink: draw.Text, Bold: true})
	legend := draw.Box{Left: tile.Left + 1.1*draw.TextWidth(name) + 10, Top: tile.Top, Right: tile.Right, Bottom: tile.Bottom}
	tile.Top += 16
	if withLegend && (player.Tracked <= 4 || tile.Height() > 200) {
		tile.Top = math.Max(tile.Top, c.Legend(legend, chart.keys()).Top-2)
	}
	if tile.Height() < 150 {
		// A small tile spends no height on the title of the axis.
		chart.X.Title = ""
	}
	plot := chart.Draw(c, tile, pointer)
	for action := range player.Tracked {
		if player.Nash != nil {
			key, _ := s.nashMark()
			at := plot.At(chart.X.High, player.Nash[action]).Shifted(15, 0)
			c.Shape(key.Mark(new(draw.Path), at, 3.5), key.Style)
			c.Shape(new(draw.Path).Dot(at), draw.Style{Stroke: draw.Palette(action), Width: 3.5})
		}
		if player.QRE != nil {
			c.Shape(qreKey.Mark(new(draw.Path), plot.At(chart.X.High, player.QRE[action]).Shifted(6, 0), 3.8), draw.Style{Fill: draw.Palette(action), Name: "qre"})
		}
	}
}

// StartIn returns where play starts in a space that DrawTrails returned.
func (s Strategies) StartIn(space Space) draw.Point {
	return space.place(func(player, action int) float64 {
		if player < len(s.Players) && action < len(s.Players[player].Start) {
			return s.Players[player].Start[action]
		}
		return 0
	})
}
