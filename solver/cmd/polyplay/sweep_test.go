package main

import (
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"polyplay/solver/experiment"
	"polyplay/solver/internal/cases"
	"polyplay/solver/scenario"
)

const lateRing = `{"game": {"random": {"graph": "ring", "players": 3, "actions": 3}},
	"learning": {"eta": 0.05}, "delay": {"kind": "uniform", "max": 4}, "rounds": 200`

// sweepRows runs a sweep, and reads its file as a program with no options would.
func sweepRows(t *testing.T, file string, flags ...string) [][]string {
	t.Helper()
	data := written(t, "sweep.csv", slices.Concat([]string{"sweep", file}, flags, []string{"-csv"})...)
	rows, err := csv.NewReader(bytes.NewReader(data)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return rows
}

func TestASweepAgreesWithSeparateRuns(t *testing.T) {
	file := writeTemp(t, "ring.json", lateRing+"}")
	rows := sweepRows(t, file, "-over", "seed=7..8", "-over", "delay=none,permuted:2..3", "-over", "eta=1/50,auto",
		"-rule", "omwu2")
	if want := "seed delay eta round kl qreGap neGap"; strings.Join(rows[0], " ") != want || len(rows) != 1+12*100 {
		t.Fatalf("%d rows under %v", len(rows), rows[0])
	}
	if got := strings.Join(rows[300][:4], " "); got != "7 permuted:2 0.02 200" {
		t.Errorf("the third run ends with %s", got)
	}
	for i := 100; i < len(rows); i += 100 {
		row := rows[i]
		alone := callJSON[cases.Run](t, "run", file, "-rule", "omwu2",
			"-seed", row[0], "-delay", row[1], "-eta", row[2])
		for column, want := range []float64{float64(alone.Round), *alone.KL, alone.QREGap, alone.NEGap} {
			if got, err := strconv.ParseFloat(row[3+column], 64); err != nil || got != want {
				t.Errorf("%v: run gives %s = %v", row, rows[0][3+column], want)
			}
		}
	}
}

func TestASweepGivesTheSameBytesOnAnyCores(t *testing.T) {
	s, err := scenario.Parse([]byte(lateRing + "}"))
	if err != nil {
		t.Fatal(err)
	}
	seeds, seedsErr := readAxis("seed=1..20")
	lengths, lengthsErr := readAxis("rounds=900,3")
	g, err := newGrid(s, []axis{seeds, lengths})
	if err := errors.Join(seedsErr, lengthsErr, err); err != nil {
		t.Fatal(err)
	}
	var files [3]strings.Builder
	for i, cores := range []int{1, 2, 7} {
		if _, err := g.write(t.Context(), &files[i], 5, cores); err != nil {
			t.Fatal(err)
		}
		if got := files[i].String(); got != files[0].String() || strings.Count(got, "\n") != 1+20*(5+3) {
			t.Errorf("%d cores write\n%s", cores, got)
		}
	}
}

func TestASweepHoldsComparedRunsAndLeavesAMissingKLEmpty(t *testing.T) {
	file := writeTemp(t, "ring.json", lateRing+`, "compare": [{"learning": {"rule": "rm"}}]}`)
	rows := sweepRows(t, file, "-over", "seed=1", "-points", "1")
	if len(rows) != 3 || rows[0][0] != "run" || rows[1][3] == "" ||
		!slices.Equal(rows[2][:4], []string{"2", "1", "200", ""}) {
		t.Errorf("got %q", rows)
	}
}

// stopsInRound is a typed rule that gives an infinity in the round of its parameter.
const stopsInRound = `{"game": {"random": {"graph": "ring", "players": 3, "actions": 3}}, "rounds": 20, "learning":
	{"rule": "custom", "formula": ["policy = project(policy + eta*g)", "x = 1/(t - end)"], "parameters": {"end": 99}}}`

func TestARunThatStopsLeavesTheRestOfASweep(t *testing.T) {
	file := writeTemp(t, "stops.json", stopsInRound)
	rows := sweepRows(t, file, "-over", "end=13,99,0,10", "-points", "2")
	whole := sweepRows(t, file, "-over", "end=99", "-points", "2")
	want := [][]string{
		whole[0], append([]string{"13"}, whole[1][1:]...), {"13", "13", "", "", ""}, whole[1], whole[2],
		{"0", "0", "", "", ""}, {"10", "10", "", "", ""},
	}
	if !slices.EqualFunc(rows, want, slices.Equal) {
		t.Errorf("got %q, want %q", rows, want)
	}
	out := t.TempDir()
	for _, command := range [][]string{{"sweep", file, "-csv", out + "/a.csv"}, {"plot", file, out + "/a.svg"}} {
		const cause = "at end=13: line 2 of the formula gives an infinity for P1 in round 13"
		status, stdout, _ := call(t, append(command, "-over", "end=13,99,0")...)
		if status != 0 || !strings.Contains(stdout, "2 of 3 runs stopped early, the first "+cause) {
			t.Errorf("%s: status %d, %s", command[0], status, stdout)
		}
		status, _, stderr := call(t, append(command, "-over", "end=13,0")...)
		if status != badInput || !strings.Contains(stderr, cause) {
			t.Errorf("%s, where all stop: status %d, %s", command[0], status, stderr)
		}
	}
}

func TestEachGameSeedDrawsItsGame(t *testing.T) {
	const game = `{"game": {"random": {"graph": "tree", "players": 5, "actions": 2, "seed": %s}}, "rounds": 20}`
	rows := sweepRows(t, writeTemp(t, "a.json", fmt.Sprintf(game, "1")), "-over", "game.seed=4..6", "-points", "1")
	for _, row := range rows[1:] {
		alone := callJSON[cases.Run](t, "run", writeTemp(t, "b.json", fmt.Sprintf(game, row[0])))
		if kl, _ := strconv.ParseFloat(row[2], 64); kl != *alone.KL || len(rows) != 4 || rows[0][0] != "game.seed" {
			t.Errorf("the sweep has %v, and the game's own run ends at %v", row, *alone.KL)
		}
	}
	status, _, stderr := call(t, "sweep", writeTemp(t, "a.txt", "1 0\n0 1"), "-over", "game.seed=1", "-csv", os.DevNull)
	if status != badInput || !strings.Contains(stderr, "seed of a random game") {
		t.Errorf("a table gives the status %d, %s", status, stderr)
	}
}

func TestLargeRunsFlyAloneAndLeaveNoFileWhileTheyDo(t *testing.T) {
	s, err := scenario.Parse([]byte(`{"game": {"random": {"graph": "ring", "players": 5000, "actions": 6}},
		"learning": {"eta": 0.0001}, "delay": {"kind": "fixed", "rounds": 1000}}`))
	seeds, seedsErr := readAxis("seed=1..4")
	g, gridErr := newGrid(s, []axis{seeds})
	if err := errors.Join(err, seedsErr, gridErr, g.check(1)); err != nil {
		t.Fatal(err)
	}
	folder, studies := t.TempDir(), map[*experiment.Study]bool{}
	play := func(_ context.Context, run gridRun) (*experiment.Study, error) { return run.study, nil }
	err = newInput("sweep").streamOutput(filepath.Join(folder, "a.csv"), func(io.Writer) error {
		if left, _ := os.ReadDir(folder); len(left) > 0 && runtime.GOOS != "windows" {
			t.Errorf("a kill would leave %v", left)
		}
		_, err := playGrid(t.Context(), g, 8, play, func(_ int, study *experiment.Study) error {
			studies[study] = true
			return nil
		})
		return err
	})
	if history := 8 * 5000 * 6 * 1001; err != nil || len(studies) != 1 || g.largestRun < history {
		t.Errorf("%d cores played runs of %d bytes, %v", len(studies), g.largestRun, err)
	}
}

func TestAFailedSweepLeavesOutAsItWas(t *testing.T) {
	file, out := writeTemp(t, "ring.json", lateRing+"}"), writeTemp(t, "out.csv", "earlier work")
	interrupted, cancel := context.WithCancel(t.Context())
	cancel()
	for _, c := range []struct {
		status      int
		says, flags string
	}{
		{badInput, "interrupted", "-over seed=1..9"},
		{badInput, "limit of 100,000 runs", "-over seed=0..18446744073709551615"},
		{badInput, "limit of 100,000 runs", "-over seed=1..1000 -over delay=0..100"},
		{badInput, "limit of 10,000,000 rows", "-over seed=1..100000 -points 101"},
		{badInput, "at eta=20: learning.eta", "-over eta=0.1,20"},
		{badInput, "at rule=gda: no theorem", "-over rule=omwu,gda -eta proven"},
		{badUsage, "cannot be swept", "-over speed=1"},
		{badUsage, "swept already", "-over seed=1 -over seed=2"},
		{badUsage, "no range", "-over eta=0.1..0.5"},
		{badUsage, "unknown rule", "-over rule=omwu,best"},
		{badUsage, "with its length", "-over delay=fixed"},
		{badUsage, "at least 1", "-over seed=1 -points 0"},
		{badUsage, "-over NAME=VALUES", ""},
	} {
		ctx := t.Context()
		if c.says == "interrupted" {
			ctx = interrupted
		}
		var stdout, stderr strings.Builder
		args := append([]string{"sweep", file, "-csv", out}, strings.Fields(c.flags)...)
		status := execute(ctx, args, &stdout, &stderr)
		if status != c.status || !strings.Contains(stderr.String(), c.says) {
			t.Errorf("%s: status %d, %s", c.flags, status, &stderr)
		}
		kept, _ := os.ReadFile(out)
		if left, _ := os.ReadDir(filepath.Dir(out)); string(kept) != "earlier work" || len(left) != 1 {
			t.Fatalf("%s: OUT holds %q, and its folder %v", c.flags, kept, left)
		}
	}
}

// BenchmarkSweep reports the time of a sweep over that of separate runs, which are spared the start of a process.
func BenchmarkSweep(b *testing.B) {
	const paper, seeds = "../../../app/internal/course/content/examples/paper.json", 100
	timed := func(args ...string) time.Duration {
		start := time.Now()
		if status := execute(b.Context(), args, io.Discard, os.Stderr); status != 0 {
			b.Fatal(args)
		}
		return time.Since(start)
	}
	out := filepath.Join(b.TempDir(), "sweep.csv")
	var together, separate time.Duration
	for b.Loop() {
		together += timed("sweep", paper, "-over", "seed=1.."+strconv.Itoa(seeds), "-csv", out)
		for seed := range seeds {
			separate += timed("run", paper, "-seed", strconv.Itoa(seed+1))
		}
	}
	file, err := os.Stat(out)
	if err != nil {
		b.Fatal(err)
	}
	b.ReportMetric(together.Seconds()/separate.Seconds(), "sweep/runs")
	b.ReportMetric(float64(file.Size())/1e6, "MB")
}
