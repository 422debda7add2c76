package files

import (
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/browser"
	"polyplay/app/internal/session"
	"polyplay/app/internal/session/address"
	"polyplay/app/internal/session/messages"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/app/internal/view/words"
)

const (
	// Mail programs, chat and some browsers cut links longer than safeLink.
	safeLink = 2000
	// An iframe's address goes through none of those.
	longestLink = 30_000
)

// Share is the dialog that gives a link to the open scenario or lesson.
type Share struct {
	app.Compo
	Session *session.Session

	fragment string
	copier   copier
	// fromStart leaves the step out of a lesson's link.
	fromStart bool
}

// OnInit implements app.Initializer.
func (sh *Share) OnInit() {
	if sh.Session.Lesson != nil {
		// An author who has just tried the lesson is at its end, where the class should not begin.
		sh.fragment, sh.fromStart = sh.lessonFragment(), sh.Session.Lesson.Author
	} else {
		sh.fragment = address.Link(sh.Session.Document(), longestLink)
	}
}

// Render implements app.Composer.
func (sh *Share) Render() app.UI {
	if sh.Session.Lesson != nil {
		return ui.Render(sh, sh.lessonDialog())
	}
	s, link := sh.Session, browser.Home()+sh.fragment
	about := widget.Note("The link holds the whole game and its settings, and replays the same run. " +
		"Nothing is uploaded.")
	copyLink := sh.copier.button("Copy link", link)
	file := widget.Button("Save the file", "Download the scenario, which anyone can open or drop on this page.",
		func() { Save(s, ".json") })
	best := copyLink
	switch {
	case sh.fragment == "":
		about, copyLink, best = widget.Problem("This game is too large for a link. Send the file instead."), nil, file
	case strings.HasPrefix(link, "file:"):
		about = widget.Problem("This page is not on the web, so its link works only here. Send the file instead.")
		best = file
	case len(link) > safeLink:
		about, best = widget.Problem("At "+words.Count(len(link))+" characters, this link is too long to be safe: "+
			"mail and chat programs may cut it. Send the file instead."), file
	}
	best.Attr("class", "primary").Flag("autofocus", true)
	embed := widget.Quiet("Embed in a page…", "Put this run in an article or in course notes.",
		func() { s.Dialog = messages.EmbedDialog }).ID("share-embed")
	return ui.Render(sh, s.Frame("share-dialog", "Share", about, ui.If(copyLink != nil, sh.copier.box("Link", link)),
		widget.Row(ui.If(!browser.IsOneFile(), embed), widget.Tools(sh.copier.outcome(link), file, copyLink))))
}
