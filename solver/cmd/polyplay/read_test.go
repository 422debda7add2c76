package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"polyplay/solver/scenario"
)

func TestTheCommandSaysWhatItRead(t *testing.T) {
	table := writeTemp(t, "a.tsv", "\tL\tR\tRow minimum\nU\t4\t1\t1\nD\t1\t2\t1\n")
	const want = `a table of 2×2 with the row player's payoffs, zero-sum, without column "Row minimum".`
	if _, stdout, _ := call(t, "solve", table); !strings.HasPrefix(stdout, "Read "+want+"\nQRE") {
		t.Errorf("it prints %s", stdout)
	}
	type answer struct{ Read, Class string }
	for _, command := range [][]string{{"solve"}, {"solve", "-all"}, {"check"}, {"run", "-rounds", "1"}} {
		if got := callJSON[answer](t, append(command, table)...); got.Read != want {
			t.Errorf("%s says that it read %q", command, got.Read)
		}
	}
	if got := callJSON[answer](t, "solve", writeTemp(t, "a.gam", "2 1 1 7 -7")); got.Read != "" || got.Class == "" {
		t.Errorf("of a .gam it says %+v", got)
	}
}

func TestEachPutsATableOnEveryEdge(t *testing.T) {
	network := writeTemp(t, "net.csv", "V1,V2,weight\nBo,Ann,2\nBo,Cy,1\nCy,Cy,1\n")
	table := writeTemp(t, "t.txt", "  L M R\nU 1 2 3\nD 4 5 6\n")
	out := filepath.Join(t.TempDir(), "game.json")
	_, stdout, stderr := call(t, "convert", network, out, "-each", table)
	for _, want := range []string{"Read a list of edges with 3 players and 2 edges", "1 self-loop", "weights"} {
		if !strings.Contains(stdout, want) {
			t.Errorf("%q is not in %s%s", want, stdout, stderr)
		}
	}
	data, _ := os.ReadFile(out)
	s, err := scenario.Parse(data)
	if err != nil {
		t.Fatal(err)
	}
	got := fmt.Sprintf("%s %s %s %s %d→%d %v", s.Players[0].Name, s.Players[0].Actions, s.Players[2].Name,
		s.Players[2].Actions, s.Edges[1].From, s.Edges[1].To, s.Edges[1].Payoff)
	if want := "Bo [U D] Cy [L M R] 0→2 [[1 2 3] [4 5 6]]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestRefusalsNameTheFlagThatHelps(t *testing.T) {
	pennies, path := writeTemp(t, "t.csv", penniesTable), writeTemp(t, "path.txt", "Ann,Bo\nBo,Cy\n")
	slashes, counted := writeTemp(t, "s.tsv", "3/3\t1/4\n4/1\t2/2\n"), writeTemp(t, "n.txt", "3 2\n1 2\n1 3\n")
	wide, rule := writeTemp(t, "wide.txt", "1 2 3\n4 5 6\n"), writeTemp(t, "rule.txt", "policy = policy")
	for want, args := range map[string][]string{
		"a list of edges, which has no payoffs; name the game for its edges with -each": {"solve", path},
		"-yes slash (a payoff for each player) or -no slash (a fraction)":               {"solve", slashes},

		"-yes header (it counts them)":    {"solve", counted, "-each", pennies},
		"must be square":                  {"solve", path, "-each", wide},
		"t.csv: this is an input file":    {"run", path, "-each", pennies, "-csv", pennies},
		"rule.txt: this is an input file": {"run", pennies, "-formula", rule, "-csv", rule},
		`the topic is "slush"`:            {"solve", slashes, "-yes", "slush"},
	} {
		if status, _, stderr := call(t, args...); status == 0 || !strings.Contains(stderr, want) {
			t.Errorf("got %s, want %s", stderr, want)
		}
	}
	got := callJSON[struct{ Read string }](t, "solve", slashes, "-yes", "slash")
	if !strings.Contains(got.Read, "both") {
		t.Errorf("with the answer it read %s", got.Read)
	}
}
