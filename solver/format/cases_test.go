package format

import (
	"encoding/json"
	"errors"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"polyplay/solver/game"
)

// expectation says that a file must be read, may be read or asked about, or must be named.
type expectation struct {
	Must  string
	A, B  game.Matrix
	Edges [][2]string
}

// samples returns the files in a folder of testdata, by their names.
func samples(t testing.TB, folder string) map[string][]byte {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join("testdata", folder, "*"))
	if err != nil || len(paths) == 0 {
		t.Fatal("no samples", err)
	}
	files := map[string][]byte{}
	for _, path := range paths {
		if files[filepath.Base(path)], err = os.ReadFile(path); err != nil {
			t.Fatal(err)
		}
	}
	return files
}

func eachCase(t *testing.T, folder string, check func(name string, data []byte, want expectation)) {
	var cases map[string]expectation
	files := samples(t, folder)
	if err := json.Unmarshal(files["expected.json"], &cases); err != nil || len(cases) == 0 {
		t.Fatal("no cases", err)
	}
	for _, name := range slices.Sorted(maps.Keys(cases)) {
		check(name, files[name], cases[name])
	}
}

// refusedCases holds the cause of each case that is not read.
var refusedCases = map[string]string{
	"game.xml": "this is XML", "action-graph.agg": "an action-graph game", "three-players.tsv": "three payoffs",
	"edges.csv": "a list of edges", "broken-scenario.json": "game: ", "matlab-columns.txt": "MATLAB has wrapped",
	"r-matrix-bycol.txt": "R code", "r-matrix-lines-bycol.txt": "R code", "r-rbind.txt": "R code",
	"python-dict.txt": "program text", "wikitext.txt": "a wiki's source", "dot.dot": "DOT", "mermaid.mmd": "Mermaid",
}

// settle checks a refusal's cause, or takes the likeliest answer to a question that the case allows.
func settle[T any](t *testing.T, name string, want expectation, read func(Options) (T, error)) (got T, ok bool) {
	got, err := read(Options{})
	if question, asks := errors.AsType[*Ambiguity](err); asks && want.Must == "ask" {
		got, err = read(question.Choices[question.Likeliest].Options)
	}
	cause := refusedCases[name]
	if (err == nil) != (cause == "") || err != nil && !strings.Contains(err.Error(), cause) {
		t.Errorf("%s: got %v, %v; want the refusal %q", name, got, err, cause)
	}
	return got, err == nil
}

func TestPastedCases(t *testing.T) {
	eachCase(t, "pasted", func(name string, data []byte, want expectation) {
		edges, ok := settle(t, name, want, func(o Options) ([]game.Edge, error) {
			s, err := Open(name, data, o)
			return s.Edges, err
		})
		if !ok {
			return
		}
		a, reverse := edges[0].Payoff, edges[0].ReversePayoff()
		b := game.NewMatrix(len(a), len(a[0]), func(r, c int) float64 { return reverse[c][r] })
		if !reflect.DeepEqual(a, want.A) || !reflect.DeepEqual(b, want.B) {
			t.Errorf("%s: got %v and %v, want %v and %v", name, a, b, want.A, want.B)
		}
	})
}

// unordered lists edges by their names, in an order that does not depend on the file.
func unordered(edges [][2]string) (sorted []string) {
	for _, e := range edges {
		sorted = append(sorted, min(e[0], e[1])+"–"+max(e[0], e[1]))
	}
	slices.Sort(sorted)
	return sorted
}

func namedEdges(n Network) (edges [][2]string) {
	for _, e := range n.Edges {
		edges = append(edges, [2]string{n.Players[e[0]], n.Players[e[1]]})
	}
	return edges
}

func TestNetworkCases(t *testing.T) {
	eachCase(t, "networks", func(name string, data []byte, want expectation) {
		n, ok := settle(t, name, want, func(o Options) (Network, error) { return ReadNetwork(data, o) })
		if ok && (len(n.Players) != 4 || !slices.Equal(unordered(namedEdges(n)), unordered(want.Edges))) {
			t.Errorf("%s: got %q with %v", name, n.Players, namedEdges(n))
		}
		// Only a list of numbers in rows of different lengths could as well be a table with holes.
		f, err := Read(name, data, Options{})
		if !errors.Is(err, ErrNetwork) && !f.MayBeNetwork && name != "adjlist.txt" {
			t.Errorf("%s is not recognised as a network: %v", name, err)
		}
	})
}

// addSamples seeds a fuzzer with the short files of a folder.
func addSamples(f *testing.F, folder string) {
	for _, data := range samples(f, folder) {
		if len(data) < 1000 {
			f.Add(data)
		}
	}
}

// The page lets a person give any role to any line, and type anything into any cell.
func TestAnyRolesGiveAGameOrAFault(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	eachCase(t, "pasted", func(name string, data []byte, _ expectation) {
		for range 30 {
			g, err := ReadGrid(data, Options{}, true)
			if err != nil {
				return
			}
			for range 10 {
				roles := [][]Role{g.Rows, g.Columns}[random.IntN(2)]
				roles[random.IntN(len(roles))] = []Role{Ignored, Names, Payoffs, Second}[random.IntN(4)]
				row := g.Cells[random.IntN(len(g.Cells))]
				row[random.IntN(len(row))] = []string{"", "1", "2", "000", "1,000", "(1, 2)", "x"}[random.IntN(7)]
				g.Swapped, g.Transposed = random.IntN(2) == 0, random.IntN(2) == 0
				r := g.Read()
				if _, err := r.Table.Scenario(); (err == nil) != (r.Fault == nil) {
					t.Fatalf("%s as %q, %v, %v: the fault is %v, but the game's is %v",
						name, g.Cells, g.Rows, g.Columns, r.Fault, err)
				}
			}
		}
	})
}

func TestEmptyMarkupIsRefusedByTheLimit(t *testing.T) {
	for _, piece := range []string{"<table><td></table>", "<td colspan=2000></td><tr>", `\begin{matrix}\end{matrix}`} {
		_, err := ReadTable([]byte(strings.Repeat(piece, 5000)), Options{})
		if err == nil || !strings.Contains(err.Error(), "limit of 4,000,000 cells") {
			t.Errorf("%s: got %v", piece, err)
		}
	}
}
