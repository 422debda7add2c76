package main

import (
	"io"
	"os"
	"reflect"
	"strings"
	"testing"

	"polyplay/solver/delay"
	"polyplay/solver/internal/cases"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
)

func TestDelaysAsTyped(t *testing.T) {
	for typed, want := range map[string]delay.Spec{
		"none":          {Kind: delay.None},
		"12":            {Kind: delay.Fixed, Rounds: 12},
		"fixed:10":      {Kind: delay.Fixed, Rounds: 10},
		"adversarial:3": {Kind: delay.Adversarial, Rounds: 3},
		"poisson:5/2":   {Kind: delay.Poisson, Mean: 2.5},
		"script:0,4,1":  {Kind: delay.Script, Pattern: []int{0, 4, 1}},
		"script:[0 4]":  {Kind: delay.Script, Pattern: []int{0, 4}},
	} {
		// What a sweep writes must read as the same delay again.
		for range 2 {
			v, err := readDelay(typed)
			if err != nil {
				t.Fatalf("%s: %v", typed, err)
			}
			var s scenario.Scenario
			v.apply(&s)
			if !reflect.DeepEqual(s.Delay, want) {
				t.Errorf("%s reads as %+v", typed, s.Delay)
			}
			typed = v.written
		}
	}
}

func TestFlagsDoWhatTheFileWould(t *testing.T) {
	inFile := strings.Replace(lateRing, `"eta"`, `"rule": "ogda", "eta"`, 1) + `, "seed": 9}`
	want := callJSON[cases.Run](t, "run", writeTemp(t, "a.json", inFile))
	plain := writeTemp(t, "b.json", strings.Replace(lateRing, "uniform", "permuted", 1)+"}")
	got := callJSON[cases.Run](t, "run", plain, "-rule", "ogda", "-seed", "9", "-delay", "uniform:4")
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestStandardInput(t *testing.T) {
	path := writeTemp(t, "pennies.txt", penniesTable)
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	terminal := os.Stdin
	os.Stdin = file
	defer func() { os.Stdin = terminal }()
	_, want, _ := call(t, "solve", path)
	if status, got, stderr := call(t, "solve", "-"); status != 0 || got != want {
		t.Errorf("got %s%s, want %s", got, stderr, want)
	}
	if _, err := file.Seek(0, io.SeekStart); err != nil {
		t.Fatal(err)
	}
	if status, _, stderr := call(t, "run", "-", "-formula", "-"); status != badUsage {
		t.Errorf("two files from standard input give the status %d, %s", status, stderr)
	}
}

func TestVersion(t *testing.T) {
	got := callJSON[struct {
		Commit   string
		Scenario int
	}](t, "version")
	if got.Commit == "" || got.Scenario != scenario.NewestVersion() {
		t.Errorf("got %+v", got)
	}
}

func TestUsageNamesEveryRule(t *testing.T) {
	for _, rule := range learn.Rules() {
		if !strings.Contains(strings.NewReplacer(",", " ", "\n", " ").Replace(usage), " "+string(rule)+" ") {
			t.Errorf("%s is missing", rule)
		}
	}
}
