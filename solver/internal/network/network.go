// Package network reads who plays whom from lists of edges, adjacency matrices, GML, Pajek, GraphML, GEXF and Matrix
// Market. Other formats are named, and never taken for a list.
package network

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"polyplay/solver/internal/doubt"
	"polyplay/solver/internal/limit"
	"polyplay/solver/internal/text"
	"polyplay/solver/wording"
)

// Network is players and edges, without payoffs. Package format documents its fields.
type Network struct {
	Kind    string
	Players []string
	Edges   [][2]int
	Notes   []string
}

// Evidence says how plainly a text is a network, and not a table of payoffs.
type Evidence int

// The degrees of evidence.
const (
	Unlikely Evidence = iota
	Likely
	Certain
)

// maxDepth bounds the nesting of GML and XML.
const maxDepth = 32

var errDepth = fmt.Errorf("more than the limit of %d levels of nesting", maxDepth)

// formats lists what is known by its opening. One without a reader is refused.
var formats = []struct {
	name    string
	opening func() *regexp.Regexp
	read    func(*builder, string) error
}{
	{"GraphML", text.Pattern(`(?s)^\s*<(.*<)?(\w+:)?graphml\b`), (*builder).readXML},
	{"GEXF", text.Pattern(`(?s)^\s*<(.*<)?gexf\b`), (*builder).readXML},
	{"GML", text.Pattern(`(?m)^\s*graph\s*\[`), (*builder).readGML},
	{"VNA", text.Pattern(`(?im)^\*(node|tie) data`), nil},
	{"Pajek", text.Pattern(`(?im)^\s*\*(vertices|network)\b`), (*builder).readPajek},
	{"Matrix Market", text.Pattern(`(?i)^\s*%%?MatrixMarket`), (*builder).readMatrixMarket},
	{"DOT", text.Pattern(`(?im)^\s*(strict\s+)?(di)?graph(\s+("[^"]*"|\w+))?\s*\{`), nil},
	{"Mermaid", text.Pattern("(?m)^\\s*(```mermaid|(graph|flowchart)( +(TD|TB|LR|RL|BT)\\b|\\s*$))"), nil},
	{"PlantUML", text.Pattern(`^\s*@startuml`), nil},
	{"DIMACS", text.Pattern(`(?m)^p (edge|col|sp|max|min|tw) +\d+ +\d+|\A(e \d+ \d+\s+){2}`), nil},
	{"UCINET DL", text.Pattern(`(?i)^\s*dl[\s,]+n[rcm]?\s*=?\s*\d`), nil},
	{"GDF", text.Pattern(`(?im)^(node|edge)def>`), nil},
	{"TGF", text.Pattern(`^(\d+( .*)?\r?\n)*\d+ \D.*\r?\n#\s*\n\d+ \d+`), nil},
	{"LEDA", text.Pattern(`(?m)^LEDA\.GRAPH`), nil},
	{"Tulip", text.Pattern(`^\s*\(tlp\b`), nil},
	{"graph6", text.Pattern(`^>>(graph|sparse|digraph)6<<`), nil},
	{"JSON", text.Pattern(`(?s)^\s*[\[{].*"(nodes|links|elements|source)"\s*:\s*[\[{"\d]`), nil},
}

// headBytes is how much of a file shows its format, and sampleBytes how much shows that it is a list of edges.
const (
	headBytes   = 1 << 12
	sampleBytes = 1 << 14
)

// formatOf names the format that a text opens like, if any, and returns its reader.
func formatOf(source string) (kind string, read func(*builder, string) error) {
	for _, f := range formats {
		if f.opening().MatchString(text.Head(source, headBytes)) {
			return "a network in " + f.name, f.read
		}
	}
	return "", nil
}

// Read reads a network, with the answers to earlier questions. It also returns any open question, whose likeliest
// answer it has taken.
func Read(source string, answers map[string]string) (Network, *doubt.Question, error) {
	b := newBuilder(answers)
	read := (*builder).readList
	if kind, reader := formatOf(source); kind != "" {
		if b.Kind, read = kind, reader; read == nil {
			return Network{}, nil, fmt.Errorf("this is %s, which Polyplay does not read: %s", b.Kind, saveAsList)
		}
	}
	err := read(b, source)
	if err == nil {
		err = b.finish()
	}
	if err != nil {
		return Network{}, b.Open, err
	}
	return b.Network, b.Open, nil
}

const saveAsList = "save it as a list of edges, GML or GraphML"

