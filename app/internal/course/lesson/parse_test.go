package lesson_test

import (
	"encoding/json"
	"os"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"polyplay/app/internal/course/lesson"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
)

// example returns the lesson that the manual prints.
func example(t testing.TB) string {
	t.Helper()
	manual, err := os.ReadFile("../../../../web/docs/lessons.md")
	if err != nil {
		t.Fatal(err)
	}
	_, rest, _ := strings.Cut(string(manual), "```json\n")
	file, _, _ := strings.Cut(rest, "```")
	return file
}

func parse(t *testing.T, file string) lesson.Lesson {
	t.Helper()
	l, err := lesson.Parse([]byte(file))
	if err != nil {
		t.Fatal(err)
	}
	return l
}

// mistakes each replace a part of the example.
var mistakes = []struct{ old, replacement, want string }{
	{`"polyplay-lesson"`, `"lesson"`, `format: a lesson says "polyplay-lesson" here`},
	{`"version": 1,`, `"version": 0,`, `version: versions start at 1`},
	{`"version": 1,`, `"version": 4, "quiz": true,`, `version: this lesson is in version 4, from a newer`},
	{`"title"`, `"summary"`, `title: a lesson needs one`},
	{`"language"`, `"langauge"`, `langauge: unknown field "langauge"; did you mean "language"?`},
	{`"en"`, `7`, `language: expected text in double quotes`},
	{`"en",`, `"en"`, `line 5, column 3: expected ","`},
	{`Odds and`, "Odds\nand", `line 8, column 23: expected the closing quote`},
	{`Odds`, strings.Repeat("o", lesson.MaxBytes), `a lesson may have at most 1 MB`},
	{"  ]\n}", "", `line 45, column 1: the text is cut short`},
	{"  ]\n}", "  ]\n}}", `line 45, column 2: expected the end of the file`},
	{`"steps": [`, `"steps": [{},`, `steps[0].scenario: the first step needs one`},
	{`"steps": [`, `"steps": [3,`, `steps[0]: expected an object`},
	{`"steps": [`, `"steps": [` + strings.Repeat("{},", 50), `steps: more than the limit of 50`},
	{`[-1, 1]]`, `[-1]]`, `steps[0].scenario.game.edges[0].payoff[1]: `},
	{`["Yes", "No"]`, `["Yes"]`, `steps[0].question.choices: `},
	{`"answer": 2`, `"answer": 0`, `steps[0].question.answer: it counts from 1`},
	{`"answer": 2`, `"answer": "No"`, `steps[0].question.answer: expected a number`},
	{`"atLeast": 0.1`, `"atLeast": "0.1"`, `steps[0].claims[0].atLeast: expected a number`},
	{`"of": "kl", "atLeast"`, `"of": "KL", "atLeast"`, `steps[0].claims[0].of: "KL" is not one of`},
	{`["The temperature pulls both players towards the middle."]`, `"Text"`, `steps[1].text: expected a list`},
	{`{"rounds": 2000}`, `{"learning": {"tau": -1}}`, `steps[1].scenario.learning.tau: `},
	{`{"rounds": 2000}`, `{"learning": 1}`, `steps[1].scenario: it must be a JSON object`},
	{`{"rounds": 2000}`, `{"game": {"random": {"graph": "ring", "players": 100, "actions": 100}}}`, `steps[1].scenario: a lesson's steps may have`},
	{`"strategies", "tau"]`, `"heat"]`, `steps[1].show[1]: unknown part "heat"`},
	{`"show": [`, `"measure": "gap", "show": [`, `steps[1].measure: unknown measure "gap"`},
	{`"show": [`, `"strategies": "bars", "show": [`, `steps[1].strategies: unknown tab "bars"`},
	{`"show": [`, `"iterate": "mean", "show": [`, `steps[1].iterate: unknown iterate "mean"`},
	{`"show": [`, `"speed": -1, "show": [`, `steps[1].speed: `},
	{"{\"rounds\": 2000},\n      \"show\": [", `{"game": {"edges": []}}, "show": ["duel", `, `steps[1].show: a duel needs`},
	{`"answer": 2`, `"answer": 2, "replies": ["No."]`, `steps[0].question.replies: it needs one for each of the 2`},
	{`"answer": 2`, `"answer": 2, "moves": [1]`, `steps[0].question.moves: only a step that shows a duel`},
	{`"show": [`, `"matrix": "yes", "show": [`, `steps[1].matrix: expected true or false`},
	{`{"rounds": 2000},`, `{"game": {"edges": []}}, "matrix": true,`, `steps[1].matrix: it needs an edge`},
	{`"hint"`, `"kind": "essay", "hint"`, `steps[1].challenge.kind: "essay" is not one of`},
	{`"kl", "atMost"`, `"share", "action": 3, "atMost"`, `steps[1].challenge.goal[0].action: `},
	{`"kl", "atMost"`, `"changes", "player": 3, "atMost"`, `steps[1].challenge.goal[0].player: `},
	{`"hint"`, `"tip"`, `steps[1].challenge.tip: unknown field "tip"`},
	{`{"of": "kl", "atMost": 1e-6}`, ``, `steps[1].challenge.goal: `},
	{`, "atMost": 1e-6`, ``, `steps[1].challenge.goal[0].atMost: `},
	{`"atMost": 1e-6`, `"atMost": 1, "atLeast": 2`, `steps[1].challenge.goal[0].atLeast: `},
	{`"kl", "atMost": 1e-6`, `"rule", "atMost": 1`, `steps[1].challenge.goal[0].is: rule takes "is"`},
	{`"kl", "atMost": 1e-6`, `"rule", "is": "OMWU"`, `steps[1].challenge.goal[0].is: "OMWU" is not one of`},
	{`"kl", "atMost"`, `"probability", "atMost"`, `steps[1].challenge.goal[0].player: `},
	{`"kl", "atMost"`, `"probability", "player": 2, "action": 3, "atMost"`, `steps[1].challenge.goal[0].action: `},
}

