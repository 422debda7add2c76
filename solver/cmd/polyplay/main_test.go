package main

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"polyplay/solver/internal/cases"
)

const penniesTable = "2 -1\n-1 1\n"

func writeTemp(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func call(t *testing.T, args ...string) (status int, stdout, stderr string) {
	var out, errOut bytes.Buffer
	status = execute(t.Context(), args, &out, &errOut)
	return status, out.String(), errOut.String()
}

// written runs a command whose last argument is a new file of the given name, and returns that file.
func written(t *testing.T, name string, args ...string) []byte {
	t.Helper()
	out := filepath.Join(t.TempDir(), name)
	status, _, stderr := call(t, append(args, out)...)
	data, err := os.ReadFile(out)
	if status != 0 || err != nil {
		t.Fatal(stderr, err)
	}
	return data
}

func callJSON[T any](t *testing.T, args ...string) T {
	t.Helper()
	var answer T
	status, stdout, stderr := call(t, append(args, "-json")...)
	if err := json.Unmarshal([]byte(stdout), &answer); status != 0 || err != nil {
		t.Fatalf("%v: status %d, %s%v", args, status, stderr, err)
	}
	return answer
}

func within(tolerance float64, got, want []float64) bool {
	return slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) <= tolerance })
}

func TestKnownRuns(t *testing.T) {
	numbers := func(r cases.Run) []float64 {
		all := slices.Concat([]float64{float64(r.Round), r.QREGap, r.NEGap}, r.Regret,
			slices.Concat(r.Policy...), slices.Concat(r.Prediction...))
		if r.KL != nil {
			all = append(all, *r.KL)
		}
		return all
	}
	for _, c := range cases.Runs(t) {
		got := callJSON[cases.Run](t, "run", writeTemp(t, "case.json", string(c.Scenario)))
		if !within(cases.RunTolerance, numbers(got), numbers(c.Expect)) {
			t.Errorf("%s: got %+v, want %+v", c.Name, got, c.Expect)
		}
	}
}

func TestKnownEquilibria(t *testing.T) {
	for _, c := range cases.Equilibria(t) {
		got := callJSON[cases.Equilibrium](t, "solve", writeTemp(t, "case.json", string(c.Scenario)))
		if !within(cases.EquilibriumTolerance, slices.Concat(got.Policy...), slices.Concat(c.Expect.Policy...)) {
			t.Errorf("%s: got %v, want %v", c.Name, got, c.Expect)
		}
	}
}

func TestKnownClassesAndGuarantees(t *testing.T) {
	for _, c := range cases.Classes(t) {
		if got := callJSON[cases.Class](t, "check", writeTemp(t, "case.json", string(c.Scenario))); got != c.Expect {
			t.Errorf("%s: got %v, want %v", c.Name, got, c.Expect)
		}
	}
	agrees := func(got, want *float64) bool {
		return want == nil || got != nil && math.Abs(*got / *want - 1) <= cases.GuaranteeTolerance
	}
	for _, c := range cases.Guarantees(t) {
		got, want := callJSON[cases.Guarantee](t, "check", writeTemp(t, "case.json", string(c.Scenario))), c.Expect
		if want.Theorem != nil && *got.Theorem != *want.Theorem || !agrees(got.EtaBound, want.EtaBound) ||
			!agrees(got.LocalRate, want.LocalRate) {
			t.Errorf("%s: the guarantee is not as expected", c.Name)
		}
	}
}

func TestFlagsStandOnEitherSide(t *testing.T) {
	table := writeTemp(t, "pennies.txt", penniesTable)
	_, before, _ := call(t, "run", "-tau", "1/2", "-eta=proven", "-rounds", "7", table)
	_, after, _ := call(t, "run", "--rounds", "7", table, "-eta", "0.125", "-tau", "0.5")
	if before != after || !strings.Contains(before, "round 7 (omwu, τ = 0.5, η = 0.125") {
		t.Errorf("got\n%s\nand\n%s", before, after)
	}
}

func TestSolveNash(t *testing.T) {
	got := callJSON[struct {
		Policy [][]float64
		Values []float64
	}](t, "solve", "-nash", writeTemp(t, "pennies.txt", penniesTable))
	if !within(1e-14, slices.Concat(got.Policy[0], got.Policy[1], got.Values),
		[]float64{0.4, 0.6, 0.4, 0.6, 0.2, -0.2}) {
		t.Errorf("got %+v", got)
	}
}