// Recognise says, from the start of a text, what kind of network it is, and how plainly.
func Recognise(source string) (kind string, evidence Evidence) {
	if kind, _ = formatOf(source); kind != "" {
		return kind, Certain
	}
	if len(source) > sampleBytes {
		// A program prints its whole list of tuples on one line.
		head := source[:sampleBytes]
		source = head[:cmp.Or(strings.LastIndexAny(head, "\r\n")+1, strings.LastIndexAny(head, ")]")+1)]
	}
	b := newBuilder(nil)
	// A fault further down is for Read to report.
	_ = b.readList(source)
	return b.Kind, b.evidence
}

// builder collects players and edges, and holds them to the limits as they come.
type builder struct {
	Network
	doubt.Asker
	evidence Evidence
	// places holds each player's place, by its id.
	places map[string]int
	// declared is nil unless the format lists its players, apart from its edges.
	declared           map[int]bool
	joined             map[[2]int]bool
	loops, repeats     int
	directed, weighted bool
}

func newBuilder(answers map[string]string) *builder {
	return &builder{Asker: doubt.Asker{Answers: answers}, places: map[string]int{}, joined: map[[2]int]bool{}}
}

// place returns a player's place, and adds one that is new.
func (b *builder) place(id string) (int, error) {
	if place, known := b.places[id]; known {
		return place, nil
	}
	if id == "" {
		return 0, errors.New("a name is missing")
	}
	if err := cmp.Or(limit.CheckPlayers(len(b.Players)+1), limit.CheckText(id, limit.Name)); err != nil {
		return 0, err
	}
	id = strings.Clone(id)
	b.places[id], b.Players = len(b.Players), append(b.Players, id)
	return len(b.Players) - 1, nil
}

// declare adds a player that the file lists, under its label if it has one.
func (b *builder) declare(id, label string) error {
	place, err := b.place(id)
	if err = cmp.Or(err, limit.CheckText(label, limit.Name)); err != nil {
		return err
	}
	if b.declared == nil {
		b.declared = map[int]bool{}
	}
	b.declared[place], b.Players[place] = true, cmp.Or(strings.Clone(text.Trim(label)), b.Players[place])
	return nil
}

func (b *builder) join(first, second string) error {
	from, problem := b.place(first)
	to, err := b.place(second)
	switch pair := [2]int{min(from, to), max(from, to)}; {
	case problem != nil || err != nil:
		return cmp.Or(problem, err)
	case from == to:
		b.loops++
	case b.joined[pair]:
		b.repeats++
	default:
		b.joined[pair], b.Edges = true, append(b.Edges, [2]int{from, to})
	}
	return limit.CheckEdges(len(b.Edges))
}

// accented matches a letter with an accent, whether that is one character or two.
var accented = text.Pattern(`.\p{Mn}+|[à-ɏ]`)

// finish refuses a network that is not whole, and notes what was left out.
func (b *builder) finish() error {
	if len(b.Edges) == 0 {
		return errors.New("there are no edges here; write two names on each line, as in Ann,Bo")
	}
	for place, id := range b.Players {
		if b.declared != nil && !b.declared[place] {
			return fmt.Errorf("an edge ends at %s, which is not among the file's nodes", text.Quote(id))
		}
	}
	note := func(applies bool, sentence string) {
		if applies {
			b.Notes = append(b.Notes, sentence)
		}
	}
	spellings := map[string]string{}
	for _, name := range b.Players {
		key := strings.TrimSuffix(strings.ToLower(name), ".")
		if !text.IsASCII(key) {
			key = accented().ReplaceAllString(key, "?")
		}
		if other, seen := spellings[key]; seen && other != name {
			note(true, text.Quote(other)+" and "+text.Quote(name)+" are two players.")
			break
		}
		spellings[key] = name
	}
	note(b.loops > 0, "Left out "+wording.Plural(b.loops, "self-loop")+".")
	note(b.repeats > 0, "Left out "+wording.Plural(b.repeats,
		"repeat")+": an edge that is listed more than once counts once.")
	note(b.directed, "Left out the directions: both ends of an edge play.")
	note(b.weighted, "Left out the weights and other data of the edges.")
	return nil
}

func onLine(number int, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("line %d: %w", number, err)
}

// atOffset is onLine for a place in the source, whose line is counted only if there is an error.
func atOffset(source string, offset int, err error) error {
	if err == nil {
		return nil
	}
	line, _ := text.Position(source, offset)
	return onLine(line, err)
}
