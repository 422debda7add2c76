package widget

import (
	"errors"

	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/words"
	"polyplay/solver/scenario"
)

// Control returns a labelled row. Its help shows on hover, and in place when its panel's help is on.
func Control(id, label, help string, controls ...*ui.Node) *ui.Node {
	head := ui.El("div.control-head", ui.El("label").Attr("for", id).Text(label)).Add(controls...)
	return ui.El("div.control", head, Help(help)).Attr("title", help)
}

// Choice returns a labelled drop-down list.
func Choice[T comparable](id, label, help string, options []Option[T], current T, pick func(T)) *ui.Node {
	return Control(id, label, help, Select(id, label, options, current, pick))
}

// Help returns a sentence that shows when its panel's help is on.
func Help(sentence string) *ui.Node { return ui.El("p.help").Text(sentence) }

// Problem returns a message about something that was refused.
func Problem(message string) *ui.Node { return ui.El("p.problem").Attr("role", "alert").Text(message) }

// ProblemOf is Problem for an error, and nothing if there is none.
func ProblemOf(err error) *ui.Node {
	if err == nil {
		return nil
	}
	return Problem(Reason(err))
}

// Reason words an error for the place where it was made, which needs no path to it.
func Reason(err error) string {
	var field *scenario.FieldError
	if errors.As(err, &field) {
		err = field.Unwrap()
	}
	return words.Sentence(err.Error())
}
