package exercise

import (
	"errors"
	"slices"

	"polyplay/app/internal/course/lesson"
	"polyplay/app/internal/play/workers"
	"polyplay/app/internal/view"
	"polyplay/app/internal/view/words"
	"polyplay/solver/equilibrium"
	"polyplay/solver/scenario"
	"polyplay/wasm/protocol"
)

// Task is something that an exercise can ask about a game.
type Task struct {
	Name, Label string
	// Unsuited says why the game cannot have the task. It is ErrPending while the solver is finding out.
	Unsuited error

	step lesson.Step
}

// ErrPending stands for an answer that the solver is still working out.
var ErrPending = errors.New("working it out")

// Ready reports whether the task can be set.
func (t Task) Ready() bool { return t.Unsuited == nil }

// The names of the tasks stand in the files of exercises.
var tasks = []struct {
	name, label string
	step        func(source) (lesson.Step, error)
}{
	{"best-responses", "Mark the best responses", source.bestResponses},
	{"dominated", "Cross out dominated actions", source.dominated},
	{"pure", "Find a pure equilibrium", source.pure},
	{"mixed", "Find a mixed equilibrium", source.mixed},
	{"predict", "Predict where learning ends", source.predict},
}

// Tasks returns every task, as it stands for a game. Like any view's questions, it is to be called on each render.
func Tasks(pool *workers.Pool, game scenario.Scenario) []Task {
	from := source{pool, asSet(game)}
	all := make([]Task, len(tasks))
	for i, t := range tasks {
		all[i] = Task{Name: t.name, Label: t.label, Unsuited: from.printable()}
		if all[i].Ready() {
			all[i].step, all[i].Unsuited = t.step(from)
		}
	}
	return all
}

// source is a game, and the solver to ask about it.
type source struct {
	pool *workers.Pool
	scenario.Scenario
}

func ask[Reply any](
	pool *workers.Pool, method protocol.Method[protocol.None, Reply], s scenario.Scenario,
) (Reply, error) {
	answer := workers.Ask(pool, method, s, protocol.None{})
	var none Reply
	switch {
	case answer.Pending():
		return none, ErrPending
	case answer.Err != nil:
		return none, answer.Err
	}
	return *answer.Value, nil
}

func (s source) gameOnly() scenario.Scenario { return scenario.New(s.Players, s.Edges) }

func (s source) isPair() bool { return len(s.Players) == 2 }

func (s source) printable() error {
	switch {
	case len(s.Edges) == 0:
		return errors.New("nobody plays with anybody yet")
	case !lesson.HasSmallMatrices(s.Scenario):
		return errors.New("the game’s tables are too many or too large to print beside a task")
	}
	return nil
}

// worksheet returns a step that shows the game, and sets a challenge on it.
func (s source) worksheet(heading string, c lesson.Challenge) lesson.Step {
	step := lesson.Step{Heading: heading, Matrices: true, Show: view.Parts{}, Challenge: &c}
	if !s.isPair() {
		step.Show = view.Parts{scenario.ShowGraph}
	}
	return step
}

var errNoPair = errors.New("it takes a game of two players")

func (s source) bestResponses() (lesson.Step, error) {
	if !s.isPair() {
		return lesson.Step{}, errNoPair
	}
	return s.worksheet("Best responses", lesson.Challenge{
		Kind: lesson.BestResponses, Task: "Mark each player’s best responses to each action of the other.",
		Hint:    "In each column, mark the largest first number. In each row, mark the largest second number.",
		Success: "In a cell with both payoffs marked, neither player can gain by switching alone.",
	}), nil
}

func (s source) dominated() (lesson.Step, error) {
	if !s.isPair() {
		return lesson.Step{}, errNoPair
	}
	found, err := ask(s.pool, protocol.Structure, s.gameOnly())
	if err == nil && len(found.Removals) == 0 {
		err = errors.New("no action always earns less than another")
	}
	c := lesson.Challenge{
		Kind: lesson.Dominated,
		Task: "Cross out each action that always earns less than another. Go on until none is left to cross out.",
		Hint: "Compare two rows by their first numbers, or two columns by their second. Ignore what is crossed out.",
	}
	for _, r := range found.Removals {
		actions := s.Players[r.Player].Actions
		c.Solution.Crossed = append(c.Solution.Crossed, lesson.Action{Player: r.Player + 1, Action: r.Action + 1})
		c.Success += "For " + lesson.PlayerName(s.Scenario, r.Player) + ", " + actions[r.By] + " beats " +
			actions[r.Action] + ". "
	}
	c.Success += "No equilibrium uses these."
	return s.worksheet("Dominated actions", c), err
}

// equilibria returns the list, and the first in it that is wanted.
func (s source) equilibria(wanted func(equilibrium.Equilibrium) bool) (protocol.Listed, [][]float64, error) {
	if err := lesson.Equilibrium.Suits(s.Scenario); err != nil {
		return protocol.Listed{}, nil, err
	}
	listed, err := ask(s.pool, protocol.Equilibria, s.gameOnly())
	if err != nil {
		return listed, nil, err
	}
	first := slices.IndexFunc(listed.Equilibria, wanted)
	if first < 0 {
		return listed, nil, errors.New("the solver finds none")
	}
	return listed, listed.Equilibria[first].Policy, nil
}

func (s source) pure() (lesson.Step, error) {
	listed, solution, err := s.equilibria(protocol.IsPure)
	c := lesson.Challenge{
		Kind: lesson.PureEquilibrium, Task: "Choose a cell that is a Nash equilibrium.",
		Hint:     "Ask of each player in turn: would another action earn more?",
		Success:  "Nobody can gain by switching alone.",
		Solution: lesson.Attempt{Strategies: solution},
	}
	if !s.isPair() {
		c.Task = "Choose each player’s action, here or on its ring, so that they make a Nash equilibrium."
		c.Hint += " A player earns the sum over its edges."
	}
	others := len(slices.DeleteFunc(slices.Clone(listed.Equilibria), isMixed)) - 1
	if listed.PureComplete && listed.Found == len(listed.Equilibria) && others > 0 {
		c.Success += " The game has " + words.Count(others) + " more of this kind."
	}
	return s.worksheet("A pure equilibrium", c), err
}

func isMixed(e equilibrium.Equilibrium) bool { return !protocol.IsPure(e) }

func (s source) mixed() (lesson.Step, error) {
	mixes := func(e equilibrium.Equilibrium) bool { return slices.ContainsFunc(e.Policy, lesson.Mixes) }
	_, solution, err := s.equilibria(mixes)
	return s.worksheet("A mixed equilibrium", lesson.Challenge{
		Kind:    lesson.Equilibrium,
		Task:    "Type a Nash equilibrium in which someone mixes, as fractions or to two decimals.",
		Hint:    "A player mixes only between actions that earn the same. Which mix of the other makes them equal?",
		Success: "Every action in use earns as much as any other could.",
		Goal: []lesson.Condition{{
			Of: "mixers", AtLeast: new(1.0),
			Otherwise: "That is an equilibrium, but a pure one. Now find one with a mix.",
		}},
		Solution: lesson.Attempt{Strategies: solution},
	}), err
}
