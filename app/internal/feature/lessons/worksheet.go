package lessons

import (
	"fmt"
	"slices"

	"polyplay/app/internal/course/lesson"
	"polyplay/app/internal/session"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/app/internal/view/words"
	"polyplay/solver/scenario"
)

// worksheet returns what a challenge is answered on, if it has a place of its own for that, and any fields in it.
func worksheet(open *session.OpenLesson) (*ui.Node, [][]widget.Field) {
	step := open.Present()
	s := step.Scenario
	switch kind := step.Kind(); {
	case kind == lesson.BestResponses:
		return markedTable(s, &open.Work), nil
	case kind == lesson.Dominated:
		return ui.El("div.stack", table{s, s.Edges[0], &open.Work}.printed(),
			widget.Note("Choose an action’s name to cross it out, or to bring it back.")), nil
	case step.PicksCell():
		return pickedTable(open), nil
	case kind == lesson.PureEquilibrium:
		return actionChoices(open), nil
	case kind == lesson.Equilibrium:
		fields := strategyFields(open)
		return strategyForm(s, fields), fields
	}
	return nil, nil
}

// actionChoices has a row of actions for each player. It agrees with the rings, and serves the keyboard.
func actionChoices(open *session.OpenLesson) *ui.Node {
	s, form := open.Present().Scenario, ui.El("div.picks")
	for player, picked := range open.Strategies() {
		var options []widget.Option[int]
		for action, name := range s.Players[player].Actions {
			options = append(options, widget.Option[int]{Value: action, Label: name})
		}
		name := lesson.PlayerName(s, player)
		row := widget.Segments(name, options, slices.Index(picked, 1),
			func(action int) { open.PickAction(player, action) })
		form.Add(ui.El("div.row", ui.El("b").Text(name), row.ID(fmt.Sprintf("picks-%d", player+1))))
	}
	return form
}

// strategyFields has a field for each action of each player.
func strategyFields(open *session.OpenLesson) [][]widget.Field {
	s, work := open.Present().Scenario, &open.Work
	fields := make([][]widget.Field, len(s.Players))
	for player, p := range s.Players {
		for action, name := range p.Actions {
			set := widget.NumberOrZero(func(probability float64) error {
				work.Strategies = open.Strategies()
				work.Strategies[player][action] = probability
				return nil
			})
			field := widget.Field{
				ID: fmt.Sprintf("typed-%d-%d", player+1, action+1), Label: lesson.PlayerName(s, player) + ": " + name,
				Placeholder: "0", Commit: set,
			}
			if work.Strategies != nil && work.Strategies[player][action] != 0 {
				field.Value = words.Fraction(work.Strategies[player][action])
			}
			fields[player] = append(fields[player], field)
		}
	}
	return fields
}

func strategyForm(s scenario.Scenario, fields [][]widget.Field) *ui.Node {
	form := ui.El("div.typed")
	var problems []*ui.Node
	for player, p := range s.Players {
		row := ui.El("div.row")
		for action, field := range fields[player] {
			row.Add(ui.El("label", widget.Action(action, p.Actions[action]), field.Input().SelectOnFocus()))
			problems = append(problems, field.Message())
		}
		form.Add(ui.El("b").Text(lesson.PlayerName(s, player)), row)
	}
	return ui.El("div.stack", form).Add(problems...)
}

// acceptAll reports whether every field holds a number, and otherwise leads to the first that does not.
func acceptAll(fields [][]widget.Field) bool {
	for _, field := range slices.Concat(fields...) {
		if !field.Accept() {
			ui.Focus(field.ID)
			return false
		}
	}
	return true
}
