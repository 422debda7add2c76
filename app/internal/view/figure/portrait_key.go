package figure

import (
	"cmp"
	"slices"
	"strings"

	"polyplay/app/internal/view/draw"
	"polyplay/app/internal/view/words"
	"polyplay/solver/experiment"
	"polyplay/solver/game"
	"polyplay/wasm/portrait"
)

var (
	restKeys = map[experiment.Pull]draw.Key{
		experiment.Attracts: starKey("Attracting equilibrium", draw.Text, "attracting"),
		experiment.Repels:   starKey("Repelling equilibrium", draw.Paper, "repelling"),
		experiment.PullNotKnown: {
			// With no outline it is not taken for the hollow star.
			Label: "Equilibrium", Mark: (*draw.Path).Star, Style: draw.Style{Fill: draw.Faint, Name: "equilibrium"},
		},
	}
	flowKey = draw.Key{
		Label: "Flow: small η, no delay", Style: draw.Style{Stroke: draw.Faint, Opacity: 0.7, Name: "flow"},
	}
	timelyKey = draw.Key{
		Label: "Border without delay",
		Style: draw.Style{Stroke: draw.Warm, Width: 1.4, Dash: "3 3", Flat: true, Name: "timely border"},
	}
)

func starKey(label string, fill draw.Ink, name string) draw.Key {
	style := draw.Style{Fill: fill, Stroke: draw.Text, Width: 1.1, Name: name}
	return draw.Key{Label: label, Mark: (*draw.Path).Star, Style: style}
}

func replyStyle(player int) draw.Style {
	return draw.Style{Stroke: draw.Muted, Width: 1.5, Dash: [...]string{"8 5", "0.1 4"}[player], Name: "best response"}
}

func (p Portrait) legend() []draw.Key {
	var keys []draw.Key
	for i, style := range p.regionStyles() {
		region := p.Basins.Regions[i]
		style.Opacity *= 2
		label := shareName(region.Share) + " " + p.fateName(region.Fate, false)
		keys = append(keys, draw.Key{Label: label, Mark: (*draw.Path).Square, Style: style})
	}
	if keys != nil {
		keys = append(p.basinHeading(), keys...)
	}
	if len(p.Timely.Regions) > 1 {
		keys = append(keys, timelyKey)
	}
	for _, pull := range [...]experiment.Pull{experiment.Attracts, experiment.Repels, experiment.PullNotKnown} {
		if slices.ContainsFunc(p.restsInPlane(), func(rest experiment.RestMark) bool { return rest.Pull == pull }) {
			keys = append(keys, restKeys[pull])
		}
	}
	// Another run may end on a hollow star, so the stars name their run unless the basins' heading does.
	if p.Condition != "" && len(p.Basins.Regions) == 0 && len(p.restsInPlane()) > 0 {
		keys = append(keys, draw.Key{Label: p.Condition})
	}
	if p.Flow != nil {
		keys = append(keys, flowKey)
	}
	for _, reply := range p.Replies {
		label := p.Players[reply.Player].Name + "’s best response"
		if reply.Soft {
			label = p.Players[reply.Player].Name + "’s response at τ"
		}
		if p.Plane == portrait.Triangle {
			keys = append(keys, draw.Key{Label: "Best response changes", Style: replyStyle(0)})
			break
		}
		keys = append(keys, draw.Key{Label: label, Style: replyStyle(reply.Player)})
	}
	// The start is named where it stands, and a lone run needs no name.
	for _, key := range p.keys(p.trailKeys()...) {
		if key.Label != startKey.Label && key.Label != nowKey.Label {
			keys = append(keys, key)
		}
	}
	return keys
}

func (p Portrait) basinHeading() []draw.Key {
	heading := []draw.Key{{Label: "Of all starts,"}}
	if p.Plane == portrait.Triangle {
		heading[0].Label = "Of starts that both share,"
	}
	if p.Condition != "" {
		heading = append(heading, draw.Key{Label: p.Condition + ","})
	}
	return heading
}

func (p Portrait) restsInPlane() []experiment.RestMark {
	return slices.DeleteFunc(slices.Clone(p.Rests), func(rest experiment.RestMark) bool {
		_, inPlane := p.Plane.Locate(rest.Policy)
		return !inPlane
	})
}

