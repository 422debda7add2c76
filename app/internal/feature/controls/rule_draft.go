package controls

import (
	"maps"
	"slices"
	"strings"
	"unicode"

	"polyplay/app/internal/browser"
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
	if s.Whole() {
		storeDraft(s, d)
	}
}

// retype submits the picked run's draft with another text.
func retype(s *session.Session, text string) {
	d := draftOf(s)
	d.Text = text
	submit(s, d)
}

// A draft with a mistake is in no saved game. The tab keeps the last one, behind the rule that it was typed over.
const storedDraftKey, afterRule = "polyplay.draft", "\x00"

var tabStorage = browser.Storage{OfTab: true}

func storeDraft(s *session.Session, d document.RuleDraft) {
	tabStorage.Remove(storedDraftKey)
	if d.Refusal != nil {
		// If storage refuses, the draft lasts until the page is left.
		_ = tabStorage.Set(storedDraftKey, draftKey(s).Rule+afterRule+d.Text)
	}
}

// restoreDraft takes up the draft from before a reload, in the game that the page opened with.
func restoreDraft(s *session.Session) {
	text, found := strings.CutPrefix(tabStorage.Get(storedDraftKey), draftKey(s).Rule+afterRule)
	if found && s.Opened == 1 && len(s.RuleDrafts) == 0 {
		retype(s, text)
	}
}

// addParameter gives a name the value at which a new term changes nothing: 0, or 1 for a divisor.
func addParameter(s *session.Session, name string) {
	d := draftOf(s)
	d.Values[name] = 0
	if dividesBy(d.Text, name) {
		d.Values[name] = 1
	}
	submit(s, d)
}

func dividesBy(text, name string) bool {
	endsName := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' }
	quotients := strings.Split(strings.ReplaceAll(text, "%", "/"), "/")
	return slices.ContainsFunc(quotients[1:], func(divisor string) bool {
		rest, found := strings.CutPrefix(strings.TrimLeft(divisor, " \t")+" ", name)
		return found && strings.IndexFunc(rest, endsName) == 0
	})
}
