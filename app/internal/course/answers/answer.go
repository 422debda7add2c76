// Package answers keeps a student's answers to lessons in the browser's storage.
package answers

import (
	"cmp"
	"errors"
	"fmt"
	"hash/fnv"
	"strconv"

	"polyplay/app/internal/course/lesson"
)

// Answer is a student's reply to one question or challenge. Storage and hand-ins hold it in this form.
type Answer struct {
	Task
	// Prediction is the choice that was made, counted from 1. An answer to a challenge has an Attempt instead.
	Prediction int             `json:"prediction,omitempty"`
	Attempt    *lesson.Attempt `json:"attempt,omitempty"`
	// Solved is what the student's page found. A teacher's page never relies on it.
	Solved bool `json:"solved,omitempty"`
}

// Task identifies a question or a challenge.
type Task struct {
	// Lesson is the name of a built-in lesson. Any other is known by its Title.
	Lesson string `json:"lesson,omitempty"`
	Title  string `json:"title,omitempty"`
	// Step counts from 1.
	Step int `json:"step"`
	// Asked is the prompt or the task, so that a lesson that is rewritten does not inherit old answers.
	Asked string `json:"asked"`
	Kind  Kind   `json:"kind"`
	// Edition stands for the game and the choices of an exercise, whose words stay when those change.
	Edition string `json:"edition,omitempty"`
}

// Kind tells a step's question from its challenge.
type Kind string

// The kinds of task.
const (
	Question  Kind = "question"
	Challenge Kind = "challenge"
)

// TaskOf returns the question or the challenge of a step, counted from 0, which must have one.
func TaskOf(l lesson.Lesson, step int, kind Kind) Task {
	t := Task{Lesson: l.Name, Step: step + 1, Kind: kind}
	if l.Name == "" {
		t.Title = l.Title
	}
	if kind == Question {
		t.Asked = l.Steps[step].Question.Prompt
	} else {
		t.Asked = l.Steps[step].Challenge.Task
	}
	if l.Exercise != nil {
		t.Edition = edition(l.Steps[step], kind)
	}
	return t
}

func edition(step lesson.Step, kind Kind) string {
	var parts []string
	for _, edge := range step.Scenario.Edges {
		parts = append(parts, fmt.Sprint(edge.From, edge.To, edge.Payoff, edge.ReversePayoff()))
	}
	if kind == Question {
		parts = append(parts, step.Question.Choices...)
	}
	return digest(parts...)
}

func digest(parts ...string) string {
	hash := fnv.New64a()
	for _, part := range parts {
		hash.Write([]byte(part + "\x00"))
	}
	return strconv.FormatUint(hash.Sum64(), 36)
}

// Tasks lists a lesson's questions and challenges, in order.
func Tasks(l lesson.Lesson) []Task {
	var tasks []Task
	for i, step := range l.Steps {
		if step.Question != nil {
			tasks = append(tasks, TaskOf(l, i, Question))
		}
		if step.Challenge != nil {
			tasks = append(tasks, TaskOf(l, i, Challenge))
		}
	}
	return tasks
}

// In reports whether the task is one of a lesson's, in this or another edition.
func (t Task) In(l lesson.Lesson) bool {
	return t.Lesson == l.Name && (l.Name != "" || t.Title == l.Title)
}

// Done reports whether a prediction was made, or the challenge solved.
func (a Answer) Done() bool { return a.Prediction > 0 || a.Solved }

// Validate says what an answer that was read lacks.
func (a Answer) Validate() error {
	switch {
	case cmp.Or(a.Lesson, a.Title) == "" || a.Step < 1:
		return errors.New("it names no step of a lesson")
	case a.Kind == Question && a.Prediction < 1:
		return errors.New("it needs a prediction, counted from 1")
	case a.Kind == Challenge && a.Attempt == nil:
		return errors.New("it needs an attempt")
	case a.Kind != Question && a.Kind != Challenge:
		return errors.New(`its kind must be "question" or "challenge"`)
	}
	return nil
}
