// Package lesson reads guided lessons, which are data, and judges their challenges.
package lesson

import (
	"encoding/json"

	"polyplay/app/internal/state"
	"polyplay/solver/scenario"
)

// Lesson is a few steps through the real playground. All its text is plain text.
type Lesson struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
	// Language is a tag such as "de", for screen readers and hyphenation.
	Language string `json:"language"`
	Title    string `json:"title"`
	Summary  string `json:"summary"`
	Steps    []Step `json:"steps"`
}

// Step is one page of a lesson. What it leaves out stays as in the step before.
type Step struct {
	Heading string   `json:"heading"`
	Text    []string `json:"text"`
	// Change is a whole scenario in the first step, and afterwards only what differs.
	Change    json.RawMessage `json:"scenario"`
	Show      state.Parts     `json:"show"`
	Measure   state.Measure   `json:"measure"`
	Display   state.Display   `json:"strategies"`
	Iterate   string          `json:"iterate"`
	Speed     float64         `json:"speed"`
	Question  *Question       `json:"question"`
	Challenge *Challenge      `json:"challenge"`
	// Claims restate what the text says about runs, so that they can be checked.
	Claims []Claim `json:"claims"`

	// Scenario is the step before's, with Change applied.
	Scenario scenario.Scenario `json:"-"`
}

// Question asks for a prediction, and holds the run until it has one.
type Question struct {
	Prompt  string   `json:"prompt"`
	Choices []string `json:"choices"`
	// Answer counts from 1.
	Answer      int    `json:"answer"`
	Explanation string `json:"explanation"`
}

// Challenge is a task that the solver checks.
type Challenge struct {
	Task    string      `json:"task"`
	Hint    string      `json:"hint"`
	Success string      `json:"success"`
	Goal    []Condition `json:"goal"`
	// Solution is a way to meet the goal.
	Solution Attempt `json:"solution"`
}

// Attempt is something a student might try in a step.
type Attempt struct {
	// Change is applied to the step's scenario.
	Change json.RawMessage `json:"scenario"`
	// Moves are the actions played by hand in a duel, counted from 1.
	Moves []int `json:"moves"`
}

// Claim is a condition that holds after an attempt.
type Claim struct {
	Attempt
	Condition
}

// View returns the view that the step opens with.
func (s Step) View() state.View {
	view := state.NewView(s.Show)
	view.Measure, view.Display, view.Iterate = s.Measure, s.Display, iterates[s.Iterate]
	view.Bounds, view.Slope = s.Show.Has(state.Guarantee), s.Show.Has(state.Stability)
	return view
}
