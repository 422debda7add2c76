package controls

import (
	"maps"
	"slices"
	"strings"

	"polyplay/app/internal/document"
	"polyplay/app/internal/document/edit"
	"polyplay/app/internal/session"
	"polyplay/solver/learn"
)

func draftKey(s *session.Session) document.DraftKey {
	return document.DraftKey{Run: s.PickedIndex(), Rule: edit.RuleText(s.Settings()).String()}
}

// draftOf returns the picked run's draft, which is its rule's text until something is typed.
func draftOf(s *session.Session) document.RuleDraft {
	d, typed := s.RuleDrafts[draftKey(s)]
	if !typed {
		d = document.RuleDraft{Text: draftKey(s).Rule, Values: map[string]float64{}}
	}
	maps.Copy(d.Values, s.Settings().Learning.Parameters.Values())
	return d
}

// submit makes the draft the picked run's rule if it can, and keeps it either way.
func submit(s *session.Session, d document.RuleDraft) {
	delete(s.RuleDrafts, draftKey(s))
	d.Unknown = nil
	f, err := learn.ParseFormula(d.Text)
	if err == nil {
		d.Unknown = slices.DeleteFunc(f.Parameters(), func(name string) bool {
			_, known := d.Values[name]
			return known
		})
		err = f.With(d.Values).Validate()
	}
	if err == nil && f.String() != draftKey(s).Rule {
		run := s.Settings()
		// A lesson decides for itself whether the rate may change.
		if s.Lesson == nil {
			run = edit.KeepingRates(run, s.Picked().Eta, s.Picked().Etas)
		}
		err = s.Edit(s.WithSettings(edit.Formula(run, f, d.Values)), editorID)
	}
	d.Refusal = err
	s.RuleDrafts[draftKey(s)] = d
}

// addParameter gives a name the value at which a new term changes nothing: 0, or 1 for a divisor.
func addParameter(s *session.Session, name string) {
	d := draftOf(s)
	d.Values[name] = 0
	tight := strings.ReplaceAll(d.Text, " ", "")
	if strings.Contains(tight, "/"+name) || strings.Contains(tight, "%"+name) {
		d.Values[name] = 1
	}
	submit(s, d)
}
