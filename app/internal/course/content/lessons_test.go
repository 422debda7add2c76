package content_test

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"polyplay/app/internal/course/content"
	"polyplay/app/internal/course/lesson"
	"polyplay/app/internal/course/lesson/lessontest"
)

func TestEveryClaimHoldsAndEveryChallengeCanBeSolved(t *testing.T) {
	for _, l := range content.Lessons() {
		t.Run(l.Name, func(t *testing.T) { lessontest.WantSound(t, l) })
	}
}

func TestEveryLessonAsksForAPredictionAndSetsAChallenge(t *testing.T) {
	for _, l := range content.Lessons() {
		asks := slices.ContainsFunc(l.Steps, func(s lesson.Step) bool { return s.Question != nil })
		sets := slices.ContainsFunc(l.Steps, func(s lesson.Step) bool { return s.Challenge != nil })
		if !asks || !sets {
			t.Errorf("%s does not", l.Name)
		}
		for i, step := range l.Steps {
			if step.Challenge != nil && (step.Challenge.Hint == "" || step.Challenge.Success == "") {
				t.Errorf("%s, step %d, lacks a hint or a word on success", l.Name, i+1)
			}
			if step.Question != nil && (len(step.Claims) == 0 || !repliesToEveryMistake(*step.Question)) {
				t.Errorf("%s, step %d, lacks a claim for its answer or a reply to a wrong choice", l.Name, i+1)
			}
		}
	}
}

func repliesToEveryMistake(q lesson.Question) bool {
	return q.Replies != nil && !slices.Contains(slices.Delete(slices.Clone(q.Replies), q.Answer-1, q.Answer), "")
}

func TestReleasedLessonsKeepTheirAddresses(t *testing.T) {
	for name, steps := range map[string]int{
		"mixing": 3, "cycling": 3, "optimism": 4, "temperature": 3, "networks": 3,
		"delay": 3, "timescales": 4, "disorder": 4, "beyond": 3,
	} {
		if l, err := content.FindLesson(name); err != nil || len(l.Steps) < steps {
			t.Errorf("%s has %d steps, want at least %d (%v)", name, len(l.Steps), steps, err)
		}
	}
}

// judged returns why an attempt at a lesson's step fails, or nothing.
func judged(t *testing.T, name string, step int, written string) string {
	t.Helper()
	l, err := content.FindLesson(name)
	var attempt lesson.Attempt
	if err != nil || json.Unmarshal([]byte(written), &attempt) != nil {
		t.Fatalf("%s, %s: %v", name, written, err)
	}
	return lessontest.Judge(l.Steps[step-1], attempt)
}

// edge is an attempt that gives two players new payoffs.
func edge(ann, bo string) string {
	return `{"scenario": {"game": {"edges": [{"from": 0, "to": 1, "payoff": ` + ann + `, "reversePayoff": ` + bo + `}]}}}`
}

func TestFollowingAHintSolvesItsChallenge(t *testing.T) {
	learning := func(fields string) string { return `{"scenario": {"learning": {` + fields + `}}}` }
	for _, c := range []struct {
		name    string
		step    int
		attempt string
	}{
		{"cycling", 3, learning(`"eta": 0.02`)},
		{"cycling", 3, learning(`"eta": 0.025`)},
		{"delay", 3, learning(`"eta": 0.002`)},
		{"delay", 3, learning(`"eta": 0.003`)},
		{"timescales", 4, learning(`"rule": "omwu2", "eta": 0.009`)},
		{"timescales", 4, learning(`"rule": "omwu2", "eta": 0.011`)},
		{"basins", 5, edge("[[6.5, 0], [3, 3]]", "[[6.5, 0], [3, 3]]")},
		{"mixing", 3, `{"moves": [2, 1, 3, 2, 1, 3, 2, 1, 3, 2, 1, 3]}`},
	} {
		if got := judged(t, c.name, c.step, c.attempt); got != "" {
			t.Errorf("%s, step %d, answers %s with %q", c.name, c.step, c.attempt, got)
		}
	}
}

func TestShortcutsDoNotSolveChallenges(t *testing.T) {
	for _, c := range []struct {
		name          string
		step          int
		attempt, want string
	}{
		{"cycling", 3, `{"scenario": {"learning": {"eta": 100}}}`, "must be 0.05 or less"},
		{"temperature", 3, `{"scenario": {"learning": {"tau": 0.001}}}`, "At the end of the run"},
		{"learners", 5, `{"scenario": {"learning": {"rule": "ogda"}}}`, "has a learning rate"},
		{"reading", 5, edge("[[3, 0], [2, 1]]", "[[3, 0], [2, 1]]"), "still an equilibrium"},
		{"basins", 2, `{"strategies": [[1, 0], [1, 0]]}`, "a pure one"},
		{"basins", 5, edge("[[4, 4], [3, 3]]", "[[4, 4], [3, 3]]"), "must each remain"},
		{"beyond", 4, edge("[[1, 0, 0], [0, 1, 0], [0, 0, 1]]", "[[0, 0, 0], [0, 0, 0], [0, 0, 0]]"), "not a third each"},
		{"conventions", 4, `{"strategies": [[0, 1], [0, 1], [0, 1], [0, 1], [0, 1], [0, 1]]}`, "Now find one"},
		{"conventions", 4, `{"strategies": [[0, 1], [0, 1], [0, 1], [1, 0], [1, 0], [1, 0]]}`, "Dee earns 3 with New"},
	} {
		if got := judged(t, c.name, c.step, c.attempt); !strings.Contains(got, c.want) {
			t.Errorf("%s, step %d, answers %s with %q, want %q", c.name, c.step, c.attempt, got, c.want)
		}
	}
}
