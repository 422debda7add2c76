package files

import (
	"cmp"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/browser"
	"polyplay/app/internal/document/library"
	"polyplay/app/internal/session"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/app/internal/view/words"
)

// Library is the dialog that lists the saved games.
type Library struct {
	app.Compo
	Session *session.Session

	entries []library.Summary
	// toDelete is the ID of the entry whose deletion waits to be confirmed.
	toDelete string
}

// OnInit implements app.Initializer.
func (l *Library) OnInit() {
	l.Session.Saver.Flush()
	l.entries = l.Session.Saver.Library.List()
}

// Render implements app.Composer.
func (l *Library) Render() app.UI {
	s := l.Session
	list := ui.El("ul.library").ID("library-games").Attr("tabindex", "-1")
	for _, entry := range l.entries {
		list.Add(l.row(entry))
	}
	about := widget.Note("Whatever you edit is saved here as you go, in this browser only. A browser may clear it: " +
		"Safari does after a week of use without a visit. Keep what matters in a file.")
	if s.Saver.Library.Refusal() != nil {
		about = widget.Problem("What is marked “not saved” lasts only as long as this tab, since " +
			s.Saver.Library.Refusal().Error() + ". Open it and save it as a file to keep it.")
	}
	foot := ui.El("p").Text("Nothing is saved yet.")
	if len(l.entries) > 0 {
		foot = widget.Tools(widget.Button("Save all as one file", "Open it in any browser to get them back.", func() {
			browser.Download("polyplay-games.json", s.Saver.Library.Export())
		}))
	}
	return ui.Render(l, s.Frame("library", "My games", about, list, foot))
}

func (l *Library) row(entry library.Summary) *ui.Node {
	s, title := l.Session, "Unreadable game"
	var main *ui.Node
	if entry.Err != nil {
		download := func() { session.DownloadRemains(s.Saver.Library.Open(entry.ID)) }
		main = widget.Button(title+": download it", "Save the data as it was stored.", download).
			Add(ui.El("span.note").Text(words.Sentence(entry.Err.Error())))
	} else {
		title = cmp.Or(entry.Title, "Untitled game")
		about := words.Plural(entry.Players, "player") + " · " + browser.LocalTime(entry.Saved)
		if entry.ID == s.Saver.ID() {
			about += " · open now"
		}
		if s.Saver.Library.Problem(entry.ID) != nil {
			about += " · not saved"
		}
		main = widget.Button(title, "Open this game.", func() {
			widget.CloseDialog()
			s.Router.OpenSaved(entry.ID)
		})
		if entry.Small != nil {
			main.Add(ui.El("span.outline").Text(outline(*entry.Small)))
		}
		main.Add(ui.El("span.note").Text(about))
	}
	row := ui.El("li", main.Attr("class", "entry"))
	if l.toDelete != entry.ID {
		return row.Add(nil, widget.IconButton(widget.Bin, "Delete "+title, "Delete this game from the browser.",
			func() { l.toDelete = entry.ID }))
	}
	// Keep takes the bin's place, so that a double click deletes nothing.
	return row.Add(widget.Button("Delete for good", "This cannot be undone.", func() {
		s.Saver.Delete(entry.ID)
		l.OnInit()
		ui.Focus("library-games")
	}).Attr("class", "danger"), widget.Button("Keep", "Leave this game where it is.", func() { l.toDelete = "" }))
}
