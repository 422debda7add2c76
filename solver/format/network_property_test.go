package format

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// each joins the lines for some players or edges, whose places count from 1.
func each[T any](items []T, line func(place int, item T) string) (s string) {
	for i, item := range items {
		s += line(i+1, item)
	}
	return s
}

func playersAs(n Network, form string) string {
	return each(n.Players, func(place int, name string) string { return fmt.Sprintf(form, place, name) })
}

func edgesAs(n Network, form string) string {
	return each(n.Edges, func(_ int, e [2]int) string { return fmt.Sprintf(form, e[0]+1, e[1]+1) })
}

// networkForms are the ways to write a network.
var networkForms = map[string]func(t *rapid.T, n Network) string{
	"list": func(t *rapid.T, n Network) string {
		between, index := pick(t, "separator", ",", ";", "\t", " ", " | "), rapid.Bool().Draw(t, "index")
		extra := pick(t, "extra", "", "0.5", "7")
		ends := pick(t, "header", nil, []string{"Source", "Target"}, []string{"from", "to"}, []string{"V1", "V2"},
			[]string{"id_a", "id_b"})
		line := func(first string, cells []string, last string) string {
			if index && ends != nil {
				cells = append([]string{first}, cells...)
			}
			if extra != "" {
				cells = append(cells, last)
			}
			return strings.Join(cells, between) + "\n"
		}
		s := pick(t, "comment", "", "# my friends, 2 of them\n")
		if ends != nil {
			s += line("Id", ends, "Weight")
		}
		return s + each(n.Edges, func(i int, e [2]int) string {
			return line(fmt.Sprint(i), []string{`"` + n.Players[e[0]] + `"`, `"` + n.Players[e[1]] + `"`}, extra)
		})
	},
	"list of tuples": func(_ *rapid.T, n Network) string {
		return "[" + each(n.Edges, func(_ int, e [2]int) string {
			return fmt.Sprintf("('%s', '%s'), ", n.Players[e[0]], n.Players[e[1]])
		}) + "]"
	},
	"neighbours": func(t *rapid.T, n Network) string {
		colon := pick(t, "colon", ": ", ",", "\t")
		return each(n.Players, func(i int, name string) string {
			return name + colon + each(n.Edges, func(_ int, e [2]int) string {
				if e[0] != i-1 {
					return ""
				}
				return n.Players[e[1]] + ","
			}) + "\n"
		})
	},
	"matrix": func(t *rapid.T, n Network) string {
		between, weight := pick(t, "separator", ",", "\t", ";"), pick(t, "weight", "1", "2.5")
		return between + strings.Join(n.Players, between) + "\n" + each(n.Players, func(i int, name string) string {
			return name + each(n.Players, func(j int, _ string) string {
				if slices.Contains(n.Edges, [2]int{i - 1, j - 1}) || slices.Contains(n.Edges, [2]int{j - 1, i - 1}) {
					return between + weight
				}
				return between + "0"
			}) + "\n"
		})
	},
	"GML": func(_ *rapid.T, n Network) string {
		const node, edge = "node [ id %d label %q ]\n", "edge [\nsource %d\ntarget %d\n]\n"
		return "graph [\n" + playersAs(n, node) + edgesAs(n, edge) + "]"
	},
	"Pajek": func(_ *rapid.T, n Network) string {
		return fmt.Sprintln("*Vertices", len(n.Players)) + playersAs(n, " %d %q 0.1 0.2\n") +
			"*Arcs\n*Edges\n" + edgesAs(n, "%d %d 1\n")
	},
	"XML": func(t *rapid.T, n Network) string {
		root, node := "graphml", `<node id="n%d"><data key="k">%s</data></node>`
		if rapid.Bool().Draw(t, "GEXF") {
			root, node = "gexf", `<node id="n%d" label="%s"/>`
		}
		return "<?xml version='1.0'?>\n<" + root + `><key id="k" attr.name="label"/><graph>` +
			playersAs(n, node) + edgesAs(n, "<edge source='n%d' target='n%d'/>\n") +
			"</graph></" + root + ">"
	},
}

func TestAnyWrittenNetworkComesBackOrAsks(t *testing.T) {
	checkOften(t, func(t *rapid.T) {
		want := Network{Players: pick(t, "names",
			strings.Fields("1 2 3 4 5 6 7"), strings.Fields("0 1 2 3 4 5 6"), strings.Fields("Ann Bo Cy Dee Ed Zoë 石"),
			strings.Split("Ann Lee,Bo Li,Cy Wu,Jean-Luc,Ed 2,Fay,Gus", ","))[:rapid.IntRange(3, 7).Draw(t, "players")]}
		// A path keeps every player in the lists.
		for i := range want.Players {
			for j := range i {
				if j == i-1 || rapid.Bool().Draw(t, "joined") {
					want.Edges = append(want.Edges, pick(t, "edge", [2]int{i, j}, [2]int{j, i}))
				}
			}
		}
		want.Edges = rapid.Permutation(want.Edges).Draw(t, "order")
		_, write := pickFrom(t, "form", networkForms)
		text := pick(t, "mark", "", "\ufeff") + strings.ReplaceAll(write(t, want), "\n",
			pick(t, "line end", "\n", "\r\n", "\n\n"))
		read := func(o Options) (Network, error) { return ReadNetwork([]byte(text), o) }
		if !comesBack(t, read, func(got Network) bool {
			return len(got.Players) == len(want.Players) &&
				slices.Equal(unordered(namedEdges(got)), unordered(namedEdges(want)))
		}, Options{}) {
			t.Fatalf("%s\ndoes not come back as %v", text, want)
		}
	})
}