func TestMistakesNameTheirPlace(t *testing.T) {
	file := example(t)
	for _, m := range mistakes {
		if _, err := lesson.Parse([]byte(strings.Replace(file, m.old, m.replacement, 1))); err == nil || !strings.HasPrefix(err.Error(), m.want) {
			t.Errorf("with %.60q for %q: got %v, want %s…", m.replacement, m.old, err, m.want)
		}
	}
}

func TestMistakesQuoteTheirLineAndNameTheCause(t *testing.T) {
	for _, m := range []struct{ old, replacement, cause, line string }{
		{`"en"`, `“en”`, "straight double quotes", `Line 4 reads ‹"language": “en”,›`},
		{`"format": "polyplay-lesson"`, `“format”: “polyplay-lesson”`, "straight double", "Line 2 reads ‹“format”"},
		{`"language"`, `'language'`, "straight double quotes", `Line 4 reads ‹'language': "en",›`},
		{`evens",`, `evens”,`, "close with a straight quote", `Line 8 reads ‹"heading": "Odds and evens”,›`},
		{`"en",`, `"en"`, "a comma may be missing", `Line 4 reads ‹"language": "en"›`},
		{`"No"]`, `"No",]`, "takes no comma", `‹"choices": ["Yes", "No",],›`},
		{`Odds and`, `Odds "and"`, `is written \"`, "Line 8 reads"},
		{`"en"`, `en`, "need double quotes", "Line 4 reads"},
		{` "en"`, "\u00a0\"en\"", "invisible character", "Line 4 reads"},
		{`"No"]`, `"No"}`, "brackets do not pair up", `‹"choices": ["Yes", "No"},›`},
		{`"answer": 2`, `"answer": 3`, "there are 2 choices", `‹"answer": 3,›`},
		{`"hint"`, `"hnit"`, `did you mean "hint"`, `‹"hnit": "Try a temperature`},
		{`[-1, 1]]`, `[-1]]`, "1 column", `"payoff": [[1, -1], [-1]]}]›`},
		{`"atMost": 1e-6`, `"atMost": 1e-6, "is": "x"`, `takes "atLeast"`, `‹"goal": [{"of": "kl"`},
	} {
		for _, ending := range []string{"\n", "\r\n"} {
			file := []byte(strings.ReplaceAll(strings.Replace(example(t), m.old, m.replacement, 1), "\n", ending))
			_, err := lesson.Parse(file)
			if !lesson.Is(file) || err == nil || !strings.Contains(err.Error(), m.cause) ||
				!strings.Contains(err.Error(), m.line) {
				t.Errorf("with %s: got %v, want %s and %s", m.replacement, err, m.cause, m.line)
			}
		}
	}
}

func TestStepsInheritWhatTheyLeaveOut(t *testing.T) {
	l := parse(t, strings.Replace(example(t), `"question"`, `"measure": "neGap", "iterate": "average", "speed": 50, "question"`, 1))
	first, second := l.Steps[0], l.Steps[1]
	want := first.Scenario
	want.Rounds = 2000
	if !reflect.DeepEqual(second.Scenario, want) {
		t.Errorf("the second scenario is %+v, want %+v", second.Scenario, want)
	}
	if v := second.View(); v.Measure != scenario.NEGap || v.ShownIterate() != learn.Average || second.Speed != 50 ||
		second.Question != nil {
		t.Errorf("the second step is %+v", second)
	}
	if first.View().Parts.Has(scenario.ShowTau) || !second.View().Parts.Has(scenario.ShowTau) {
		t.Error("only the second step should show the temperature")
	}
}

func TestAScenariosViewCountsUnlessTheStepSaysOtherwise(t *testing.T) {
	const saved = `"view": {"show": ["chart"], "measure": "neGap", "iterate": "average", "yRange": [0.1, 1]}, `
	file := strings.Replace(example(t), `"rounds": 1000`, saved+`"rounds": 1000`, 1)
	steps := parse(t, strings.Replace(file, `"question"`, `"measure": "regret", "question"`, 1)).Steps
	for i, step := range steps {
		v := step.View()
		if v.Measure != scenario.Regret || v.ShownIterate() != learn.Average || v.YRange.To != 1 ||
			v.Parts.Has(scenario.ShowStrategies) != (i == 1) {
			t.Errorf("step %d opens with %+v", i+1, v)
		}
	}
}

