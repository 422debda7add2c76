package outcomes

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"polyplay/solver/game"
	"polyplay/solver/internal/cases"
	"polyplay/solver/scenario"
)

func open(name, source string) (scenario.Scenario, error) {
	read := ReadNFG
	if name == "a.gam" {
		read = ReadGAM
	}
	s, err := read(source)
	if err != nil {
		return s, err
	}
	return s, s.Validate()
}

func save(name string, s scenario.Scenario) ([]byte, error) {
	if name == "a.gam" {
		return WriteGAM(s)
	}
	return WriteNFG(s)
}

// One game of two actions against three, written in each of the ways.
var listings = []struct{ name, text string }{
	{"a.nfg", "NFG 1 R \"\" { \"\" \"\" } { 2 3 }\n1 2 .5 0 -1/4 1e+3 0 0 +5. 1E-3 1 2"},
	{"a.nfg", "NFG 1 D \"\"\r\n{ \"P1\" \"P2\" } { { \"a1\" \"a2\" } { \"\" \"a2\" \"a3\" } } " +
		"\"a \\\"long\\\"\r\nnote\"\r\n" +
		`{ { "" 1, 2 } { "x" 1/2 0 } {"" -0.25,1000} { "" 5 0.001 } } 1 2 3 0 4 1`},
	{"a.gam", "2\n2 3\n1 0.5 -0.25 0 5 1\n2 0 1000 0 0.001 2\n"},
}

func TestListingsGiveTheSameGame(t *testing.T) {
	want := scenario.New(defaultPlayers([]int{2, 3}), []game.Edge{{
		From: 0, To: 1, Payoff: game.Matrix{{1, -0.25, 5}, {0.5, 0, 1}},
		Reverse: game.Matrix{{2, 0}, {1000, 0}, {0.001, 2}},
	}})
	for _, c := range listings {
		if got, err := open(c.name, c.text); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %v, %v", c.name, got.Edges, err)
		}
	}
}

const twoByOne = `NFG 1 R "" { "A" "B" } { 2 1 } `

var badListings = []struct{ name, text, want string }{
	{"a.nfg", "", "cut short"},
	{"a.nfg", "NFG 2 R", `expected the opening "NFG 1 R", but found "2"`},
	{"a.nfg", `NFG 1 R "open`, "line 1, column 9: this quote is never closed"},
	{"a.nfg", `NFG 1 R "" { "A" "B" } { 2 }`, "actions for 1 player, but the game has 2"},
	{"a.nfg", `NFG 1 R "" { "A" "B" } { 2 0 }`, "at least 1"},
	{"a.nfg", twoByOne + "1 2 3", "ends after 3 payoffs, but the game needs 4"},
	{"a.nfg", twoByOne + "1 2 3 4 5", "expected the end of the file"},
	{"a.nfg", twoByOne + "1 2\n3 x", `line 2, column 3: "x" is not a number`},
	{"a.nfg", twoByOne + "1 2 3 1/0", "divides by zero"},
	{"a.nfg", twoByOne + "1 2 3 1e13", "at most 1e12"},
	{"a.nfg", twoByOne + `{ { "" 1 } } 1 1`, "lacks a payoff"},
	{"a.nfg", twoByOne + `{ { "" 1 2 } } 1 2`, "no outcome 2"},
	{"a.nfg", twoByOne + `{ { "" 1 2 } } 1`, "ends after 1 outcome number"},
	{"a.nfg", `NFG 1 R "" { "A" "B" "C" } { 1000 1000 1000 }`, "limit of 2,000,000 outcomes"},
	{"a.nfg", `NFG 1 R "" { "A" "B" } { 99999999999999999999 1 }`, "limit of 1,000 actions"},
	{"a.nfg", `NFG 1 R "" { "A" "Bo" "C" } { 2 2 2 } { { "" 0 3 0 } } 0 0 0 0 0 0 0 1`,
		"the payoffs of Bo are not a sum of two-player games, and leave a remainder of up to 3"},
	{"a.gam", "5001", "limit of 5,000 players"},
	{"a.gam", "20" + strings.Repeat(" 2", 20), "outcomes times players"},
	{"a.gam", "1 2 1 0", "one player"},
}

func TestBadListingsAreRefused(t *testing.T) {
	for _, c := range badListings {
		if _, err := open(c.name, c.text); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: got %v, want %q", c.text, err, c.want)
		}
	}
}

// payoffsOf adds up every player's edges in every outcome, without listOutcomes.
func payoffsOf(g game.Game) (list []float64) {
	chosen := make([]int, len(g.Actions))
	for {
		earned := make([]float64, len(chosen))
		for _, e := range g.Edges {
			earned[e.From] += e.Payoff[chosen[e.From]][chosen[e.To]]
			earned[e.To] += e.ReversePayoff()[chosen[e.To]][chosen[e.From]]
		}
		list = append(list, earned...)
		i := 0
		for ; i < len(chosen) && chosen[i] == g.Actions[i]-1; i++ {
			chosen[i] = 0
		}
		if i == len(chosen) {
			return list
		}
		chosen[i]++
	}
}

