package session

import (
	"time"

	"polyplay/app/internal/browser"
	"polyplay/app/internal/ui"
	"polyplay/app/internal/widget"
	"polyplay/app/internal/words"
)

// noticeTime is long enough to read two lines twice.
const noticeTime = 8 * time.Second

// Dialog names a modal dialog.
type Dialog int

// The dialogs.
const (
	NoDialog Dialog = iota
	NewGameDialog
	LibraryDialog
	ShareDialog
	EmbedDialog
	ShortcutsDialog
	QuestionDialog
)

// Choice is something the user can do about a notice or a question.
type Choice struct {
	Label string
	Take  func()
}

// Notice is a message at the foot of the page.
type Notice struct {
	Text string
	// Problem marks a refusal, which stays until it is dismissed.
	Problem bool
	// Address, if any, is shown in a box to copy from.
	Address string
	Choices []Choice
}

// Question is a decision that the page will not make for the user.
type Question struct {
	Title, Text string
	Choices     []Choice
}

// Messages is what the page is telling or asking the user.
type Messages struct {
	Notice   Notice
	Question Question
	Dialog   Dialog
	// Announcement is read out by a screen reader.
	Announcement string
	// OnProblem, if set, hears of every refusal.
	OnProblem func(message string)

	expiry browser.Timer
}

// Notify shows a passing message.
func (m *Messages) Notify(text string, choices ...Choice) {
	m.Notice = Notice{Text: text, Choices: choices}
	m.expiry.Set(noticeTime, m.Dismiss)
	ui.Refresh()
}

// Offer shows an address to copy, until it is dismissed.
func (m *Messages) Offer(text, address string) {
	m.expiry.Stop()
	m.Notice = Notice{Text: text, Address: address}
	ui.Focus("notice-address")
}

// Report shows an error, if there is one.
func (m *Messages) Report(err error) {
	if err != nil {
		m.complain(widget.Reason(err))
	}
}

// Refuse says that something could not be done, and why.
func (m *Messages) Refuse(what string, err error, choices ...Choice) {
	m.complain(words.Sentence(what+": "+err.Error()), choices...)
}

func (m *Messages) complain(text string, choices ...Choice) {
	m.expiry.Stop()
	m.Notice = Notice{Text: text, Problem: true, Choices: choices}
	if m.OnProblem != nil {
		m.OnProblem(text)
	}
	ui.Refresh()
}

// Dismiss removes the notice.
func (m *Messages) Dismiss() {
	m.Notice = Notice{}
	ui.Refresh()
}

// Ask opens a dialog with a question.
func (m *Messages) Ask(question Question) {
	m.Question, m.Dialog = question, QuestionDialog
	ui.Refresh()
}

// Frame returns the open dialog around its contents.
func (m *Messages) Frame(id, title string, body ...*ui.Node) *ui.Node {
	shown := m.Dialog
	return widget.Dialog(id, title, func() {
		// Closing one dialog may have opened the next.
		if m.Dialog == shown {
			m.Dialog = NoDialog
		}
	}, body...)
}

// Copy puts text on the clipboard, and says what it was.
func (m *Messages) Copy(what, text string) {
	browser.Copy(text, func(err error) {
		if err != nil {
			m.Refuse(what+" was not copied", err)
		} else {
			m.Notify(what + " is on the clipboard.")
		}
	})
}

// ExportMenu returns the menu that saves a playground figure and reports any failure. A lesson has none.
func (s *Session) ExportMenu(id, title string, d widget.Drawing, more ...*ui.Node) *ui.Node {
	return ui.If(s.Lesson == nil, widget.ExportMenu(id, title, d, s.Report, more...))
}
