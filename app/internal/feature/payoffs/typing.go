package payoffs

import (
	"errors"
	"slices"

	"polyplay/app/internal/document/edit"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/app/internal/view/words"
	"polyplay/solver/format"
	"polyplay/solver/game"
	"polyplay/solver/scenario"
)

const unlockID = "unlock"

var errZeroSum = errors.New("this table is zero-sum")

// field is a cell's box. It holds one number in a zero-sum table, and a pair in any other.
func (ed *Editor) field(at cell) widget.Field {
	s, edge := ed.Session, ed.edge()
	players := s.Scenario().Players
	value := words.Fraction(edge.Payoff[at.row][at.column])
	if edge.Reverse != nil {
		value += ", " + words.Fraction(edge.Reverse[at.column][at.row])
	}
	commit := func(text string) error {
		typed, err := edit.ParseCell(text)
		if err != nil {
			return err
		}
		// A blank table has nothing to lose by taking a pair.
		if typed.Reverse != nil && edge.Reverse == nil && !edit.IsBlank(edge) {
			return errZeroSum
		}
		return s.Edit(edit.WriteTable(s.Scenario(), ed.selection.Index, at.row, at.column, typed), "")
	}
	label := players[edge.From].Actions[at.row] + " against " + players[edge.To].Actions[at.column]
	return widget.Field{ID: at.id(), Label: label, Value: value, Commit: commit}
}

// typedCell is a cell whose text has been refused.
type typedCell struct {
	at    cell
	field widget.Field
}

// awaitsUnlocking reports whether a field holds a pair that only the zero-sum lock keeps out.
func awaitsUnlocking(field widget.Field) bool { return errors.Is(field.Refusal(), errZeroSum) }

// refusals says why the first of the cells was refused. Pairs in a zero-sum table wait together for one answer, so
// a whole game can be typed before it is given.
func (ed *Editor) refusals(refused []typedCell) *ui.Node {
	mistake := slices.IndexFunc(refused, func(c typedCell) bool { return !awaitsUnlocking(c.field) })
	switch {
	case mistake >= 0:
		field := refused[mistake].field
		message := field.Label + ": " + field.Problem() + " The game keeps " + field.Value + "."
		return widget.Problem(message).ID(field.ID + "-problem")
	case len(refused) > 0:
		return ed.offerToUnlock(refused)
	}
	return nil
}

func (ed *Editor) offerToUnlock(pairs []typedCell) *ui.Node {
	first := pairs[0].field
	text := "This table is zero-sum, so each cell takes one number."
	unlock := widget.Primary("Unlock it for both payoffs", "Give each player payoffs of its own.", func() {
		ed.writeTyped(pairs, edit.ParseCell)
	})
	answers := widget.Row(unlock.ID(unlockID))
	if decimal, err := scenario.ParseNumber(first.Typed()); err == nil {
		answers.Add(widget.Button("I meant "+words.Exact(decimal), "Read the comma as a decimal mark.", func() {
			ed.writeTyped(pairs, parseDecimal)
		}))
	}
	return ui.El("div.offer", ui.El("p").ID(first.ID+"-problem").Attr("role", "alert").Text(text), answers)
}

func parseDecimal(typed string) (format.Table, error) {
	payoff, err := scenario.ParseNumber(typed)
	return format.Table{Payoff: game.Matrix{{payoff}}}, err
}

// writeTyped takes in, as one edit, each of the cells that parse can read. The others go on waiting.
func (ed *Editor) writeTyped(cells []typedCell, parse func(string) (format.Table, error)) {
	next := ed.Session.Scenario()
	var written []widget.Field
	for _, c := range cells {
		if typed, err := parse(c.field.Typed()); err == nil {
			next = edit.WriteTable(next, ed.selection.Index, c.at.row, c.at.column, typed)
			written = append(written, c.field)
		}
	}
	if next.Edges[ed.selection.Index].Reverse != nil {
		next = ed.withoutStory(next)
	}
	if ed.Session.Change(next) {
		for _, field := range written {
			field.DropDraft()
		}
	}
	widget.FocusForTyping(cells[len(cells)-1].at.id())
}
