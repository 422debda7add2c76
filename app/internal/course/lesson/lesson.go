// Package lesson reads guided lessons, which are data, and judges their challenges.
package lesson

import (
	"encoding/json"
	"slices"

	"polyplay/app/internal/view"
	"polyplay/solver/scenario"
)

// Lesson is a few steps through the real playground. All its text is plain text.
type Lesson struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
	// Language is a tag such as "de", for screen readers and hyphenation.
	Language string `json:"language,omitzero"`
	Title    string `json:"title"`
	Summary  string `json:"summary,omitzero"`
	// Exercise lists the tasks that were ticked in the form that made the lesson, if one did.
	Exercise []string `json:"exercise,omitzero"`
	Steps    []Step   `json:"steps" most:"50"`

	// Name is that of a built-in lesson, and empty for any other.
	Name string `json:"-"`
	// File is what the lesson was read from.
	File []byte `json:"-"`
}

// Step is one page of a lesson. What it leaves out stays as in the step before.
type Step struct {
	Heading string   `json:"heading,omitzero"`
	Text    []string `json:"text,omitzero"`
	// Matrix prints the first edge's payoffs under the text, where they cannot be edited.
	Matrix bool `json:"matrix,omitzero"`
	// Matrices prints those of every edge.
	Matrices bool `json:"matrices,omitzero"`
	// Change is a whole scenario in the first step, and afterwards only what differs.
	Change  json.RawMessage `json:"scenario,omitzero"`
	Show    view.Parts      `json:"show,omitzero"`
	Measure string          `json:"measure,omitzero"`
	Display string          `json:"strategies,omitzero"`
	Iterate string          `json:"iterate,omitzero"`
	// Tabs lists the measures and the tabs of strategies on offer beside the step's own. Nil offers all.
	Tabs      []string   `json:"tabs,omitzero"`
	Speed     float64    `json:"speed,omitzero"`
	Question  *Question  `json:"question,omitzero"`
	Challenge *Challenge `json:"challenge,omitzero"`
	// Claims restate what the text says about runs, so that they can be checked.
	Claims []Claim `json:"claims,omitzero"`

	// Scenario is the step before's, with Change applied.
	Scenario scenario.Scenario `json:"-"`
}

// Question asks for a prediction, and holds the run until it has one.
type Question struct {
	Prompt string `json:"prompt"`
	// Formerly lists earlier prompts of the same question, whose answers still count.
	Formerly []string `json:"formerly,omitzero"`
	Choices  []string `json:"choices"`
	// Answer counts from 1.
	Answer int `json:"answer"`
	// Replies has a sentence for each choice, which comes before the explanation. Any may be empty.
	Replies     []string `json:"replies,omitzero"`
	Explanation string   `json:"explanation"`
	// Moves are those that test the prediction in a duel, counted from 1.
	Moves []int `json:"moves,omitzero"`
}

// Kind says what a student does in a challenge.
type Kind string

// The kinds of challenge.
const (
	// Playground is done with the controls, the payoff table or the duel that the step shows.
	Playground    Kind = ""
	BestResponses Kind = "best-responses"
	Dominated     Kind = "dominated"
	// A pure equilibrium is picked in the table or the network, and any other is typed.
	PureEquilibrium Kind = "pure-equilibrium"
	Equilibrium     Kind = "equilibrium"
)

// Challenge is a task that the solver checks.
type Challenge struct {
	Kind Kind   `json:"kind,omitzero"`
	Task string `json:"task"`
	// Formerly lists earlier words for the same task, whose answers still count.
	Formerly []string `json:"formerly,omitzero"`
	Hint     string   `json:"hint,omitzero"`
	Success  string   `json:"success"`
	// Otherwise is what a student is told whose marks are wrong, or whose strategies are no equilibrium.
	Otherwise string      `json:"otherwise,omitzero"`
	Goal      []Condition `json:"goal,omitzero"`
	// Solution is a way to meet the goal.
	Solution Attempt `json:"solution,omitzero"`
}

// Attempt is something a student might try in a step. Players, actions, rows and columns count from 1.
type Attempt struct {
	// Change is applied to the step's scenario.
	Change json.RawMessage `json:"scenario,omitempty"`
	// Moves are the actions played by hand in a duel.
	Moves []int `json:"moves,omitempty"`
	// Marks are the payoffs that are held to be best responses.
	Marks []Mark `json:"marks,omitempty"`
	// Crossed lists the actions that are held to be dominated.
	Crossed []Action `json:"crossed,omitempty"`
	// Strategies holds each player's probabilities, as they were typed or picked.
	Strategies [][]float64 `json:"strategies,omitempty"`
}

// IsZero reports whether nothing has been tried.
func (a Attempt) IsZero() bool {
	return a.Change == nil && len(a.Moves)+len(a.Marks)+len(a.Crossed)+len(a.Strategies) == 0
}

// Claim is a condition that holds after an attempt.
type Claim struct {
	Attempt
	Condition
}

// Kind returns the kind of the step's challenge, or Playground if it has none.
func (s Step) Kind() Kind {
	if s.Challenge == nil {
		return Playground
	}
	return s.Challenge.Kind
}

// OnPaper reports whether the step is about a table alone, and shows no panel.
func (s Step) OnPaper() bool {
	return len(s.Show) == 0 && (s.Matrix || s.Matrices || s.Kind() != Playground)
}

// OnRings reports whether the step shows only the network, whose rings hold the student's answer in place of a run.
func (s Step) OnRings() bool {
	return s.takesStrategies() && s.Question == nil && slices.Equal(s.Show, view.Parts{scenario.ShowGraph})
}

// Still reports whether the step has no run to watch.
func (s Step) Still() bool { return s.OnPaper() || s.OnRings() }

func (s Step) takesStrategies() bool { return s.Kind() == Equilibrium || s.Kind() == PureEquilibrium }

// View returns the view that the step opens with.
func (s Step) View() view.View {
	v := view.NewView(s.Show).With(s.Scenario.View)
	v = v.With(scenario.View{Measure: s.Measure, Strategies: s.Display, Iterate: s.Iterate})
	v.Bounds, v.Slope = s.Show.Has(scenario.ShowGuarantee), s.Show.Has(scenario.ShowStability)
	v.Unmarked = s.Kind() == BestResponses || s.Kind() == Dominated
	return v
}
