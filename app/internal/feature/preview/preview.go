// Package preview shows a table or a network as it was read, before it is taken.
package preview

import (
	"strconv"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/document/intake"
	"polyplay/app/internal/session"
	"polyplay/app/internal/session/messages"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/app/internal/view/words"
	"polyplay/solver/scenario"
)

// Dialog shows the router's preview.
type Dialog struct {
	app.Compo
	Session *session.Session

	shown *intake.Intake
	// top and left are the first row and column on show, and fault is the cell that they last moved to.
	top, left int
	fault     [2]int
	// problem is why the chosen game could not go on the edges.
	problem error
	// places is the layout of the network.
	places []scenario.Point
}

// Render implements app.Composer.
func (d *Dialog) Render() app.UI {
	p := d.Session.Router.Preview
	if p.Intake != d.shown {
		d.shown, d.top, d.left, d.fault, d.problem, d.places = p.Intake, 0, 0, [2]int{-1, -1}, nil, nil
	}
	title, other, take := "Check the table", "It is a network", d.takeTable
	if p.IsNetwork {
		title, other, take = "Which game goes on the edges?", "It is a table of payoffs", d.takeNetwork
	}
	var body *ui.Node
	switch {
	case p.Err != nil:
		body = widget.ProblemOf(p.Err)
	case p.IsNetwork:
		body = d.network()
	default:
		body = d.table()
	}
	use := widget.Primary("Use this game", "Take the game as it is shown.", take).ID("intake-use").
		Flag("disabled", p.Err != nil || !p.IsNetwork && p.Reading.Fault != nil)
	foot := widget.Row(ui.If(p.Either, widget.Quiet(other, "Read it the other way.", p.Switch).ID("intake-switch")),
		widget.Tools(widget.Button("Cancel", "Leave the open game as it is.", widget.CloseDialog), use))
	return ui.Render(d, d.Session.Frame("intake", title, d.questions(), body, foot).Attr("class", "large"))
}

func (d *Dialog) questions() *ui.Node {
	list := ui.El("div.questions")
	for _, q := range d.shown.Questions {
		answers := make([]widget.Option[int], len(q.Choices))
		for i, choice := range q.Choices {
			answers[i] = widget.Option[int]{Value: i, Label: choice.Label}
		}
		text := words.Sentence(q.Question)
		list.Add(ui.El("div", ui.El("p").Text(text), widget.Segments(text, answers, q.Chosen, func(choice int) {
			d.shown.Answer(q, choice)
			d.places = nil
		})))
	}
	return ui.If(len(d.shown.Questions) > 0, list)
}

func (d *Dialog) takeTable() {
	s := d.Session
	// Taking the table may raise a question, which then takes this dialog's place.
	if s.Router.TakeTable(s.Router.Preview); s.Dialog == messages.PreviewDialog {
		widget.CloseDialog()
	}
}

func numbered(noun string, place int) string { return noun + " " + strconv.Itoa(place+1) }
