// Package lessons shows the list of lessons, guides a student through one, and shows a teacher what was handed in.
package lessons

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/browser"
	"polyplay/app/internal/course/answers"
	"polyplay/app/internal/course/content"
	"polyplay/app/internal/course/kept"
	"polyplay/app/internal/course/lesson"
	"polyplay/app/internal/session"
	"polyplay/app/internal/session/address"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/app/internal/view/words"
)

// List is the screen of all lessons.
type List struct {
	app.Compo
	Session *session.Session
}

// Render implements app.Composer.
func (l *List) Render() app.UI {
	s := l.Session
	given, damaged := s.Saver.Answers.All()
	own := s.Saver.Lessons.List()
	screen := ui.El("div.screen", ui.El("h2").Text("Lessons"),
		ui.El("p.lede").Text("Predict what learners will do, watch them, and then solve a challenge. "+
			"Under the list, you can save your answers to hand in, or set an exercise of your own."),
		l.keptLessons(own, given))
	number, lessons := 0, content.Lessons()
	for _, path := range content.Paths {
		cards := ui.El("ol.cards.lessons").Attr("start", strconv.Itoa(number+1))
		for _, name := range path.Names {
			entry := lessons[number]
			number++
			label := ui.El("span.number").Text(strconv.Itoa(number))
			cards.Add(ui.El("li", l.card(entry, address.Lesson(name, 0), entry.Summary, label, given)))
		}
		screen.Add(ui.El("section.stack.path", ui.El("h3").Text(path.Title), widget.Note(path.Summary), cards))
	}
	return ui.Render(l, screen.Add(ui.El("div.homework", l.forStudents(own, given, damaged), l.forTeachers(own))))
}

// card leads to the first task that is still open.
func (l *List) card(entry lesson.Lesson, fragment, about string, label *ui.Node, given []answers.Answer) *ui.Node {
	tasks := answers.Tasks(entry)
	matched, _ := answers.Match(entry, given)
	open := slices.DeleteFunc(slices.Clone(tasks), func(t answers.Task) bool { return matched[t].Done() })
	step, standing := 0, (*ui.Node)(nil)
	switch {
	case len(open) == len(tasks):
	case len(open) == 0:
		standing = ui.El("span.standing.good").Text("✓ Done")
	default:
		step = open[0].Step - 1
		standing = ui.El("span.standing").Text(fmt.Sprintf("%d of %d done", len(tasks)-len(open), len(tasks)))
	}
	return widget.Card(address.Step(fragment, step), l.Session.Router.Go,
		ui.El("div.card-head", label, standing), ui.El("h4").Text(entry.Title), ui.El("p").Text(about))
}

// keptLessons lists those that came as files or links, or were made here.
func (l *List) keptLessons(entries []kept.Entry, given []answers.Answer) *ui.Node {
	s, cards := l.Session, ui.El("ul.cards.lessons")
	for _, entry := range entries {
		label := "Opened "
		if entry.Own {
			label = "Yours, "
		}
		remove := widget.IconButton(widget.Bin, "Remove "+entry.Title, "Remove this lesson from the list.", func() {
			confirm(s, "Remove “"+entry.Title+"”?", "Your answers stay. Its link or its file brings it back.",
				"Remove it", "Keep it", func() { s.Saver.Lessons.Forget(entry.ID) })
		})
		about := cmp.Or(entry.Summary, words.Plural(len(entry.Steps), "step"))
		when := ui.El("span.note").Text(label + browser.LocalTime(entry.Added))
		cards.Add(ui.El("li", l.card(entry.Lesson, "#"+address.Kept+"="+entry.ID, about, when, given), remove))
	}
	return ui.If(len(entries) > 0,
		ui.El("section.stack.path", ui.El("h3").Text("Your lessons"), cards).ID("kept-lessons"))
}
