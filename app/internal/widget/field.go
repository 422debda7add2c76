package widget

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/ui"
	"polyplay/app/internal/words"
	"polyplay/solver/scenario"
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
		Attr("autocomplete", "off").Attr("autocapitalize", "off").Attr("spellcheck", "false").Value(text).Flag("data-draft", typed).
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

// Control returns a labelled row. Its help shows on hover, and in place when its panel's help is on.
func Control(id, label, help string, controls ...*ui.Node) *ui.Node {
	head := ui.El("div.control-head", ui.El("label").Attr("for", id).Text(label)).Add(controls...)
	return ui.El("div.control", head, Help(help)).Attr("title", help)
}

// Help returns a sentence that shows when its panel's help is on.
func Help(sentence string) *ui.Node { return ui.El("p.help").Text(sentence) }

// Problem returns a message about something that was refused.
func Problem(message string) *ui.Node { return ui.El("p.problem").Attr("role", "alert").Text(message) }

// ProblemOf is Problem for an error, and nothing if there is none.
func ProblemOf(err error) *ui.Node {
	if err == nil {
		return nil
	}
	return Problem(Reason(err))
}

// Reason words an error for the place where it was made, which needs no path to it.
func Reason(err error) string {
	var field *scenario.FieldError
	if errors.As(err, &field) {
		err = field.Unwrap()
	}
	return words.Sentence(err.Error())
}

// Number adapts a setter to typed text.
func Number(set func(float64) error) func(string) error {
	return func(text string) error {
		if text == "" {
			return errors.New("a number is needed here")
		}
		value, err := scenario.ParseNumber(text)
		if err != nil {
			return err
		}
		return set(value)
	}
}

// NumberOrZero is Number for a field that may be left empty.
func NumberOrZero(set func(float64) error) func(string) error {
	return func(text string) error { return Number(set)(cmp.Or(text, "0")) }
}

// Whole adapts a setter to a typed whole number, which may have separated thousands.
func Whole(set func(int) error) func(string) error {
	return func(text string) error {
		if groups := strings.Split(text, ","); len(groups[len(groups)-1]) == 3 && groups[0] != "0" {
			text = strings.Join(groups, "")
		}
		return Number(func(value float64) error {
			if value != math.Floor(value) || value < 0 || value >= 1<<53 {
				return fmt.Errorf("%s is not a whole number from 0 to 2⁵³", text)
			}
			return set(int(value))
		})(text)
	}
}
