package scenario

import (
	"bytes"
	"encoding/json"
	"os"
	"reflect"
	"runtime"
	"strings"
	"testing"
	"unicode/utf16"

	"polyplay/solver/delay"
	"polyplay/solver/game"
	"polyplay/solver/internal/cases"
	"polyplay/solver/learn"
)

// version1 is what testdata/version1.json and version1.link hold. Every
// release must open those two files as they are.
var version1 = Scenario{
	Title: `Late pennies <"&"> für drei`,
	Players: []Player{
		{Name: "Ann", Actions: []string{"Heads", "Tails"}, Position: &Point{0.25, 0.5}},
		{
			Name: "Bo", Actions: []string{"Heads", "Tails"}, Start: []float64{0.9, 0.1},
			Eta: 0.02, Delay: &delay.Spec{Kind: delay.Fixed, Rounds: 8},
		},
		{Name: "Cy", Actions: []string{"Watch"}, Delay: &delay.Spec{Kind: delay.Script, Pattern: []int{0, 3, 1}}},
		{Name: "Di", Actions: []string{"Wait"}, Delay: &delay.Spec{Kind: delay.Poisson, Mean: 2.5}},
	},
	Edges: []game.Edge{
		{From: 0, To: 1, Payoff: game.Matrix{{2, -1}, {-1, 1.0 / 3}}},
		{From: 2, To: 1, Payoff: game.Matrix{{1e-7, 1e12}}, Reverse: game.Matrix{{3}, {4}}},
	},
	Learning:  Learning{Rule: learn.OMWU2, Tau: 0.1, Eta: Rate{Value: 0.05}, EtaBar: new(0.4)},
	Delay:     delay.Spec{Kind: delay.Uniform, Rounds: 10},
	Seed:      1<<64 - 1,
	Rounds:    5000,
	Tolerance: 1e-9,
}