func TestApply(t *testing.T) {
	base := parse(t, example(t)).Steps[0].Scenario
	for change, holds := range map[string]func(scenario.Scenario) bool{
		`{"learning": {"tau": 0.5}}`:  func(s scenario.Scenario) bool { return s.Learning.Tau == 0.5 && s.Learning.Rule == learn.MWU },
		`{"learning": {"tau": null}}`: func(s scenario.Scenario) bool { return s.Learning.Tau == 0.1 && s.Learning.Rule == learn.MWU },
		`{"game": {"edges": []}}`:     func(s scenario.Scenario) bool { return len(s.Edges) == 0 && s.Players[1].Name == "Odd" },
		`{"game": {"random": {"graph": "ring", "players": 5, "actions": 2}}}`: func(s scenario.Scenario) bool {
			return len(s.Edges) == 5 && s.Rounds == base.Rounds
		},
	} {
		if s, err := lesson.Apply(base, json.RawMessage(change)); err != nil || !holds(s) {
			t.Errorf("%s gave %+v, %v", change, s, err)
		}
	}
}

func TestDifferenceIsWhatApplyNeeds(t *testing.T) {
	const ring = `{"game": {"random": {"graph": "ring", "players": 3, "actions": 2}}}`
	changes := []string{
		`{}`, `{"learning": {"tau": 0.5}}`, `{"learning": {"rule": "omwu2", "etaBar": 0.3}}`, ring,
		`{"learning": {"rule": "fp", "order": "in-turn"}, "delay": {"kind": "fixed", "rounds": 3}}`,
		`{"game": {"edges": [{"from": 0, "to": 1, "payoff": [[1, 2], [3, 4]], "reversePayoff": [[0, 1], [1, 0]]}]}}`,
	}
	base := parse(t, example(t)).Steps[0].Scenario
	apply := func(s scenario.Scenario, change []byte) scenario.Scenario {
		changed, err := lesson.Apply(s, change)
		if err != nil {
			t.Fatalf("%s: %v", change, err)
		}
		return changed
	}
	for _, first := range changes {
		for _, second := range changes {
			from, to := apply(base, []byte(first)), apply(base, []byte(second))
			if difference := lesson.Difference(from, to); !scenario.SameRun(apply(from, difference), to) {
				t.Errorf("%s does not lead from %s to %s", difference, first, second)
			}
		}
	}
	if got := lesson.Difference(base, apply(base, []byte(changes[1]))); string(got) != `{"learning":{"tau":0.5}}` {
		t.Errorf("a change of temperature alone is written as %s", got)
	}
}

func TestFilesAsWindowsSavesThem(t *testing.T) {
	file := strings.Replace(example(t), "Odds and evens", "Gerade oder ungerade – 猜拳", 1)
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(file)
	if err != nil {
		t.Fatal(err)
	}
	for name, saved := range map[string]string{"UTF-16": wide, "marked UTF-8": "\uFEFF" + file} {
		if !lesson.Is([]byte(saved)) || !reflect.DeepEqual(parse(t, saved).Steps, parse(t, file).Steps) {
			t.Errorf("%s reads differently", name)
		}
	}
}

func TestNamesInAnyCaseAndRepeatedFieldsAreRead(t *testing.T) {
	if l := parse(t, strings.Replace(example(t), `"steps"`, `"TITLE": "Second", "steps"`, 1)); l.Title != "Second" {
		t.Errorf("the title is %q", l.Title)
	}
}

func TestIsTellsLessonsFromScenarios(t *testing.T) {
	titled := parse(t, example(t)).Steps[0].Scenario
	titled.Title = "polyplay-lesson"
	if lesson.Is(scenario.Marshal(titled)) {
		t.Error("a scenario passes for a lesson by its title")
	}
	if !lesson.Is([]byte(example(t)[:100])) {
		t.Error("a broken lesson must be refused as a lesson")
	}
}

func FuzzParse(f *testing.F) {
	file := example(f)
	f.Add([]byte(sample(f, "version2.json")))
	f.Add([]byte(file))
	for _, m := range mistakes {
		if len(m.replacement) < len(file) {
			f.Add([]byte(strings.Replace(file, m.old, m.replacement, 1)))
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		l, err := lesson.Parse(data)
		if err != nil {
			return
		}
		written, err := json.Marshal(l)
		if err != nil {
			t.Fatal(err)
		}
		again := parse(t, string(written))
		for i, step := range l.Steps {
			if err := step.Scenario.Validate(); err != nil {
				t.Errorf("steps[%d] has an invalid scenario: %v", i, err)
			}
			if got := again.Steps[i]; string(scenario.Marshal(got.Scenario)) != string(scenario.Marshal(step.Scenario)) || !reflect.DeepEqual(got.View(), step.View()) {
				t.Errorf("steps[%d] reads back as %+v, want %+v", i, got, step)
			}
		}
	})
}
