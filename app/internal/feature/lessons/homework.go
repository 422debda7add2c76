package lessons

import (
	"fmt"
	"slices"
	"strconv"

	"polyplay/app/internal/browser"
	"polyplay/app/internal/course/answers"
	"polyplay/app/internal/course/content"
	"polyplay/app/internal/course/kept"
	"polyplay/app/internal/course/lesson"
	"polyplay/app/internal/session"
	"polyplay/app/internal/session/messages"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/app/internal/view/words"
)

// confirm asks before it removes something.
func confirm(s *session.Session, title, text, yes, no string, remove func()) {
	choices := []messages.Choice{{Label: yes, Take: remove}, {Label: no, Take: func() {}}}
	s.Ask(messages.Question{Title: title, Text: text, Choices: choices})
}

func (l *List) forStudents(own []kept.Entry, given []answers.Answer, damaged int) *ui.Node {
	s := l.Session
	forget := widget.Quiet("Forget my answers…", "Remove all answers from this browser.", func() {
		confirm(s, "Forget all your answers?",
			"They go from this browser for good. A hand-in that you have saved stays.",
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
		widget.Row(exercise,
			widget.Menu("lesson-files", "Download a lesson", "Save a lesson’s file, to adapt it.", files...),
			ui.If(len(own) > 0, asAuthor)),
		ui.El("p", judge),
		ui.El("p", widget.Link("Plan a class and its homework", "docs/teaching.html")),
		ui.El("p", widget.Link("Write a whole lesson", "docs/lessons.html")))
}