// throughFile saves and opens a game, and requires the same payoffs in every outcome.
func throughFile(t rapid.TB, name string, s scenario.Scenario) scenario.Scenario {
	t.Helper()
	data, err := save(name, s)
	if err != nil {
		t.Fatalf("saving: %v", err)
	}
	back, err := open(name, string(data))
	if err != nil {
		t.Fatalf("opening %s: %v", data, err)
	}
	tolerance := 1e-12 * s.Game().Norm()
	if !slices.EqualFunc(payoffsOf(s.Game()), payoffsOf(back.Game()),
		func(a, b float64) bool { return math.Abs(a-b) <= tolerance }) {
		t.Fatalf("the payoffs of %v came back as %v", s.Edges, back.Edges)
	}
	return back
}

func TestEveryClassComesBack(t *testing.T) {
	for _, c := range cases.Classes(t) {
		s, err := scenario.Parse(c.Scenario)
		if err != nil {
			t.Fatal(err)
		}
		for _, name := range []string{"a.nfg", "a.gam"} {
			if got := game.Classify(throughFile(t, name, s).Game()).Class; string(got) != c.Expect.Class {
				t.Errorf("%s came back from %s as %s", c.Name, name, got)
			}
		}
	}
}

func TestNetworksComeBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		actions := rapid.SliceOfN(rapid.IntRange(1, 3), 2, 5).Draw(t, "actions")
		opposed := rapid.Bool().Draw(t, "opposed")
		unit := rapid.SampledFrom([]float64{1, 0.001, 1.0 / 3, 1e6}).Draw(t, "unit")
		entry := func(_, _ int) float64 { return unit * float64(rapid.IntRange(-9, 9).Draw(t, "payoff")) }
		s := scenario.New(defaultPlayers(actions), nil)
		for i := range actions {
			for j := range i {
				if !rapid.Bool().Draw(t, "joined") {
					continue
				}
				e := game.Edge{From: i, To: j, Payoff: game.NewMatrix(actions[i], actions[j], entry)}
				if !opposed && rapid.Bool().Draw(t, "general") {
					e.Reverse = game.NewMatrix(actions[j], actions[i], entry)
				}
				s.Edges = append(s.Edges, e)
			}
		}
		back := throughFile(t, rapid.SampledFrom([]string{"a.nfg", "a.gam"}).Draw(t, "name"), s)
		if got, want := game.Classify(back.Game()).Class, game.Classify(s.Game()).Class; got != want {
			t.Fatalf("%s came back as %s", want, got)
		}
		if opposed && slices.ContainsFunc(back.Edges, func(e game.Edge) bool { return e.Reverse != nil }) {
			t.Fatalf("an edge is no longer zero-sum: %v", back.Edges)
		}
	})
}

func TestATreeComesBackExactly(t *testing.T) {
	s, err := scenario.Generate(game.Random{Graph: game.Tree, Players: 5, Actions: 3, Seed: 4})
	if err != nil {
		t.Fatal(err)
	}
	if back := throughFile(t, "a.nfg", s); !reflect.DeepEqual(back.Edges, s.Edges) {
		t.Errorf("got %v, want %v", back.Edges, s.Edges)
	}
}

func TestNFGIsWrittenAsGambitTakesIt(t *testing.T) {
	s := scenario.New([]scenario.Player{
		{Name: ` Zoë  "Z" `, Actions: []string{`a\`, "石"}}, {Name: "Bo", Actions: []string{"x\ny"}},
	}, []game.Edge{{From: 0, To: 1, Payoff: game.Matrix{{1e12}, {1e-7}}}})
	want := `NFG 1 R "" { "Zoe \"Z\"" "Bo" }

{
{ "a/" "<U+77F3>" }
{ "x y" }
}
""

1000000000000 -1000000000000
1e-7 -1e-7
`
	if got, err := save("a.nfg", s); err != nil || string(got) != want {
		t.Errorf("got %v\n%s", err, got)
	}
}

func fuzzListing(f *testing.F, name string) {
	for _, c := range listings {
		f.Add([]byte(c.text))
	}
	for _, c := range badListings {
		f.Add([]byte(c.text))
	}
	ring, err := scenario.Generate(game.Random{Graph: game.Ring, Players: 3, Actions: 2})
	if err != nil {
		f.Fatal(err)
	}
	data, err := save(name, ring)
	if err != nil {
		f.Fatal(err)
	}
	f.Add(data)
	f.Add([]byte("3 2 1 2  1 2 3 4  0 0 0 0  5 6 7 9"))
	f.Fuzz(func(t *testing.T, data []byte) {
		// Sums over the edges of a game at the limit may round to just beyond it.
		if s, err := open(name, string(data)); err == nil && s.Game().Norm() < 1e11 {
			throughFile(t, name, s)
		}
	})
}

func FuzzNFG(f *testing.F) { fuzzListing(f, "a.nfg") }
func FuzzGAM(f *testing.F) { fuzzListing(f, "a.gam") }