// regionStyles gives each basin the colour of the action that the first player ends up favouring, if that is free.
func (p Portrait) regionStyles() []draw.Style {
	var styles []draw.Style
	var taken [draw.PaletteSize]bool
	spare := len(p.Players[0].Actions)
	for _, region := range p.Basins.Regions {
		style := draw.Style{Fill: draw.Faint, Opacity: 0.16, Name: "unsettled"}
		if region.Fate != portrait.NeverRests {
			colour := favourite(p.Rests[region.Fate].Policy[0])
			if colour < 0 || taken[colour] {
				colour = spare % draw.PaletteSize
				spare++
			}
			taken[colour] = true
			style = draw.Style{Fill: draw.Palette(colour), Opacity: 0.2, Name: "basin"}
		}
		if len(p.Basins.Regions) == 1 && region.Fate != portrait.NeverRests {
			// One colour all over parts nothing, so it can be faint.
			style.Fill, style.Opacity = draw.Accent, 0.06
		}
		styles = append(styles, style)
	}
	return styles
}

// favourite returns the action that a strategy mostly plays, or -1.
func favourite(strategy []float64) int {
	return slices.IndexFunc(strategy, func(chance float64) bool { return chance > 0.8 })
}

// shareName is words.Percent, but calls no share that there is none, and none that is short all.
func shareName(share float64) string {
	switch {
	case share < 0.005:
		return "<1%"
	case share >= 0.995 && share < 1-1e-9:
		return ">99%"
	}
	return words.Percent(share)
}

// fateName says what becomes of starts, or of play from one.
func (p Portrait) fateName(fate portrait.Fate, singular bool) string {
	settle, reach := "settle", "reach "
	if singular {
		settle, reach = "settles", "reaches "
	}
	switch {
	case fate == portrait.NeverRests:
		return "never " + settle
	case len(p.Rests) == 1:
		return reach + "the equilibrium"
	}
	return reach + p.restName(p.Rests[fate].Policy)
}

// restName names a rest point as a textbook does: (Stag, Stag).
func (p Portrait) restName(rest game.Profile) string {
	var names [2]string
	for player, strategy := range rest {
		action := favourite(strategy)
		switch {
		case action < 0:
			names[player] = "a mix"
		case strategy[action] < 0.95:
			names[player] = "mostly " + p.Players[player].Actions[action]
		default:
			names[player] = p.Players[player].Actions[action]
		}
	}
	if names == [2]string{"a mix", "a mix"} {
		return "a mixed equilibrium"
	}
	return "(" + names[0] + ", " + names[1] + ")"
}

func (p Portrait) startName(play game.Profile) string {
	share := func(player, action int) string {
		return words.Percent(play[player][action]) + " " + draw.Shorten(p.Players[player].Actions[action], 80)
	}
	if p.Plane == portrait.Triangle {
		return share(0, 0) + ", " + share(0, 1) + ", " + share(0, 2)
	}
	return draw.Shorten(p.Players[0].Name, 80) + " " + share(0, 0) + ", " +
		draw.Shorten(p.Players[1].Name, 80) + " " + share(1, 0)
}

// DescribeStart says what a start is, and what the basins foretell for it.
func (p Portrait) DescribeStart(start game.Profile) string {
	return "From " + p.startName(start) + ". " + p.whereItLeads(start)
}

// whereItLeads is empty for a start that the basins do not hold.
func (p Portrait) whereItLeads(start game.Profile) string {
	at, inPlane := p.Plane.Locate(start)
	if !inPlane || p.Basins.Size == 0 {
		return ""
	}
	fate := p.Basins.FateAt(p.Plane, at)
	// Between two starts of the grid that differ, nobody has looked where the border runs.
	step := 1 / float64(p.Basins.Size)
	for _, beside := range [...]portrait.Point{{step, 0}, {-step, 0}, {0, step}, {0, -step}} {
		if p.Basins.FateAt(p.Plane, portrait.Point{at[0] + beside[0], at[1] + beside[1]}) != fate {
			return "Near a border"
		}
	}
	if fate == portrait.Unknown {
		return ""
	}
	return "Play " + p.fateName(fate, true)
}

// Summary puts the equilibria and their basins into words.
func (p Portrait) Summary() string {
	var text strings.Builder
	for _, rest := range p.restsInPlane() {
		text.WriteString(restKeys[rest.Pull].Label + " at " + p.startName(rest.Policy) + ". ")
	}
	regions := slices.Clone(p.Basins.Regions)
	slices.SortStableFunc(regions, func(a, b portrait.Region) int { return cmp.Compare(b.Share, a.Share) })
	for _, region := range regions {
		text.WriteString(shareName(region.Share) + " of starts " + p.fateName(region.Fate, false) + ". ")
	}
	return text.String()
}
