package controls

import (
	"errors"
	"strings"
	"unicode"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/document"
	"polyplay/app/internal/session"
	"polyplay/app/internal/view"
	"polyplay/app/internal/view/panel"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/app/internal/view/words"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
)

const (
	editorID = "formula-text"
	// mostMarkedLines keeps a huge paste, which is refused anyway, from making as many elements.
	mostMarkedLines = 60
)

func init() {
	panel.Define(panel.Definition{
		Part: scenario.ShowFormula, Label: "Rule editor", Help: "The rule as text, to change and replay.",
		New: func(s *session.Session) app.Composer { return &RuleEditor{Session: s} },
	})
}

// RuleEditor is the panel that shows the picked run's rule as text. The first change makes it a typed rule.
type RuleEditor struct {
	app.Compo
	Session *session.Session
}

// openEditor shows the editor in the whole playground.
func openEditor(s *session.Session) {
	restoreDraft(s)
	s.Look(func(v *view.View) { v.EditingRule = true })
	ui.ScrollTo("formula-message", "center")
	ui.Focus(editorID)
}

// showsEditor reports whether the editor is on the page.
func showsEditor(s *session.Session) bool {
	v := s.View()
	return v.Parts.Has(scenario.ShowFormula) && (v.Parts != nil || v.EditingRule)
}

// Render implements app.Composer.
func (e *RuleEditor) Render() app.UI {
	s := e.Session
	d, title, whole := draftOf(s), learn.Custom.Info().Name, s.View().Parts == nil
	if run := s.Settings(); run.ActiveFormula() == nil {
		title = run.Learning.Rule.Info().Name
	}
	frame := widget.Panel(scenario.ShowFormula, title, e.tools())
	return ui.Render(e, frame.Add(e.lines(d), parameterSliders(s), vocabulary(whole)))
}

func (e *RuleEditor) tools() *ui.Node {
	s := e.Session
	showing := s.View().Strategies == scenario.Round
	values := widget.Quiet("Show values", "Show each line with its value, in the large figure.", func() {
		tab := scenario.Round
		if showing {
			tab = scenario.Trail
		}
		s.Look(func(v *view.View) { v.ShowLarge(tab) })
	})
	done := widget.Button("Done", "Close the editor. The rule stays.", func() {
		s.Look(func(v *view.View) { v.EditingRule = false })
		ui.Focus("rule")
	})
	return widget.Tools(ui.If(s.View().Parts.Has(scenario.ShowStrategies), values.State("aria-pressed", showing)),
		ui.If(s.View().Parts == nil, done.ID("close-editor")))
}

// lines is the text, with its mistake or else the reason why its run has stopped.
func (e *RuleEditor) lines(d document.RuleDraft) *ui.Node {
	s := e.Session
	// Both stay 0 if the refusal is about the whole text.
	var line, column int
	if mistake, ok := errors.AsType[*learn.FormulaError](d.Refusal); ok {
		line, column = mistake.Line, mistake.Column
	}
	var problem string
	if stop := s.Picked().Stop; d.Refusal != nil {
		problem = widget.Reason(d.Refusal)
	} else if stop != nil && s.Clock.Current() {
		line, problem = stop.Line, words.Sentence(stop.Message)
	}
	back := widget.Quiet("Go back to it", "Give up this text for the rule that is playing.", func() {
		retype(s, draftKey(s).Rule)
		ui.Focus(editorID)
	})
	message := ui.El("div.formula-message", ui.If(problem != "", ui.El("p.problem").Text(problem)), e.offers(d),
		ui.If(d.Refusal != nil, widget.Row(widget.Note("The last good rule plays on."), back)))
	return ui.El("div.formula-box", ui.El("div.formula-text", markedLines(d.Text, line, column), e.box(d)),
		message.ID("formula-message").Attr("role", "status"))
}

func (e *RuleEditor) box(d document.RuleDraft) *ui.Node {
	s := e.Session
	// With data-draft, Ctrl+Z is the browser's own undo of typing.
	return ui.El("textarea").ID(editorID).Label("The rule’s lines").Value(d.Text).Flag("data-draft", true).
		Attr("autocomplete", "off").Attr("autocapitalize", "off").Attr("autocorrect", "off").
		Attr("spellcheck", "false").Attr("aria-describedby", "formula-message").
		State("aria-invalid", d.Refusal != nil).
		On("input", func(event ui.Event) { retype(s, event.Text()) }).
		On("focusout", func(ui.Event) { s.EndGesture() })
}

// offers has a button for each name that could become a parameter.
func (e *RuleEditor) offers(d document.RuleDraft) *ui.Node {
	row := ui.El("div.row.chips", widget.Note("Add a slider for"))
	for _, name := range d.Unknown {
		row.Add(widget.Button(name, "Make this name a parameter.", func() {
			addParameter(e.Session, name)
			// The slider is there only if that was the last unknown name.
			ui.Focus(editorID)
			ui.Focus(parameterID(name) + "-slider")
		}).Label("Add a slider for " + name))
	}
	return ui.If(len(d.Unknown) > 0, row)
}

// markedLines lies under the text box and wraps as it does. It gives the box its height, numbers the lines, and
// marks one of them and the word at a column, if those are above 0.
func markedLines(text string, line, column int) *ui.Node {
	list := ui.El("div.formula-lines").Attr("aria-hidden", "true")
	for index, source := range strings.SplitN(text, "\n", mostMarkedLines) {
		row := ui.El("div").Flag("data-wrong", index+1 == line)
		if index+1 != line || column == 0 {
			list.Add(row.Text(source))
			continue
		}
		letters := []rune(source + " ")
		from := min(column, len(letters)) - 1
		to := from + 1
		for unicode.IsLetter(letters[to-1]) && unicode.IsLetter(letters[to]) {
			to++
		}
		word := ui.El("mark").Text(string(letters[from:to]))
		list.Add(row.Text(string(letters[:from])).Add(word).Text(string(letters[to:])))
	}
	return list
}
