package format

import (
	"errors"
	"slices"

	"polyplay/solver/game"
	"polyplay/solver/internal/doubt"
	"polyplay/solver/internal/network"
	"polyplay/solver/scenario"
	"polyplay/solver/wording"
)

// Network says who plays whom, without payoffs.
type Network struct {
	// Kind says what the file was, such as "a list of edges".
	Kind string
	// Players holds the file's labels, or else its ids.
	Players []string
	// Edges holds places in Players, with the one named first in front. None is a loop or a repeat.
	Edges [][2]int
	// Notes are sentences on what was left out.
	Notes []string
}

// ReadNetwork reads a list of edges, an adjacency matrix, GML, Pajek, GraphML, GEXF or Matrix Market. A network that
// reads two ways is an *Ambiguity, which comes with the network of its likeliest answer.
func ReadNetwork(data []byte, options Options) (Network, error) {
	if err := options.Validate(); err != nil {
		return Network{}, err
	}
	source, err := decode(data)
	if err != nil {
		return Network{}, err
	}
	n, open, err := network.Read(source, options.answers())
	if open != nil && err == nil {
		err = options.ambiguity(open)
	}
	return Network(n), err
}

// Describe says what was read.
func (n Network) Describe() string {
	return n.Kind + " with " + wording.Plural(len(n.Players), "player") + " and " + wording.Plural(len(n.Edges), "edge")
}

// Scenario returns the game that has a table on every edge, with the edge's first player in the rows.
func (n Network) Scenario(each Table) (scenario.Scenario, error) {
	players, edges := make([]scenario.Player, len(n.Players)), make([]game.Edge, len(n.Edges))
	for i, name := range n.Players {
		players[i].Name = name
	}
	for i, ends := range n.Edges {
		if min(ends[0], ends[1]) < 0 || max(ends[0], ends[1]) >= len(players) {
			return scenario.Scenario{}, errors.New("an edge ends at a player that the network does not have")
		}
		edges[i].From, edges[i].To = ends[0], ends[1]
	}
	s, err := each.OnEveryEdge(scenario.New(players, edges))
	if err == nil {
		err = s.Validate()
	}
	if err != nil {
		return scenario.Scenario{}, err
	}
	return s, nil
}

// ErrNetwork is what errors.Is finds in the refusal of a network where a game was expected.
var ErrNetwork = errors.New("a network has no payoffs")

// networkError is ErrNetwork with the kind of network.
type networkError string

func (e networkError) Error() string { return "this is " + string(e) + ", which has no payoffs" }
func (e networkError) Unwrap() error { return ErrNetwork }

var listExtensions = []string{".edges", ".edgelist", ".adjlist", ".ncol", ".sif"}

// recognise says how plainly a text is a network, by the answer given, its extension or its content.
func (o Options) recognise(name, source string) (kind string, evidence network.Evidence) {
	switch answer := o.answers()["network"]; {
	case answer == doubt.No:
		return "", network.Unlikely
	case answer == doubt.Yes || slices.Contains(listExtensions, extension(name)):
		return "a list of edges", network.Certain
	}
	return network.Recognise(source)
}
