package figure

import (
	"fmt"
	"slices"
	"testing"

	"polyplay/app/internal/course/content"
	"polyplay/app/internal/document/edit"
	"polyplay/app/internal/document/layout"
	"polyplay/app/internal/view/draw"
	"polyplay/solver/scenario"
)

// canvases are the large network on a laptop and on a phone.
var canvases = []draw.Box{{Right: 628, Bottom: 290}, {Right: 348, Bottom: 286}}

func arranged(s scenario.Scenario, places []scenario.Point, box draw.Box) Network {
	return Network{Scenario: s, Places: places, Projection: Framing(places).On(box, s.Players)}.Arranged(box)
}

// wantClearEdges walks along each edge, and so does not rest on the estimate that bent it.
func wantClearEdges(t *testing.T, what string, n Network) {
	t.Helper()
	for index, e := range n.Scenario.Edges {
		for share := 0.0; share <= 1; share += 0.005 {
			under := n.PlayerAt(n.curves[index].at(share, 0), 0)
			if under >= 0 && under != e.From && under != e.To {
				t.Errorf("%s: the edge from %d to %d passes under %d", what, e.From, e.To, under)
				break
			}
		}
	}
}

func complete(players int) scenario.Scenario {
	var pairs [][2]int
	for a := range players {
		for b := range a {
			pairs = append(pairs, [2]int{a, b})
		}
	}
	return edit.Network(slices.Repeat([]string{"Ann"}, players), pairs)
}

func TestNoEdgePassesUnderAnotherPlayer(t *testing.T) {
	for _, box := range canvases {
		inCircle, moved := layout.Places(complete(2)), []scenario.Point{{X: 0.1, Y: 0.2}, {X: 0.9, Y: 0.7}}
		inLine := layout.Places(complete(2))
		for players := 3; players <= MostDescribed; players++ {
			before, s := complete(players-1), complete(players)
			inCircle, moved = layout.WithOneMore(before, inCircle), layout.WithOneMore(before, moved)
			inLine = append(inLine, scenario.Point{X: float64(players - 1), Y: 0.5})
			what := fmt.Sprintf("%d players in %v", players, box)
			wantClearEdges(t, what+", as added", arranged(s, inCircle, box))
			if players <= 8 {
				wantClearEdges(t, what+", added after a move", arranged(s, moved, box))
			}
			if players <= 4 {
				wantClearEdges(t, what+", in a line", arranged(s, inLine, box))
			}
		}
		for _, example := range content.Examples {
			s := example.Scenario()
			if n := arranged(s, layout.Places(s), box); n.Radius >= ringRadius {
				wantClearEdges(t, example.Name, n)
			}
		}
	}
}

func TestTheFieldForANewPlayersNameCoversNoRing(t *testing.T) {
	for _, box := range canvases {
		places := layout.Places(complete(2))
		for players := 3; players <= MostDescribed; players++ {
			places = layout.WithOneMore(complete(players-1), places)
			n := arranged(edit.Network(slices.Repeat([]string{"Ann"}, players), nil), places, box)
			if field := n.FieldBeside(players-1, 120, 32, box); covered(field, n.ringBoxes()) > 0 {
				t.Errorf("with %d players in %v, the field is at %v", players, box, field)
			}
		}
	}
}

func TestABentEdgeIsPickedWhereItIsDrawn(t *testing.T) {
	s := edit.Network([]string{"Ann", "Bo", "Cy"}, [][2]int{{0, 2}})
	n := arranged(s, []scenario.Point{{X: 0}, {X: 1}, {X: 2}}, canvases[0])
	if n.EdgeAt(n.curves[0].at(0.3, 3), 5) != 0 || n.EdgeAt(n.Centre(0).Towards(n.Centre(2), 0.3), 5) != -1 {
		t.Errorf("an edge bent by %g is picked elsewhere", n.curves[0].bend)
	}
}

func TestOnlyPlayersWhoShareAnEdgeShareASquare(t *testing.T) {
	var s Strategies
	for _, neighbours := range [][]int{{2}, {}, {0, 3}, {2}} {
		s.Players = append(s.Players, Strategy{Actions: []string{"Stag", "Hare"}, Neighbours: neighbours})
	}
	if got := fmt.Sprint(s.trailGroups()); got != "[[0 2] [1] [3]]" {
		t.Errorf("the players are grouped as %s", got)
	}
}
