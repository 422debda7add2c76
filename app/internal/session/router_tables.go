package session

import (
	"cmp"
	"errors"
	"path"
	"strings"

	"polyplay/app/internal/document/edit"
	"polyplay/app/internal/document/intake"
	"polyplay/app/internal/session/messages"
	"polyplay/solver/format"
	"polyplay/solver/scenario"
)

// Preview is a table or a network that is shown before it is taken.
type Preview struct {
	*intake.Intake
	// UseTable takes a table. It is given a way to show the table again, and correct it.
	UseTable func(table format.Table, adjust messages.Choice)
	// UseGame takes the game that a network has become.
	UseGame func(scenario.Scenario)
	// EdgeGame is the game for the network's edges, by its place among the well-known ones.
	EdgeGame int
}

// Offer passes a plain table straight on, shows anything else that could be used, and refuses the rest.
func (r *Router) Offer(refusal string, p Preview) {
	switch err := p.Refusal(); {
	case err != nil:
		r.session.Refuse(refusal, err)
	case !p.IsNetwork && p.Plain():
		r.TakeTable(p)
	default:
		r.show(p)
	}
}

func (r *Router) show(p Preview) {
	if p.UseTable != nil && p.UseGame != nil && !r.session.Embedded {
		p.TryOtherKind()
	}
	r.Preview, r.session.Dialog = p, messages.PreviewDialog
	r.host.Refresh()
}

// TakeTable passes on a preview's table as it reads now.
func (r *Router) TakeTable(p Preview) {
	p.UseTable(p.Reading.Table, messages.Choice{Label: "Adjust", Take: func() { r.show(p) }})
}

// OfferNetwork shows a network, to become new work.
func (r *Router) OfferNetwork(source intake.Source, edgeGame int) {
	use := func(s scenario.Scenario) { r.adoptRead(edit.Paced(s)) }
	r.Offer("The network could not be read", Preview{Intake: intake.Network(source), UseGame: use, EdgeGame: edgeGame})
}

// openGame opens a file or a paste that holds a game, a table or a network. What an address names is not new work.
func (r *Router) openGame(refusal string, source intake.Source, asNewWork bool) {
	s := r.session
	f, err := format.Read(source.Name, source.Data, format.Options{})
	_, asks := errors.AsType[*format.Ambiguity](err)
	open := func(opened scenario.Scenario, more ...messages.Choice) {
		if !asNewWork {
			s.play(opened)
			return
		}
		if !f.HasSettings {
			// A table or a .gam has no title of its own to find it by in the library.
			opened = edit.Paced(opened)
			opened.Title = cmp.Or(opened.Title, strings.TrimSuffix(source.Name, path.Ext(source.Name)), "Pasted game")
		}
		r.adoptRead(opened, more...)
	}
	p := Preview{UseGame: func(opened scenario.Scenario) { open(opened) }}
	p.UseTable = func(table format.Table, adjust messages.Choice) {
		if opened, err := table.Scenario(); err != nil {
			s.Refuse(refusal, err)
		} else {
			open(opened, adjust)
		}
	}
	isNetwork := errors.Is(err, format.ErrNetwork)
	switch {
	case err == nil && (f.Grid == nil || s.Embedded):
		open(f.Scenario)
		return
	case s.Embedded && !asks, f.Grid == nil && !isNetwork && source.HTML == nil:
		// An embed's reader cannot mend its author's file.
		s.Refuse(refusal, err)
		return
	case isNetwork || f.MayBeNetwork:
		p.Intake = intake.Network(source)
	}
	if p.Intake == nil || p.Err != nil && f.Grid != nil && !isNetwork {
		p.Intake = intake.Opened(source, f)
	}
	r.Offer(refusal, p)
}

// AfterUndo returns the choice Undo, and further choices that each undo first.
func AfterUndo(undo func(), more ...messages.Choice) []messages.Choice {
	choices := []messages.Choice{{Label: "Undo", Take: undo}}
	for _, choice := range more {
		choices = append(choices, messages.Choice{Label: choice.Label, Take: func() {
			undo()
			choice.Take()
		}})
	}
	return choices
}
