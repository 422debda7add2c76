package figure

import (
	"slices"
	"strings"
	"testing"

	"polyplay/app/internal/play"
	"polyplay/app/internal/view/draw"
	"polyplay/solver/equilibrium"
	"polyplay/solver/experiment"
	"polyplay/solver/game"
	"polyplay/wasm/portrait"
	"polyplay/wasm/protocol"
)

func portraitOf(plane portrait.Plane, start portrait.Point) Portrait {
	p := Portrait{Plane: plane, Strategies: Strategies{History: &play.History{}}}
	for i, strategy := range plane.Profile(start) {
		actions := []string{"Stag", "Hare", "<Fox>"}[:len(strategy)]
		name := [...]string{"Ann", "Bo"}[i]
		p.Players = append(p.Players, Strategy{Name: name, Actions: actions, Start: strategy, Now: strategy})
	}
	return p
}

func TestAPortraitFitsAnyCanvasAndReadsItsStartBack(t *testing.T) {
	for _, plane := range []portrait.Plane{portrait.Square, portrait.Triangle} {
		for _, size := range []draw.Point{{X: 620, Y: 385}, {X: 340, Y: 460}, {X: 300, Y: 150}} {
			p := portraitOf(plane, portrait.Point{0.25, 0.5})
			draw.ForPage(size.X, size.Y, 1, func(c *draw.Canvas) {
				space := p.DrawPlay(c, nil)[0]
				if got := space.StrategiesAt(p.StartIn(space), 0); !slices.Equal(got[0], p.Players[0].Start) {
					t.Errorf("at %v, %v reads back as %v", size, p.Players[0].Start, got)
				}
				for _, corner := range []portrait.Point{{0, 0}, {1, 0}, {0, 1}} {
					at := space.place(func(player, action int) float64 { return plane.Chance(corner, player, action) })
					if !c.Bounds().Grown(-10).Contains(at) {
						t.Errorf("at %v, a star at %v would be cut off", size, corner)
					}
				}
			})
		}
	}
}

func TestAPortraitInWords(t *testing.T) {
	p := portraitOf(portrait.Square, portrait.Point{})
	p.Rests = []experiment.RestMark{
		{Pull: experiment.Attracts, Policy: portrait.Square.Profile(portrait.Point{0.9, 0})},
		{Pull: experiment.Repels, Policy: portrait.Square.Profile(portrait.Point{0.75, 0.75})},
	}
	regions := []portrait.Region{{Share: 0.001}, {Fate: portrait.NeverRests, Share: 0.999}}
	p.Basins = portrait.Basins{Regions: regions}
	const want = "Attracting equilibrium at Ann 90% Stag, Bo 0% Stag. " +
		"Repelling equilibrium at Ann 75% Stag, Bo 75% Stag. " +
		">99% of starts never settle. <1% of starts reach (mostly Stag, Hare). "
	if got := p.Summary(); got != want {
		t.Errorf("got %q", got)
	}
}

func TestAStarSaysWhichRunItHoldsFor(t *testing.T) {
	p := portraitOf(portrait.Square, portrait.Point{})
	p.Rests = []experiment.RestMark{{Pull: experiment.Repels, Policy: portrait.Square.Profile(portrait.Point{0.5, 0.5})}}
	p.Condition = "under “Late”"
	if keys := p.legend(); len(keys) != 2 || keys[0].Label != "Repelling equilibrium" || keys[1].Label != p.Condition {
		t.Errorf("the key is %+v", keys)
	}
}

func TestTheWordStartKeepsOffAStar(t *testing.T) {
	for chance, wantLeft := range map[float64]bool{0.6: false, 0.9: true, 0.4: true} {
		p := portraitOf(portrait.Square, portrait.Point{chance, 0.5})
		p.Rests = []experiment.RestMark{{Policy: portrait.Square.Profile(portrait.Point{0.5, 0.5})}}
		space := p.spacesIn(draw.Box{Right: 380, Bottom: 380})[0]
		place := func(at portrait.Point) draw.Point { return space.(square).plot.At(at[0], at[1]) }
		if word, start := p.besideStart(space, place), p.StartIn(space); (word.X < start.X) != wantLeft {
			t.Errorf("a start at %v has its word at %v", start, word)
		}
	}
}

func TestABranchIsSolidOnlyWhereItAttracts(t *testing.T) {
	var branch protocol.Branch
	pulls := []experiment.Pull{
		experiment.Attracts, experiment.Attracts, experiment.PullNotKnown, experiment.Repels, experiment.Repels,
	}
	for i, tau := range []float64{0.01, 0.1, 0.28, 0.1, 0.01} {
		point := equilibrium.Waypoint{Tau: tau, Policy: game.Profile{{1 - float64(i)/16, float64(i) / 16}}}
		branch = append(branch, protocol.BranchPoint{Waypoint: point, Pull: pulls[i]})
	}
	b := Branches{Diagram: protocol.Diagram{Branches: []protocol.Branch{branch}}, Actions: []string{"Stag", "Hare"}}
	markup := draw.ForPage(620, 130, 1, func(c *draw.Canvas) { b.Draw(c, nil) })
	solid := strings.Contains(markup, `stroke="var(--action-0)" data-name="attracting"`)
	dashed := strings.Contains(markup, `stroke-dasharray="5 4" data-name="repelling"`)
	if !solid || !dashed || strings.Contains(markup, "Pull not known") {
		t.Errorf("got %s", markup)
	}
	if summary := b.Summary(); !strings.HasSuffix(summary, "One turns back near τ = 0.28. There may be others.") {
		t.Errorf("the summary is %q", summary)
	}
}
