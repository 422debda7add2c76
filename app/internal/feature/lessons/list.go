// Package lessons shows the list of lessons, and guides a student through one.
package lessons

import (
	"strconv"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/browser"
	"polyplay/app/internal/content"
	"polyplay/app/internal/session"
	"polyplay/app/internal/ui"
	"polyplay/app/internal/widget"
)

// List is the screen of all lessons.
type List struct {
	app.Compo
	Session *session.Session
}

// Render implements app.Composer.
func (l *List) Render() app.UI {
	cards := ui.El("ol.cards")
	var files []*ui.Node
	for i, entry := range content.Lessons() {
		cards.Add(ui.El("li", widget.Card(session.LessonLink(entry.Name, 0), l.Session.Go,
			ui.El("span.number").Text(strconv.Itoa(i+1)), ui.El("h3").Text(entry.Title), ui.El("p").Text(entry.Summary))))
		files = append(files, widget.Item(entry.Title, "", func() { browser.Download(entry.Name+".json", entry.File) }))
	}
	return ui.Render(l, ui.El("div.screen", ui.El("h2").Text("Lessons"),
		ui.El("p.lede").Text("About half an hour in all, and you need only know what a payoff matrix is. "+
			"See why learning goes in circles, why late feedback breaks it, and why two timescales mend it."),
		cards,
		widget.Row(widget.Note("Teaching? A lesson is a file that you can rewrite or translate."),
			widget.Link("How to write one", "docs/lessons.html"), widget.Menu("lesson-files", "Download a lesson", "Save a lesson’s file, to adapt it.", files...))))
}