func readFile(t testing.TB, name string) []byte {
	t.Helper()
	data, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestVersion1FileOpensHoweverItIsSaved(t *testing.T) {
	clean := readFile(t, "version1.json")
	var wide []byte
	for _, unit := range utf16.Encode([]rune("\ufeff" + string(clean))) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	for name, data := range map[string][]byte{
		"clean":        clean,
		"marked":       append([]byte("\ufeff"), clean...),
		"UTF-16":       wide,
		"Windows-1252": bytes.ReplaceAll(clean, []byte("ü"), []byte{0xfc}),
		"escaped":      bytes.ReplaceAll(clean, []byte("ü"), []byte(`\u00fc`)),
		"CRLF":         bytes.ReplaceAll(clean, []byte("\n"), []byte("\r\n")),
	} {
		if got, err := Parse(data); err != nil || !reflect.DeepEqual(got, version1) {
			t.Errorf("%s: got %+v, %v", name, got, err)
		}
	}
	if got := Marshal(version1); !bytes.Equal(got, clean) {
		t.Errorf("it is written as\n%s", got)
	}
}

func TestDefaults(t *testing.T) {
	got, err := Parse([]byte(`{"game": {"players": [{"actions": ["a1"], "start": null}]}, "rounds": 5e3, "learning": {}}`))
	if want := New([]Player{NewPlayer(0, 1)}, nil); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestRecipeIsWrittenOnlyWhileItHolds(t *testing.T) {
	for name, edit := range map[string]func(*Scenario){
		"nothing":  func(*Scenario) {},
		"a payoff": func(s *Scenario) { s.Edges[1].Payoff[0][1] = 7 },
		"an edge":  func(s *Scenario) { s.Edges = s.Edges[1:] },
		"a name":   func(s *Scenario) { s.Players[2].Name = "Cy" },
		"a place":  func(s *Scenario) { s.Players[2].Position = &Point{} },
		"a delay":  func(s *Scenario) { s.Players[0].Delay = &delay.Spec{Kind: delay.None} },
	} {
		s, err := Generate(game.Random{Graph: game.Regular, Players: 6, Actions: 2, Degree: 3, Seed: 9})
		if err != nil {
			t.Fatal(err)
		}
		edit(&s)
		got, err := Parse(Marshal(s))
		if name != "nothing" {
			s.Random = nil
		}
		if err != nil || !reflect.DeepEqual(got, s) {
			t.Errorf("after changing %s: got %+v, %v", name, got, err)
		}
	}
}

const annAndBo = `"players": [{"name": "Ann", "actions": ["a", "b"]}, {"name": "Bo", "actions": ["c"]}]`

func withSettings(fields string) string { return `{"game": {` + annAndBo + `}, ` + fields + `}` }
func withEdges(edges string) string     { return `{"game": {` + annAndBo + `, "edges": [` + edges + `]}}` }
func withPayoff(payoff string) string {
	return withEdges(`{"from": 0, "to": 1, "payoff": ` + payoff + `}`)
}
func withPlayer(fields string) string {
	return `{"game": {"players": [{"actions": ["a", "b"], ` + fields + `}]}}`
}
func withRecipe(fields string) string { return `{"game": {"random": {` + fields + `}}}` }

var refused = []struct{ text, want string }{
	{" ", "the file is empty"},
	{"[]", "expected an object in { }, but found a list"},
	{"{}", "game: missing"},
	{"{\n  \"title\": \"é\" \"seed\": 1}", `line 2, column 16: expected "," or "}", but found '"'`},
	{`{"game": {"players": [`, "line 1, column 23: the text is cut short"},
	{withSettings(`"seed": 1,`), "expected a field name"},
	{withSettings(`"seed": 1`) + "x", "expected the end of the file"},
	{withSettings(`"seed": 1, "seed": 2`), "seed: given twice"},
	{withSettings(`"seed": -1`), "seed: a seed is a whole number"},
	{withSettings(`"format": "other"`), "not a Polyplay scenario"},
	{`{"novel": {"version": "}"}, "game": 3, "version": 4}`, "version: this scenario is in version 4, from a newer"},
	{`{"novel": {"version": 2}}`, `novel: unknown field`},
	{withSettings(`"learning": {"etabar": 1}`), `learning.etabar: unknown field "etabar"; did you mean "etaBar"?`},
	{withSettings(`"learning": {"rule": "gradient"}`), `rule: unknown rule "gradient"; use omwu, omwu2, mwu, br,`},
	{withSettings(`"learning": {"rule": ""}`), `learning.rule: unknown rule ""`},
	{withSettings(`"learning": {"order": "in turn"}`), `learning.order: unknown order "in turn"; did you mean "in-turn"?`},
	{withSettings(`"learning": {"feedback": "noisy"}`), "use exact, actions or bandit"},
	{withSettings(`"learning": {"etaBar": "proven"}`), `learning.etaBar: "proven" is not a rate; use a number`},
	{withSettings(`"notes": "` + strings.Repeat("é", 5001) + `"`), "notes: more than the limit of 5,000 characters"},
	{withSettings(`"compare": [{}, {}, {}, {}, {}, {}]`), "compare: more than the limit of 5 further runs"},
	{withSettings(`"compare": [{}, {"rounds": 5}]`), "compare[1].rounds: unknown field"},
	{withSettings(`"compare": [{"learning": {"rule": "rm+"}}]`), `compare[0].learning.rule: unknown rule "rm+"`},
	{withSettings(`"compare": [{"learning": {"eta": 11}}]`), "compare[0].learning.eta: η·τ must be at most 1"},
	{withSettings(`"compare": [{"delay": {"kind": "fixed", "rounds": -1}}]`), "compare[0].delay.rounds: "},
	{withSettings(`"view": {"show": ["chart", "grahp"]}`), `view.show[1]: unknown part "grahp"; did you mean "graph"?`},
	{withSettings(`"view": {"measure": "KL"}`), `view.measure: unknown measure "KL"; did you mean "kl"?`},
	{withSettings(`"view": {"xRange": [-1, 5]}`), "view.xRange: -1 is outside the limits"},
	{withSettings(`"view": {"yRange": [1, 1]}`), "view.yRange: a range is two numbers"},
	{withSettings(`"view": {"yRange": [1, 2, 3]}`), "view.yRange: a range is two numbers"},
	{withSettings(`"view": {"yRange": [1, 1e999]}`), "view.yRange: "},
	{withPlayer(`"rule": "gdaa"`), `game.players[0].rule: unknown rule "gdaa"; did you mean "gda"?`},
	{
		`{"game": {"players": [{"actions": ["a"], "rule": "mwu"}]}, "learning": {"rule": "gda", "eta": 11}}`,
		"learning.eta: η·τ must be at most 1",
	},
	{
		`{"game": {"players": [{"actions": ["a"], "eta": 5}]}, "compare": [{"learning": {"tau": 1}}]}`,
		"compare[0]: for P1, η·τ must be at most 1",
	},
	{
		`{"game": {"random": {"graph": "ring", "players": 5000, "actions": 10}},
		"delay": {"kind": "fixed", "rounds": 400}, "compare": [{}]}`,
		"compare: over all runs, the delay history would take 306 MB",
	},
	{withSettings(`"learning": {"tau": -1}`), "learning.tau: "},
	{withSettings(`"learning": {"tau": "0.1"}`), "learning.tau: expected a number, but found text"},
	{withSettings(`"learning": {"eta": 0}`), "learning.eta: a learning rate must be above 0"},
	{withSettings(`"learning": {"eta": "fast"}`), `learning.eta: "fast" is not a rate`},
	{withSettings(`"learning": {"eta": 11}`), "learning.eta: η·τ must be at most 1"},
	{withSettings(`"learning": {"eta": 1e999, "tau": 0}`), "learning.eta: "},
	{withSettings(`"rounds": 1.5`), "rounds: expected a whole number"},
	{withSettings(`"rounds": 1e30`), "rounds: more than the limit of 1,000,000,000 rounds"},
	{withSettings(`"delay": {"kind": "poison"}`), `did you mean "poisson"?`},
	{withSettings(`"delay": {"kind": "fixed", "max": 3}`), `delay.max: the kind "fixed" takes "rounds" instead`},
	{withSettings(`"delay": {"kind": "uniform"}`), "delay.max: missing"},
	{
		withSettings(`"delay": {"kind": "permuted", "max": 1001}`),
		"delay.max: a delay of 1001 is more than the limit of 1,000 rounds",
	},
	{withSettings(`"delay": {"kind": "script", "pattern": [1, -1]}`), "delay.pattern[1]: a delay cannot be negative"},
	{withSettings(`"delay": {"kind": "script", "pattern": []}`), "at least one delay"},
	{`{"game": {"players": []}}`, "game.players: a game needs at least one player"},
	{withPlayer(`"eta": 11`), "game.players[0].eta: η·τ must be at most 1"},
	{withPlayer(`"x": 1`), `game.players[0]: give both "x" and "y"`},
	{withPlayer(`"start": [1]`), "game.players[0].start: 1 number, but P1 has 2 actions"},
	{withPlayer(`"start": [0.5, 0.6]`), "add up to 1.1"},
	{withPlayer(`"start": [1.5, -0.5]`), "game.players[0].start[1]: "},
	{withPlayer(`"name": "` + strings.Repeat("é", 201) + `"`), "name: more than the limit of 200 characters"},
	{withPayoff(`[[1], [2], [3]]`), "game.edges[0].payoff: 3 rows, but Ann has 2 actions"},
	{withPayoff(`[[1, 2], [3, 4]]`), "game.edges[0].payoff[0]: 2 columns, but Bo has 1 action"},
	{withPayoff(`[[1], [3, 4]]`), "game.edges[0].payoff[1]: 2 columns, but the first row has 1"},
	{withPayoff(`[1, 2]`), "game.edges[0].payoff[0]: expected a row"},
	{withPayoff(`[[], []]`), "at least one payoff"},
	{withPayoff(`[[1], [NaN]]`), "game.edges[0].payoff[1][0]: expected a number, but found a value that is not finite"},
	{withPayoff(`[[1], [-1.1e12]]`), "game.edges[0].payoff[1][0]: -1100000000000 is beyond the limit"},
	{withPayoff(`[[1], [2]], "reversePayoff": [[1], [2]]`), "game.edges[0].reversePayoff: 2 rows, but Bo has 1 action"},
	{withEdges(`{"from": 0, "payoff": [[1]]}`), "game.edges[0].to: missing"},
	{withEdges(`{"from": 0, "to": 2, "payoff": [[1]]}`), "game.edges[0].to: there is no player 2"},
	{withEdges(`{"from": 1, "to": 1, "payoff": [[1]]}`), "game.edges[0]: Bo is at both ends"},
	{
		withEdges(`{"from": 0, "to": 1, "payoff": [[1], [2]]}, {"from": 1, "to": 0, "payoff": [[1, 2]]}`),
		"game.edges[1]: Bo and Ann already have an edge",
	},
	{`{"game": {` + annAndBo + `, "random": {"players": 2, "actions": 2}}}`, "but not both"},
	{
		withRecipe(`"graph": "rign", "players": 3, "actions": 2`),
		`game.random.graph: unknown graph "rign"; did you mean "ring"?`,
	},
	{withRecipe(`"graph": "regular", "players": 3, "actions": 2`), "game.random.degree: missing"},
	{withRecipe(`"players": 5001, "actions": 2`), "game.random.players: more than the limit of 5,000 players"},
	{withRecipe(`"players": 2, "actions": 1e18`), "game.random.actions: more than the limit of 1,000 actions"},
	{withRecipe(`"players": 5000, "actions": 1000`), "limit of 2,000,000 payoff entries"},
	{withRecipe(`"players": 2000, "actions": 1`), "limit of 500,000 edges"},
	{withRecipe(`"graph": "regular", "degree": 0, "players": 5000, "actions": 1000`), "limit of 200,000 actions"},
	{
		`{"game": {"random": {"graph": "ring", "players": 5000, "actions": 10}}, "delay": {"kind": "fixed", "rounds": 1000}}`,
		"limit of 256 MB",
	},
	{
		`{"game": {"random": {"graph": "ring", "players": 5000, "actions": 7}}, "delay": {"kind": "fixed", "rounds": 957}}`,
		"limit of 256 MB",
	},
}

func TestParseRefuses(t *testing.T) {
	for _, c := range refused {
		if _, err := Parse([]byte(c.text)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s\n got %v\nwant %s", c.text, err, c.want)
		}
	}
}

// allocated returns the bytes that do allocates, whether or not it keeps them.
func allocated(do func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	do()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

func TestTooManyPayoffsAreRefusedBeforeTheyAreStored(t *testing.T) {
	row := "[0" + strings.Repeat(",0", 999) + "]"
	edge := `{"from": 0, "to": 1, "payoff": [` + row + strings.Repeat(","+row, 999) + "]}"
	data := []byte(withEdges(edge + "," + edge + "," + edge))
	var err error
	if size := allocated(func() { _, err = Parse(data) }); size > uint64(len(data))+1<<20 {
		t.Errorf("a file of %d bytes took %d", len(data), size)
	}
	if err == nil || !strings.Contains(err.Error(), "limit of 2,000,000 payoff entries") {
		t.Errorf("got %v", err)
	}
}

func FuzzParse(f *testing.F) {
	f.Add(readFile(f, "version1.json"))
	f.Add(readFile(f, "version2.json"))
	f.Add([]byte(withRecipe(`"graph": "regular", "degree": 2, "players": 4, "actions": 2`)))
	for _, c := range refused {
		f.Add([]byte(c.text))
	}
	for _, c := range cases.Runs(f) {
		f.Add([]byte(c.Scenario))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		s, err := Parse(data)
		if err != nil {
			if strings.ContainsAny(err.Error(), "\r\n") {
				t.Fatalf("the error %q is not one line", err)
			}
			return
		}
		written := Marshal(s)
		if back, err := Parse(written); err != nil || !json.Valid(written) || !reflect.DeepEqual(back, s) {
			t.Fatalf("%s reads back as %+v, %v", written, back, err)
		}
	})
}
