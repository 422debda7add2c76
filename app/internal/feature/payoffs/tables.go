package payoffs

import (
	"fmt"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/browser"
	"polyplay/app/internal/document"
	"polyplay/app/internal/document/edit"
	"polyplay/app/internal/document/intake"
	"polyplay/app/internal/session"
	"polyplay/app/internal/session/messages"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/app/internal/view/words"
	"polyplay/solver/format"
	"polyplay/solver/scenario"
)

func (ed *Editor) pickTable() {
	browser.Pick(func(file app.Value) {
		browser.Read(file, scenario.MaxFileBytes, func(data []byte, err error) {
			if err != nil {
				ed.Session.Refuse("The table could not be read", err)
				return
			}
			ed.readTable(intake.Source{Data: data}, cell{})
		})
	})
}

// onPaste leaves one payoff or one pair to the cell, and takes anything else for a table.
func (ed *Editor) onPaste(e ui.Event, at cell) {
	const longestNumber = 64
	text, html := browser.Pasted(e.Value)
	if entry := strings.TrimSpace(string(text)); len(entry) < longestNumber && !strings.ContainsAny(entry, "\t\r\n") {
		if _, err := edit.ParseCell(entry); err == nil || !strings.ContainsAny(entry, " ,;&") {
			return
		}
	}
	e.Prevent()
	ed.readTable(intake.Source{Data: text, HTML: html}, at)
}

// readTable puts a table at a cell. A network starts a new game, where the user may start one.
func (ed *Editor) readTable(source intake.Source, at cell) {
	const refusal = "The table could not be read"
	s := ed.Session
	source.InCell = true
	table := intake.Table(source)
	if s.Whole() && table.IsRatherNetwork() {
		s.Router.OfferNetwork(source, 0)
		return
	}
	s.Router.Offer(refusal, session.Preview{Intake: table, UseTable: func(table format.Table, adjust messages.Choice) {
		ed.offer(table, at, adjust)
	}})
}

// offer takes a table of the matrix's own size at once, and asks about any other.
func (ed *Editor) offer(table format.Table, at cell, adjust messages.Choice) {
	s, edge := ed.Session, ed.selection.Index
	if s.Selection() != ed.selection || s.Selection().Kind != document.Edge {
		return
	}
	old, size := ed.size(), cell{len(table.Payoff), len(table.Payoff[0])}
	write := func(next scenario.Scenario, corner cell) {
		widget.DropDrafts()
		if s.Change(edit.WriteTable(next, edge, corner.row, corner.column, table)) {
			s.Notify("Pasted "+words.TableRead(table)+".", session.AfterUndo(func() {
				s.Undo()
				s.Dismiss()
			}, adjust)...)
			ed.scrollTo(corner)
			widget.FocusForTyping(corner.id())
		}
	}
	if size == old {
		write(ed.withoutStory(s.Scenario()), cell{})
		return
	}
	keep := messages.Choice{Label: "Paste what fits", Take: func() { write(s.Scenario(), at) }}
	if at.row+size.row <= old.row && at.column+size.column <= old.column {
		keep.Label = "Paste at this cell"
	}
	resize := messages.Choice{Label: "Resize to " + size.String(), Take: func() {
		if next, err := edit.Resize(s.Scenario(), edge, size.row, size.column); err != nil {
			s.Report(err)
		} else {
			write(ed.withoutStory(next), cell{})
		}
	}}
	question := messages.Question{Title: "The table has another size", Choices: []messages.Choice{keep},
		Text: fmt.Sprintf("The table is %s, and the matrix is %s.", size, old)}
	// The actions of a lesson or an embed are its author's.
	if s.Whole() {
		question.Title, question.Choices = "Resize the matrix?", []messages.Choice{resize, keep}
		question.Text += " Resizing adds or removes the players’ last actions, on their other edges too."
	}
	s.Ask(question)
}
