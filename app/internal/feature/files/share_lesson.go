package files

import (
	"fmt"
	"strings"

	"polyplay/app/internal/browser"
	"polyplay/app/internal/session/address"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/app/internal/view/words"
)

// lessonFragment names a built-in lesson, and packs any other.
func (sh *Share) lessonFragment() string {
	l := sh.Session.Lesson
	if l.Name != "" {
		return address.Lesson(l.Name, 0)
	}
	return address.LessonLink(l.File, longestLink)
}

// lessonDialog shares the open lesson, at its step.
func (sh *Share) lessonDialog() *ui.Node {
	s, l := sh.Session, sh.Session.Lesson
	step := l.Step
	if sh.fromStart {
		step = 0
	}
	link := browser.Home() + address.Step(sh.fragment, step)
	about := widget.Note("The link opens “" + l.Title + "”. It holds none of your answers, and nothing is uploaded.")
	copyLink := sh.copier.button("Copy link", link)
	page := widget.Button("Save as a web page", "One file that opens with this lesson, and needs no server.",
		func() { saveWebPage(s) })
	file := widget.Button("Save the file", "Download the lesson, which anyone can open or drop on this page.",
		func() { browser.Download(browser.FileName(l.Title, ".json"), l.File) })
	best := copyLink
	switch {
	case sh.fragment == "":
		about, copyLink, best = widget.Problem("This lesson is too large for a link. Send a file instead."), nil, page
	case strings.HasPrefix(link, "file:"):
		about = widget.Problem("This page is not on the web, so its link works only here. Send a file instead.")
		best = page
	case len(link) > safeLink:
		about = widget.Note("The link holds all of “" + l.Title + "”, and none of your answers. " +
			"Post it on a web page: at " + words.Count(len(link)) + " characters, mail and chat programs may cut it.")
	}
	best.Attr("class", "primary").Flag("autofocus", true)
	atStep := widget.Checkbox("share-step", fmt.Sprintf("Open at step %d", l.Step+1),
		"Otherwise it opens at the first.", !sh.fromStart, func(on bool) { sh.fromStart = !on })
	return s.Frame("share-dialog", "Share this lesson", about, ui.If(copyLink != nil, sh.copier.box("Link", link)),
		ui.If(copyLink != nil && l.Step > 0, atStep),
		widget.Row(page, file, widget.Tools(sh.copier.outcome(link), copyLink)))
}
