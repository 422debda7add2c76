package figure

import (
	"cmp"
	"math"
	"slices"

	"polyplay/app/internal/view/draw"
	"polyplay/app/internal/view/words"
	"polyplay/solver/experiment"
	"polyplay/wasm/protocol"
)

// Branches is the diagram of one player's QRE strategies over the temperature.
type Branches struct {
	protocol.Diagram
	Player  int
	Actions []string
	// Nash holds the player's strategy in each Nash equilibrium, and Chosen in the chosen one, if any.
	Nash   [][]float64
	Chosen []float64
	// Tau is the present temperature, or 0 if the learners have none.
	Tau float64
	// Note stands in place of a diagram that has no branches.
	Note string
}

var pullLines = map[experiment.Pull]draw.Key{
	experiment.Attracts: {Label: "Attracts", Style: draw.Style{Width: 2, Name: "attracting"}},
	experiment.Repels: {
		Label: "Repels", Style: draw.Style{Width: 1.4, Dash: "5 4", Flat: true, Name: "repelling"},
	},
	experiment.PullNotKnown: {Label: "Pull not known", Style: draw.Style{Width: 1.6, Dash: "0.1 3", Name: "branch"}},
}

// drawn returns how many actions have lines. Of two, the second would only mirror the first.
func (b Branches) drawn() int {
	if len(b.Actions) == 2 {
		return 1
	}
	return min(len(b.Actions), draw.PaletteSize)
}

// Draw draws the diagram, with the QRE under the pointer if there is one.
func (b Branches) Draw(c *draw.Canvas, pointer *draw.Point) {
	x := draw.Scale{Low: 1e-3, High: 10, Log: true}
	points := slices.Concat(b.Branches...)
	if len(points) > 0 {
		x.Low, x.High = math.Inf(1), 0
	}
	for _, point := range points {
		x.Low, x.High = min(x.Low, point.Tau), max(x.High, point.Tau)
	}
	plot := layOutBranches(c, x, b.legend())
	c.Axes(plot)
	if len(points) == 0 {
		c.Note(plot.Area, b.Note)
		return
	}
	if b.Tau >= x.Low && b.Tau <= x.High {
		verticalLine(c, plot, b.Tau, draw.Style{Stroke: draw.Text, Name: "cursor"})
	}
	for action := b.drawn() - 1; action >= 0; action-- {
		b.drawAction(c, plot, action)
	}
	mark := func(key draw.Key, radius float64, strategies ...[]float64) {
		var marks draw.Path
		for _, strategy := range strategies {
			for _, chance := range strategy[:min(len(strategy), b.drawn())] {
				key.Mark(&marks, plot.At(x.Low, chance), radius)
			}
		}
		c.Shape(&marks, key.Style)
	}
	mark(nashKey, 4, b.Nash...)
	mark(chosenKey, 7, b.Chosen)
	if pointer != nil && plot.Area.Grown(6).Contains(*pointer) {
		b.readOut(c, plot, points, *pointer)
	}
}

// layOutBranches draws the key and returns the plot. A low figure has the key and the axis's title at its side.
func layOutBranches(c *draw.Canvas, x draw.Scale, keys []draw.Key) draw.Plot {
	const title, keyWidth, leastPitch = "Temperature τ", 150, 13
	box, y := c.Bounds(), draw.Scale{High: 1, Title: "Probability"}
	if box.Width() < 3*box.Height() || leastPitch*float64(len(keys)) > box.Height()-draw.LineHeight {
		x.Title = title
		return draw.NewPlot(c.Legend(box, keys), x, y)
	}
	box.Right -= keyWidth
	c.LegendColumn(draw.Box{Left: box.Right - 8, Right: c.Width, Bottom: box.Bottom - draw.LineHeight}, keys)
	c.Text(draw.Point{X: box.Right, Y: box.Bottom - 7}, title, draw.Font{})
	return draw.NewPlot(box, x, y)
}

// pullAt passes over a single point of unknown pull, where a branch forks or turns, since it is no stretch of the line.
func pullAt(branch protocol.Branch, i int) experiment.Pull {
	return cmp.Or(branch[i].Pull, branch[max(i-1, 0)].Pull, branch[min(i+1, len(branch)-1)].Pull)
}

