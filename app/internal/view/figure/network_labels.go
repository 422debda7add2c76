package figure

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"polyplay/app/internal/view/draw"
	"polyplay/app/internal/view/words"
	"polyplay/solver/game"
	"polyplay/solver/scenario"
	"polyplay/wasm/protocol"
)

const (
	labelHeight  = 14
	longestLabel = 110
)

// labelLine is one line of the words beside a player.
type labelLine struct {
	text string
	font draw.Font
}

// label returns a player's name if its ring cannot hold it, what it plays, and any delay of its own.
func (n Network) label(index int, plays string) []labelLine {
	var lines []labelLine
	player := n.Scenario.Players[index]
	if n.showsNames() && !fitsInRing(player.Name, n.Radius) {
		lines = append(lines, labelLine{draw.Shorten(player.Name, longestLabel), draw.Font{Ink: draw.Text, Bold: true}})
	}
	if !n.Described {
		return lines
	}
	if slices.ContainsFunc(n.Scenario.Edges, func(e game.Edge) bool { return e.From == index || e.To == index }) {
		lines = append(lines, labelLine{plays, draw.Font{Ink: draw.Text}})
	}
	if player.Delay != nil && player.Delay.Gamma() > 0 {
		lines = append(lines, labelLine{player.Delay.Describe(), draw.Font{Ink: draw.Warm, Bold: true}})
	}
	return lines
}

func shareLabel(action string, share float64) string {
	return draw.Shorten(action, longestLabel) + " " + words.Percent(share)
}

// labelSize has room for whichever action the player comes to, so that its words hold still during a run.
func (n Network) labelSize(player int) (width, height float64) {
	if n.Described {
		for _, action := range n.Scenario.Players[player].Actions {
			width = max(width, draw.TextWidth(shareLabel(action, 1)))
		}
	}
	for _, line := range n.label(player, "") {
		width, height = max(width, draw.TextWidth(line.text)), height+labelHeight
	}
	// Widths are estimates, and bold type and percentages run wide.
	return 1.15 * width, height
}

func overlap(a, b draw.Box) float64 {
	return max(0, min(a.Right, b.Right)-max(a.Left, b.Left)) * max(0, min(a.Bottom, b.Bottom)-max(a.Top, b.Top))
}

// covered returns how much of a label lies over what is taken.
func covered(label draw.Box, taken []draw.Box) (area float64) {
	for _, other := range taken {
		area += overlap(label, other)
	}
	return area
}

func (n Network) ringBoxes() (rings []draw.Box) {
	for player := range n.Places {
		rings = append(rings, draw.BoxAround(n.Centre(player), 1.8*n.Radius, 1.8*n.Radius))
	}
	return rings
}

// beside returns the place for a label on that side of a player where it covers least, within a box.
func (n Network) beside(player int, width, height float64, box draw.Box, taken []draw.Box) (best draw.Box) {
	least := math.Inf(1)
	for _, turn := range [...]float64{0.5, 0, 0.25, 0.75, 0.375, 0.625, 0.125, 0.875} {
		way := draw.Around(draw.Point{}, 1, turn)
		rim := draw.Around(n.Centre(player), n.Radius+7, turn)
		label := draw.BoxAround(rim.Shifted(math.Round(way.X)*width/2, math.Round(way.Y)*height/2), width, height)
		label = movedInto(label, box)
		cost := math.Round(covered(label, taken)) + 100*n.crossings(label)
		if n.Described {
			// Other things being equal, words go away from the middle, where new edges will not come.
			cost += math.Round((n.Centre(player).Distance(box.Centre()) - rim.Distance(box.Centre())) / n.Radius)
		}
		if cost < least {
			best, least = label, cost
		}
	}
	return best
}

// FieldBeside returns the place for a field of some size beside a player, clear of the rings if it can be.
func (n Network) FieldBeside(player int, width, height float64, box draw.Box) draw.Box {
	const air = 4
	return n.beside(player, width+2*air, height+2*air, box, n.ringBoxes()).Grown(-air)
}

