package controls

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"polyplay/app/internal/document/edit"
	"polyplay/app/internal/session"
	"polyplay/solver/learn"
)

// draft is the text in the editor. The scenario holds the last good one, which plays on while this is wrong.
type draft struct {
	text string
	// values keeps each parameter's value while the text, halfway through a change, does not read it.
	values map[string]float64
	// refusal says why the text is not the rule, and unknown lists the names in it that have no value.
	refusal error
	unknown []string
}

// place is the rule that a draft was typed over. When undo or another run brings a different one, the draft waits.
type place struct {
	run  int
	text string
}

// drafts outlast the editor's closing, but not the scenario that was opened.
var drafts struct {
	opened  int
	byPlace map[place]draft
}

func placeOf(s *session.Session) place {
	if drafts.byPlace == nil || drafts.opened != s.Opened {
		drafts.opened, drafts.byPlace = s.Opened, map[place]draft{}
	}
	return place{s.PickedIndex(), edit.RuleText(s.Settings()).String()}
}

// draftOf returns the picked run's draft, which is its rule's text until something is typed.
func draftOf(s *session.Session) draft {
	at := placeOf(s)
	d, typed := drafts.byPlace[at]
	if !typed {
		d = draft{text: at.text, values: map[string]float64{}}
	}
	maps.Copy(d.values, s.Settings().Learning.Parameters.Values())
	return d
}

// submit makes the draft the picked run's rule if it can, and keeps it either way.
func (d draft) submit(s *session.Session) {
	delete(drafts.byPlace, placeOf(s))
	d.unknown = nil
	f, err := learn.ParseFormula(d.text)
	if err == nil {
		d.unknown = slices.DeleteFunc(f.Parameters(), func(name string) bool {
			_, known := d.values[name]
			return known
		})
		err = f.With(d.values).Validate()
	}
	if err == nil && f.String() != placeOf(s).text {
		run := s.Settings()
		// A lesson decides for itself whether the rate may change.
		if s.Lesson == nil {
			run = edit.KeepingRates(run, s.Picked().Eta, s.Picked().Etas)
		}
		err = s.Edit(s.WithSettings(edit.Formula(run, f, d.values)), editorID)
	}
	d.refusal = err
	drafts.byPlace[placeOf(s)] = d
}

// addParameter gives a name the value at which a new term changes nothing: 0, or 1 for a divisor.
func (d draft) addParameter(s *session.Session, name string) {
	d.values[name] = 0
	tight := strings.ReplaceAll(d.text, " ", "")
	if strings.Contains(tight, "/"+name) || strings.Contains(tight, "%"+name) {
		d.values[name] = 1
	}
	d.submit(s)
}

// mistake returns where the text is wrong, which is nowhere if the refusal is about the whole of it.
func (d draft) mistake() (line, column int) {
	if e, ok := errors.AsType[*learn.FormulaError](d.refusal); ok {
		return e.Line, e.Column
	}
	return 0, 0
}
