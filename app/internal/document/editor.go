// Package document holds the open scenario, what is selected in it, and the
// history for undo. It knows nothing of the page.
package document

import (
	"slices"

	"polyplay/app/internal/document/layout"
	"polyplay/solver/scenario"
)

// Kind is the kind of thing that is selected.
type Kind int

// The things that can be selected.
const (
	Nothing Kind = iota
	Player
	Edge
)

// Selection is a player, an edge or nothing.
type Selection struct {
	Kind  Kind
	Index int
}

type snapshot struct {
	scenario  scenario.Scenario
	selection Selection
	// bytes is the memory that a past scenario holds and the one after it does not share.
	bytes int
}

// Editor is a scenario being edited. The scenario is always valid.
type Editor struct {
	// RuleDrafts outlast the closing of the rule editor.
	RuleDrafts map[DraftKey]RuleDraft

	snapshot
	past, future []snapshot
	gesture      string
	places       []scenario.Point
	lastEdge     int
}

// NewEditor opens a valid scenario, with its first edge selected.
func NewEditor(s scenario.Scenario) *Editor {
	e := &Editor{snapshot: snapshot{scenario: s, selection: Selection{Kind: Player}}}
	e.RuleDrafts = map[DraftKey]RuleDraft{}
	if len(s.Edges) > 0 {
		e.selection.Kind = Edge
	}
	return e
}

// Scenario returns the present scenario.
func (e *Editor) Scenario() scenario.Scenario { return e.scenario }

// Selection returns what is selected.
func (e *Editor) Selection() Selection { return e.selection }

// Select selects something, or nothing if it does not exist. A new selection ends a gesture.
func (e *Editor) Select(selection Selection) {
	counts := [...]int{Player: len(e.scenario.Players), Edge: len(e.scenario.Edges)}
	if selection.Index < 0 || selection.Index >= counts[selection.Kind] {
		selection = Selection{}
	}
	if selection != e.selection {
		e.EndGesture()
	}
	e.selection = selection
	if selection.Kind == Edge {
		e.lastEdge = selection.Index
	}
}

// LastEdge returns the edge that was selected last, or -1 if there is no edge.
func (e *Editor) LastEdge() int { return min(e.lastEdge, len(e.scenario.Edges)-1) }

// Places returns where each player is drawn.
func (e *Editor) Places() []scenario.Point {
	if e.places == nil {
		e.places = layout.Places(e.scenario)
	}
	return e.places
}

// Apply makes next the present scenario, unless it is invalid. Edits that
// follow each other with the same non-empty gesture are undone together.
func (e *Editor) Apply(next scenario.Scenario, gesture string) error {
	if err := next.Validate(); err != nil {
		return err
	}
	if scenario.Same(next, e.scenario) {
		return nil
	}
	if gesture == "" || gesture != e.gesture {
		e.past = append(e.past, e.snapshot)
	}
	last := &e.past[len(e.past)-1]
	last.bytes = unsharedBytes(last.scenario, next)
	e.past = withinBudget(e.past)
	e.show(snapshot{scenario: next, selection: e.selection})
	e.future, e.gesture = nil, gesture
	return nil
}

// EndGesture makes the next edit a step of its own.
func (e *Editor) EndGesture() { e.gesture = "" }

// CanUndo reports whether there is an edit to undo.
func (e *Editor) CanUndo() bool { return len(e.past) > 0 }

// CanRedo reports whether there is an edit to redo.
func (e *Editor) CanRedo() bool { return len(e.future) > 0 }

// Undo takes back the last edit, if any.
func (e *Editor) Undo() { e.travel(&e.past, &e.future) }

// Redo repeats the last edit that was undone, if any.
func (e *Editor) Redo() { e.travel(&e.future, &e.past) }

func (e *Editor) travel(from, to *[]snapshot) {
	if last := len(*from) - 1; last >= 0 {
		*to = append(*to, e.snapshot)
		e.show((*from)[last])
		*from = slices.Delete(*from, last, last+1)
		e.EndGesture()
	}
}

func (e *Editor) show(next snapshot) {
	if !layout.Same(e.scenario, next.scenario) {
		e.places = nil
	}
	e.scenario, e.bytes = next.scenario, next.bytes
	e.Select(next.selection)
}