// placeLabels puts each player's words beside it, and then each game's name on its edge. A name that would cover a
// ring or other words gets an empty box.
func (n Network) placeLabels(box draw.Box) (players, edges []draw.Box) {
	if n.Radius < nameRadius {
		return nil, nil
	}
	taken := n.ringBoxes()
	players = make([]draw.Box, len(n.Places))
	for player := range players {
		if width, height := n.labelSize(player); height > 0 && box.Contains(n.Centre(player)) {
			players[player] = n.beside(player, width, height, box, taken)
			taken = append(taken, players[player])
		}
	}
	edges = make([]draw.Box, len(n.Games))
	for edge, name := range n.Games {
		for _, share := range [...]float64{0.5, 0.4, 0.6, 0.3, 0.7} {
			label := draw.BoxAround(n.curves[edge].at(share, 0), draw.TextWidth(name), labelHeight)
			if name != "" && covered(label, taken) == 0 && label == movedInto(label, box) {
				edges[edge], taken = label, append(taken, label)
				break
			}
		}
	}
	return players, edges
}

func movedInto(label, box draw.Box) draw.Box {
	right := max(0, box.Left-label.Left) + min(0, box.Right-label.Right)
	down := max(0, box.Top-label.Top) + min(0, box.Bottom-label.Bottom)
	return draw.Box{
		Left: label.Left + right, Top: label.Top + down, Right: label.Right + right, Bottom: label.Bottom + down,
	}
}

// crossings counts the edges that run through a label, of as many as could be told apart.
func (n Network) crossings(label draw.Box) (count float64) {
	middle := label.Centre()
	for _, line := range n.curves[:min(len(n.curves), 70)] {
		for _, side := range [...]float64{-0.35, 0, 0.35} {
			if line.distance(middle.Shifted(side*label.Width(), 0)) < label.Height()/2+5 {
				count++
				break
			}
		}
	}
	return count
}

// DrawLabels writes each player's likeliest action beside it, and each game's name on its edge.
func (n Network) DrawLabels(c *draw.Canvas, strategies game.Profile) {
	for edge, label := range n.onEdges {
		if label.Width() > 0 {
			c.Shape(new(draw.Path).Move(label.Centre().Shifted(8-label.Width()/2, 0)).
				Line(label.Centre().Shifted(label.Width()/2-8, 0)),
				draw.Style{Stroke: draw.Paper, Width: labelHeight + 4})
			c.Text(label.Centre(), n.Games[edge], draw.Font{Anchor: draw.Middle})
		}
	}
	for player, label := range n.playerLabels {
		if label.Height() == 0 {
			continue
		}
		// The words keep to the side of their box that faces the player.
		at, anchor := draw.Point{X: label.Centre().X, Y: label.Top + labelHeight/2}, draw.Middle
		if x := n.Centre(player).X; label.Left > x {
			at.X, anchor = label.Left, draw.Start
		} else if label.Right < x {
			at.X, anchor = label.Right, draw.End
		}
		for _, line := range n.label(player, Plays(n.Scenario.Players[player], strategies[player])) {
			line.font.Anchor, line.font.Halo = anchor, true
			c.Text(at, line.text, line.font)
			at.Y += labelHeight
		}
	}
}

// Plays names a player's likeliest action with its probability, unless none stands out.
func Plays(player scenario.Player, strategy []float64) string {
	most := slices.Max(strategy)
	if most == 0 {
		return "?"
	}
	if len(strategy) > 1 && words.Percent(most) == words.Percent(slices.Min(strategy)) {
		return "even mix"
	}
	return shareLabel(player.Actions[floats.MaxIdx(strategy)], most)
}

// ActionKeys is the key to a network's colours, or nil if they do not mean the same for every player.
// In a crowd it gives each action's share of the strategies.
func ActionKeys(players []scenario.Player, strategies game.Profile) []draw.Key {
	actions := players[0].Actions
	unlike := func(other scenario.Player) bool { return !slices.Equal(other.Actions, actions) }
	if len(actions) > draw.PaletteSize || slices.ContainsFunc(players, unlike) {
		return nil
	}
	var keys []draw.Key
	shares := protocol.MeanStrategy(strategies)
	for action, name := range actions {
		label := draw.Shorten(name, longestLabel)
		if len(players) > MostDescribed {
			label = shareLabel(name, shares[action])
		}
		keys = append(keys, ActionKey(action, label))
	}
	return keys
}
