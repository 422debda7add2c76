package lessons

import (
	"errors"
	"slices"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/browser"
	"polyplay/app/internal/course/handin"
	"polyplay/app/internal/session"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/app/internal/view/words"
)

// rowsShown is the most students, or refused files, on show. A longer list moves through it.
const rowsShown = 50

// Class is the teacher's screen: a table of what was handed in.
type Class struct {
	app.Compo
	Session *session.Session

	// detailed is the place, from 1, of the lesson whose tasks are shown. It is 0 for the totals of all.
	detailed, firstStudent int
	damaged, others        refusals
}

// Render implements app.Composer.
func (c *Class) Render() app.UI {
	s, class := c.Session, c.Session.Class()
	choose := widget.Button("Choose files…", "Open a ZIP or hand-ins, and any lessons of your own.", func() {
		browser.PickMany(s.Router.OpenFiles)
	})
	folder := widget.Button("Choose a folder…", "Open every hand-in in a folder.", func() {
		browser.PickFolder(s.Router.OpenFiles)
	})
	save := widget.Button("Save as CSV", "Save the table, with a column for each task.", func() {
		browser.Download("hand-ins.csv", class.CSV())
	})
	empty := len(class.Students)+len(class.Refusals) == 0
	screen := ui.El("div.screen.wide", ui.El("h2").Text("Hand-ins"),
		ui.El("p.lede").Text("Drop your class’s ZIP, folder or files on this page. "+
			"The solver judges each challenge afresh against your copy. Nothing leaves this tab, or outlasts it."),
		widget.Row(choose.ID("choose-hand-ins"), folder.ID("choose-folder"),
			save.ID("save-class").Flag("disabled", empty || class.Left() > 0),
			widget.Link("About homework", "docs/teaching.html#homework")),
		c.progress(class), missing(class), c.damaged.node(class, false))
	if len(class.Students) > 0 && !class.Busy() {
		screen.Add(c.results(class))
	}
	return ui.Render(c, screen.Add(c.others.node(class, true)).State("aria-busy", class.Busy()))
}

func (c *Class) progress(class *handin.Class) *ui.Node {
	row := widget.Row().ID("class-standing").Attr("role", "status")
	switch {
	case class.Busy():
		row.Add(widget.Note("Judging…"), widget.Progress("Judging the hand-ins", class.Progress()),
			widget.Quiet("Cancel", "Stop reading and judging.", class.Stop))
	case class.Left() > 0:
		row.Add(widget.Note("Stopped, with "+words.Plural(class.Left(), "file")+" left."),
			widget.Quiet("Carry on", "Read and judge the rest.", class.Resume))
	case len(class.Students) > 0:
		row.Add(widget.Note(words.Plural(len(class.Students), "hand-in") + " judged."))
	}
	return row
}

func missing(class *handin.Class) *ui.Node {
	titles := class.Missing()
	shown := strings.Join(titles[:min(len(titles), 5)], "”, “")
	return ui.If(len(titles) > 0,
		widget.Problem("Some answers are not judged yet. Drop your copy of “"+shown+"” here.").ID("missing-lessons"))
}

// refusals is a list of files that were not used, and its first row on show.
type refusals struct{ first int }

// node lists either the damaged files or the others, which course sites add by the hundred and so are folded away.
func (r *refusals) node(class *handin.Class, others bool) *ui.Node {
	files := slices.DeleteFunc(slices.Clone(class.Refusals), func(refusal handin.Refusal) bool {
		return errors.Is(refusal.Err, handin.ErrOtherFile) != others
	})
	if len(files) == 0 {
		return nil
	}
	pager, list := widget.Pager("files", &r.first, rowsShown, len(files)), ui.El("ul.faults")
	for _, refusal := range files[r.first:min(r.first+rowsShown, len(files))] {
		reason := ui.If(!others, ui.Text(": "+refusal.Err.Error()+"."))
		list.Add(ui.El("li", ui.El("b", ui.El("bdi").Text(refusal.Source)), reason))
	}
	if others {
		summary := ui.El("summary").Text("Left out, as no hand-in: " + words.Plural(len(files), "file"))
		game := ui.If(len(class.Students) == 0, widget.Note("To open a game, drop it alone on the playground."))
		return ui.El("details.aside", summary, list, pager, game).ID("other-files").
			Flag("open", len(class.Students) == 0)
	}
	heading := ui.El("p", ui.El("b.bad").Text(words.Plural(len(files), "file")+" could not be read:"))
	return ui.El("div.stack", heading, list, pager).ID("refused-files")
}