func TestCheckNamesTheTheoremThatARateExceeds(t *testing.T) {
	got := callJSON[struct {
		Theorem    int
		EtaBound   float64
		EtaCovered bool
	}](t, "check", "-eta", "0.2", writeTemp(t, "pennies.txt", penniesTable))
	if got.Theorem != 1 || got.EtaBound != 0.125 || got.EtaCovered {
		t.Errorf("got %+v", got)
	}
}

func TestCSVHoldsTheCourseOfTheRun(t *testing.T) {
	out := filepath.Join(t.TempDir(), "run.csv")
	result := callJSON[cases.Run](t, "run", writeTemp(t, "pennies.txt", penniesTable), "-rounds", "30", "-csv", out)
	data, err := os.ReadFile(out)
	if err != nil {
		t.Fatal(err)
	}
	reader := csv.NewReader(bytes.NewReader(bytes.TrimPrefix(data, []byte("\ufeff"))))
	reader.Comment = '#'
	rows, err := reader.ReadAll()
	if err != nil || len(rows) != 32 || rows[0][1] != "kl" {
		t.Fatalf("%v in\n%s", err, data)
	}
	if kl, err := strconv.ParseFloat(rows[31][1], 64); err != nil || kl != *result.KL {
		t.Errorf("the last row is %v, but KL is %v", rows[31], *result.KL)
	}
}

func TestFailuresAreOneLine(t *testing.T) {
	table, ambiguous := writeTemp(t, "pennies.txt", penniesTable), writeTemp(t, "pairs.txt", "3,3\t0,5\n5,0\t1,1\n")
	for _, c := range []struct {
		status int
		says   string
		args   []string
	}{
		{badUsage, "name a command", nil},
		{badUsage, "not a command", []string{"walk", table}},
		{badUsage, "run FILE", []string{"run"}},
		{badUsage, "run FILE", []string{"run", table, table}},
		{badUsage, "-nash", []string{"run", table, "-nash"}},
		{badUsage, "-eta", []string{"run", table, "-eta", "fast"}},
		{badUsage, "whole", []string{"run", table, "-rounds", "1.5"}},
		{badUsage, "not both", []string{"solve", table, "-nash", "-tau", "1"}},
		{badUsage, "dot", []string{"solve", table, "-comma", "dot"}},
		{badInput, "missing", []string{"run", "missing\n.json"}},
		{badInput, "limit", []string{"run", table, "-rounds", "1e30"}},
		{badInput, "at most 1", []string{"run", table, "-eta", "20"}},
		{badInput, "no theorem", []string{"run", table, "-eta", "proven", "-tau", "0"}},
		{badInput, "input file", []string{"run", table, "-csv", table}},
		{badInput, "-nash", []string{"solve", table, "-tau", "0"}},
		{badInput, "certified", []string{"solve", table, "-tau", "1e-25"}},
		{badInput, "-comma pair", []string{"check", ambiguous}},
		{badUsage, "not both", []string{"solve", table, "-all", "-pure"}},
	} {
		status, stdout, stderr := call(t, c.args...)
		if status != c.status || stdout != "" || strings.Count(stderr, "\n") != 1 || !strings.Contains(stderr, c.says) {
			t.Errorf("%q: status %d, output %q, error %q", c.args, status, stdout, stderr)
		}
	}
}

func TestNamesCannotSteerTheTerminal(t *testing.T) {
	if got := printable("a\x1b[2J\r\t\u009b\u202e\xffé"); got != "a�[2J�����é" {
		t.Errorf("got %q", got)
	}
	path := writeTemp(t, "names.json", `{"game": {
		"players": [{"name": "A\u001b[2J", "actions": ["\u0007", "b"]}, {"name": "B\u202e", "actions": ["a", "b"]}],
		"edges": [{"from": 0, "to": 1, "payoff": [[1, 0], [0, 1]], "reversePayoff": [[1, 0], [0, 1]]}]}}`)
	for _, command := range []string{"run", "solve", "check"} {
		if _, stdout, stderr := call(t, command, path); stdout+stderr == "" ||
			strings.ContainsAny(stdout+stderr, "\x1b\a\u202e") {
			t.Errorf("%s printed %q and %q", command, stdout, stderr)
		}
	}
}
