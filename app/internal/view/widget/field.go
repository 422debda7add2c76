package widget

import (
	"errors"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/browser"
	"polyplay/app/internal/view/ui"
)

// draft is text that has been typed into a field, and not yet accepted.
type draft struct {
	text string
	// over is the value that it was typed over. The draft lapses when that changes.
	over    string
	refusal error
}

var drafts = map[string]draft{}

// DropDrafts forgets all unaccepted text, when the fields come to stand for other things.
func DropDrafts() { clear(drafts) }

// TextBox selects the elements that are fields.
const TextBox = `input[type="text"]`

// LeaveField takes the focus out of any text box, which accepts what was typed there.
func LeaveField() {
	if box := app.Window().Get("document").Call("querySelector", TextBox+":focus"); box.Truthy() {
		box.Call("blur")
	}
}

// ByTouch reports a device on which the focus in a text box raises a keyboard over the page.
func ByTouch() bool { return browser.Matches("(pointer: coarse)") }

// FocusForTyping moves the focus to a field, except where that would raise a keyboard.
func FocusForTyping(id string) {
	if !ByTouch() {
		ui.Focus(id)
	}
}

// Field is a text box. What is typed takes effect on Enter or on leaving it.
// If it is refused it stays in the box, marked, and the value is unchanged.
type Field struct {
	ID, Label, Value string
	Placeholder      string
	Commit           func(text string) error
}

func (f Field) draft() (draft, bool) {
	d, ok := drafts[f.ID]
	if ok && d.over != f.Value {
		f.DropDraft()
		return draft{}, false
	}
	return d, ok
}

// Typed returns the text that has been typed and not accepted, if any.
func (f Field) Typed() string {
	d, _ := f.draft()
	return d.text
}

// DropDraft forgets the typed text.
func (f Field) DropDraft() { delete(drafts, f.ID) }

// Refusal returns why the typed text was refused, if it was.
func (f Field) Refusal() error {
	d, _ := f.draft()
	return d.refusal
}

// Problem is Refusal as a sentence.
func (f Field) Problem() string {
	if err := f.Refusal(); err != nil {
		return Reason(err)
	}
	return ""
}

// Accept commits the typed text, if there is any, and reports whether all is well.
func (f Field) Accept() bool {
	d, typed := f.draft()
	if !typed {
		return true
	}
	if err := f.Commit(strings.TrimSpace(d.text)); err != nil {
		d.refusal = err
		drafts[f.ID] = d
		return false
	}
	f.DropDraft()
	return true
}

// OnKey is what the field does with a key, for those who wrap it.
func (f Field) OnKey(e ui.Event) {
	_, typed := f.draft()
	switch {
	case e.Composing():
	case e.Key() == "Enter":
		f.Accept()
	case e.Key() == "Escape" && typed:
		f.DropDraft()
		e.Prevent()
	}
}

func (f Field) onInput(e ui.Event) {
	drafts[f.ID] = draft{text: e.Text(), over: f.Value}
	// Once the browser has undone all the typing, Ctrl+Z is for the game again.
	if e.Get("inputType").String() == "historyUndo" && e.Text() == f.Value {
		f.DropDraft()
	}
}

// Input returns the box alone.
func (f Field) Input() *ui.Node {
	text := f.Value
	d, typed := f.draft()
	if typed {
		text = d.text
	}
	input := ui.El("input").ID(f.ID).Attr("type", "text").Label(f.Label).Attr("placeholder", f.Placeholder).
		Attr("autocomplete", "off").Attr("autocapitalize", "off").Attr("spellcheck", "false").
		Value(text).Flag("data-draft", typed).
		On("input", f.onInput).
		On("focusout", func(ui.Event) { f.Accept() }).
		On("keydown", f.OnKey)
	if d.refusal != nil {
		input.Attr("aria-invalid", "true").Attr("aria-describedby", f.ID+"-problem").Attr("title", f.Problem())
	}
	return input
}

// Message returns the reason for a refusal, or nothing.
func (f Field) Message() *ui.Node {
	return ui.If(f.Problem() != "", Problem(f.Problem()).ID(f.ID+"-problem"))
}

// Row returns the box with its label, its help and any refusal.
func (f Field) Row(help string) *ui.Node {
	return Control(f.ID, f.Label, help, f.Input()).Add(f.Message())
}

// Closing returns the box for a field that stands only until Enter, Escape or leaving it, and then calls done.
// Enter stays with a refused text. Leaving gives it up, and passes on the reason.
func (f Field) Closing(done func(refusal error, byKey bool)) *ui.Node {
	leave := func(ui.Event) {
		f.Accept()
		done(f.Refusal(), false)
		f.DropDraft()
	}
	return f.Input().Attr("enterkeyhint", "done").SelectOnFocus().On("focusout", leave).On("keydown", func(e ui.Event) {
		f.OnKey(e)
		if !e.Composing() && (e.Key() == "Enter" || e.Key() == "Escape") && f.Refusal() == nil {
			e.Prevent()
			done(nil, true)
		}
	})
}

// Name returns a Commit for a name, which cannot be empty.
func Name(rename func(string) error) func(string) error {
	return func(name string) error {
		if name == "" {
			return errors.New("a name cannot be empty")
		}
		return rename(name)
	}
}
