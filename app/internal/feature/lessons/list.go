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
	"polyplay/app/internal/session/messages"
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
	return ui.If(len(entries) > 0, ui.El("section.stack.path", ui.El("h3").Text("Your lessons"), cards).ID("kept-lessons"))
}

// confirm asks before it removes something.
func confirm(s *session.Session, title, text, yes, no string, remove func()) {
	choices := []messages.Choice{{Label: yes, Take: remove}, {Label: no, Take: func() {}}}
	s.Ask(messages.Question{Title: title, Text: text, Choices: choices})
}

func (l *List) forStudents(own []kept.Entry, given []answers.Answer, damaged int) *ui.Node {
	s := l.Session
	forget := widget.Quiet("Forget my answers…", "Remove all answers from this browser.", func() {
		confirm(s, "Forget all your answers?", "They go from this browser for good. A hand-in that you have saved stays.",
			"Forget them", "Keep them", s.Saver.Answers.Clear)
	})
	return ui.El("section.stack", ui.El("h3").Text("Your answers"), unsavedWarning(s),
		ui.If(damaged > 0, widget.Problem("Storage holds "+words.Plural(damaged, "answer")+" that cannot be read.")),
		ui.Child(&HandIn{Session: s}), answerList(own, given), ui.If(len(given)+damaged > 0, widget.Row(forget)))
}

// answerList shows what a hand-in would hold, lesson by lesson.
func answerList(own []kept.Entry, given []answers.Answer) *ui.Node {
	list, left, lessons := ui.El("ul.answers"), slices.Clone(given), slices.Clone(content.Lessons())
	for _, entry := range own {
		lessons = append(lessons, entry.Lesson)
	}
	for _, entry := range lessons {
		matched, _ := answers.Match(entry, left)
		for _, task := range answers.Tasks(entry) {
			if answer, found := matched[task]; found {
				left = slices.DeleteFunc(left, func(a answers.Answer) bool { return a.Task == answer.Task })
				answer.Step = task.Step
				list.Add(answerItem(entry.Title, answer, entry.Steps[task.Step-1].Question))
			}
		}
	}
	// The rest are from lessons that are not kept, or from earlier editions.
	for _, answer := range left {
		list.Add(answerItem(answer.Title+answer.Lesson, answer, nil))
	}
	return ui.If(len(given) > 0, ui.El("details.aside", ui.El("summary").Text("Show them"), list).ID("answers"))
}

func answerItem(title string, a answers.Answer, q *lesson.Question) *ui.Node {
	var said string
	switch {
	case a.Solved:
		said = "solved"
	case a.Kind == answers.Challenge:
		said = "tried, and not yet solved"
	case q == nil || a.Prediction > len(q.Choices):
		said = "choice " + strconv.Itoa(a.Prediction)
	case a.Prediction == q.Answer:
		said = "“" + q.Choices[a.Prediction-1] + "”, which was right"
	default:
		said = "“" + q.Choices[a.Prediction-1] + "”, which was wrong"
	}
	return ui.El("li", ui.El("b").Text(fmt.Sprintf("%s, step %d: ", title, a.Step)), ui.Text(said))
}

func (l *List) forTeachers(own []kept.Entry) *ui.Node {
	s := l.Session
	var files, authored []*ui.Node
	for _, entry := range content.Lessons() {
		files = append(files, widget.Item(entry.Title, "", func() { browser.Download(entry.Name+".json", entry.File) }))
	}
	for _, entry := range own {
		authored = append(authored, widget.Item(entry.Title, "", func() { s.Router.OpenAsAuthor(entry.Lesson) }))
	}
	exercise := widget.Button("Make an exercise…", "Set tasks on the playground’s game.", func() {
		s.Router.GoTo(session.Playground)
		s.Dialog = messages.ExerciseDialog
	})
	judge := widget.Route("#view="+string(session.HandIns), s.Router.Go, ui.Text("Judge a class’s hand-ins"))
	asAuthor := widget.Menu("as-author", "Open as its author", "Open a lesson with the tools to check it.", authored...)
	return ui.El("section.stack", ui.El("h3").Text("For teachers"),
		widget.Note("Make an exercise of your own game, post its link, and drop what the class hands in on this page."),
		widget.Row(exercise, widget.Menu("lesson-files", "Download a lesson", "Save a lesson’s file, to adapt it.", files...),
			ui.If(len(own) > 0, asAuthor)),
		ui.El("p", judge),
		ui.El("p", widget.Link("Plan a class and its homework", "docs/teaching.html")),
		ui.El("p", widget.Link("Write a whole lesson", "docs/lessons.html")))
}
