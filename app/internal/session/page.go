package session

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/browser"
	"polyplay/app/internal/library"
	"polyplay/app/internal/ui"
	"polyplay/app/internal/widget"
	"polyplay/solver/scenario"
)

// This file alone reaches the browser directly. It holds conveniences for the features, and no logic.

// Offer shows an address to copy, until it is dismissed.
func (m *Messages) Offer(text, address string) {
	m.expiry.Stop()
	m.Notice = Notice{Text: text, Address: address}
	ui.Focus("notice-address")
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

// OpenFile opens a file that the user picked or dropped.
func (s *Session) OpenFile(file app.Value) {
	name := file.Get("name").String()
	browser.Read(file, scenario.MaxFileBytes, func(data []byte, err error) { s.Import(name, data, err) })
}

// DownloadRemains offers an entry that cannot be read as a file, exactly as it was stored.
func DownloadRemains(entry library.Entry) {
	browser.Download(browser.FileName("polyplay saved "+entry.ID, ".txt"), []byte(entry.Stored))
}