func (b Branches) has(pull experiment.Pull) bool {
	for _, branch := range b.Branches {
		for i := range branch {
			if pullAt(branch, i) == pull {
				return true
			}
		}
	}
	return false
}

func (b Branches) legend() []draw.Key {
	if len(b.Branches) == 0 {
		return nil
	}
	var keys []draw.Key
	for action, name := range b.Actions[:b.drawn()] {
		keys = append(keys, ActionKey(action, name))
	}
	for _, pull := range [...]experiment.Pull{experiment.Attracts, experiment.Repels, experiment.PullNotKnown} {
		if b.has(pull) {
			key := pullLines[pull]
			key.Style.Stroke = draw.Muted
			keys = append(keys, key)
		}
	}
	if b.ByFlow {
		keys = append(keys, draw.Key{Label: "(small η, no delay)"})
	}
	if len(b.Nash) > 0 {
		keys = append(keys, nashKey)
	}
	if b.Chosen != nil {
		keys = append(keys, draw.Key{Label: "Chosen", Mark: chosenKey.Mark, Style: chosenKey.Style})
	}
	if !b.Whole {
		keys = append(keys, draw.Key{Label: "More may exist"})
	}
	return keys
}

// drawAction draws an action's probability along every branch. Where the pull changes, the line changes halfway.
func (b Branches) drawAction(c *draw.Canvas, plot draw.Plot, action int) {
	var lines [experiment.PullAbsent]draw.Path
	for _, branch := range b.Branches {
		var last draw.Point
		for i, point := range branch {
			at := plot.At(point.Tau, point.Policy[b.Player][action])
			pull, before := pullAt(branch, i), pullAt(branch, max(i-1, 0))
			switch {
			case i == 0:
				lines[pull].Move(at)
			case pull != before:
				lines[before].Line(last.Towards(at, 0.5))
				lines[pull].Move(last.Towards(at, 0.5)).Line(at)
			default:
				lines[pull].Line(at)
			}
			last = at
		}
	}
	for pull := range lines {
		style := pullLines[experiment.Pull(pull)].Style
		style.Stroke = draw.Palette(action)
		c.Shape(&lines[pull], style)
	}
}

func (b Branches) readOut(c *draw.Canvas, plot draw.Plot, points []protocol.BranchPoint, pointer draw.Point) {
	nearest, shortest := points[0], math.Inf(1)
	for _, point := range points {
		for _, chance := range point.Policy[b.Player][:b.drawn()] {
			if distance := plot.At(point.Tau, chance).Distance(pointer); distance < shortest {
				nearest, shortest = point, distance
			}
		}
	}
	var keys []draw.Key
	for action, chance := range nearest.Policy[b.Player][:b.drawn()] {
		style := draw.Style{Fill: draw.Palette(action), Stroke: draw.Paper}
		c.Shape(new(draw.Path).Circle(plot.At(nearest.Tau, chance), 3.5), style)
		keys = append(keys, ActionKey(action, draw.Shorten(b.Actions[action], 210)+":  "+words.Fixed(chance)))
	}
	heading := pullLines[nearest.Pull].Label + " at τ = " + words.Number(nearest.Tau)
	c.Readout(draw.Point{X: plot.X.At(nearest.Tau), Y: pointer.Y}, 12, heading, keys)
}

// Summary says how many branches there are, and where they turn back.
func (b Branches) Summary() string {
	if len(b.Branches) == 0 {
		return b.Note
	}
	text := "The equilibria form " + words.Plural(len(b.Branches), "curve") +
		", from Nash equilibria when cold to even mixing when hot."
	for _, branch := range b.Branches {
		for i := 1; i+1 < len(branch); i++ {
			if branch[i].Tau > max(branch[i-1].Tau, branch[i+1].Tau) {
				text += " One turns back near τ = " + words.Number(words.Rounded(branch[i].Tau, 2)) + "."
			}
		}
	}
	if !b.Whole {
		text += " There may be others."
	}
	return text
}
