package figure

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/floats"

	"polyplay/app/internal/view/draw"
	"polyplay/solver/game"
)

// More payoffs in flight than this would hide the network, so a dense one shows only those of its selection.
const mostPackets = 80

// DrawPlay draws what moves during a run: each player's mixed strategy, and
// the payoffs on their way to it. They travel one place on as phase grows by one.
func (n Network) DrawPlay(c *draw.Canvas, strategies game.Profile, phase float64) {
	if n.Radius >= ringRadius {
		n.drawPackets(c, phase)
	}
	n.drawStrategies(c, strategies)
}

func (n Network) drawStrategies(c *draw.Canvas, strategies game.Profile) {
	if n.Radius < ringRadius {
		n.drawCrowd(c, strategies)
		return
	}
	thickness := 0.28 * n.Radius
	if n.Starts != nil {
		thickness = 0.58 * n.Radius
	}
	if n.Described {
		n.tint(c, strategies)
	}
	n.drawRings(c, strategies, n.Radius-thickness/2, draw.Style{Width: thickness, Name: "strategies"})
}

// tint fills each player who mostly keeps to one action with that action's colour.
func (n Network) tint(c *draw.Canvas, strategies game.Profile) {
	var discs [draw.PaletteSize]draw.Path
	for player, strategy := range strategies {
		if action := favourite(strategy); action >= 0 {
			discs[action%draw.PaletteSize].Circle(n.Centre(player), n.Radius-1)
		}
	}
	for colour := range discs {
		c.Shape(&discs[colour], draw.Style{Fill: draw.Palette(colour), Opacity: 0.18})
	}
}

// DrawEquilibrium is DrawPlay for an equilibrium. A glow tells it from the run.
func (n Network) DrawEquilibrium(c *draw.Canvas, strategies game.Profile) {
	glow := draw.Style{Width: 0.3 * n.Radius, Opacity: 0.28, Name: "chosen equilibrium"}
	n.drawRings(c, strategies, 1.15*n.Radius, glow)
	n.drawStrategies(c, strategies)
}

func (n Network) drawRings(c *draw.Canvas, strategies game.Profile, radius float64, style draw.Style) {
	// A gap parts the actions for those who cannot tell their colours apart.
	gap := 0.7 / (2 * math.Pi * radius)
	var arcs [draw.PaletteSize]draw.Path
	// A student who answers on the rings starts with empty ones.
	var empty draw.Path
	for player, strategy := range strategies {
		centre, turned := n.Centre(player), 0.0
		if !n.inView(c, centre) {
			continue
		}
		for action, share := range strategy {
			if margin := min(gap, share/8, 1-share); share > gap {
				arcs[action%draw.PaletteSize].Arc(centre, radius, turned+margin, turned+share-margin)
			}
			turned += share
		}
		if turned == 0 {
			empty.Circle(centre, radius)
		}
	}
	c.Shape(&empty, draw.Style{Stroke: draw.Rule, Width: style.Width})
	for colour := range arcs {
		style.Stroke, style.Flat = draw.Palette(colour), true
		c.Shape(&arcs[colour], style)
	}
}

// drawCrowd shows each player as a square in the colour of its likeliest action, larger the likelier that is.
func (n Network) drawCrowd(c *draw.Canvas, strategies game.Profile) {
	var squares [draw.PaletteSize]draw.Path
	for player, strategy := range strategies {
		likeliest := floats.MaxIdx(strategy)
		if centre := n.Centre(player); n.inView(c, centre) {
			half := 1.4 * n.Radius * math.Sqrt(strategy[likeliest])
			squares[likeliest%draw.PaletteSize].Square(centre, half)
		}
	}
	for colour := range squares {
		c.Shape(&squares[colour], draw.Style{Fill: draw.Palette(colour), Name: "strategies"})
	}
}

// drawPackets shows a dot for each round of delay, as far as there is room.
func (n Network) drawPackets(c *draw.Canvas, phase float64) {
	var dots draw.Path
	edges := n.Scenario.Edges
	perLane := mostPackets / max(1, 2*len(edges))
	lane := func(line curve, to int) {
		length := line.length()
		open := length - 2*(n.Radius+5)
		count := math.Floor(min(math.Ceil(n.Scenario.DelayOf(to).Gamma()), open/12, float64(cmp.Or(perLane, 3))))
		for k := 0.0; k < count; k++ {
			travelled := n.Radius + 5 + open*math.Mod(k+phase+0.5, count)/count
			dots.Dot(line.at(travelled/length, 4))
		}
	}
	for index, e := range edges {
		if perLane > 0 || n.touchesSelection(index, e) {
			line := n.curves[index]
			lane(line, e.To)
			lane(curve{line.to, line.from, -line.bend}, e.From)
		}
	}
	c.Shape(&dots, draw.Style{Stroke: draw.Muted, Width: min(3.4, n.Radius/5), Opacity: 0.8, Name: "late payoffs"})
}
