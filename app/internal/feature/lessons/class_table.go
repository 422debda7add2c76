package lessons

import (
	"cmp"
	"fmt"

	"polyplay/app/internal/browser"
	"polyplay/app/internal/course/answers"
	"polyplay/app/internal/course/handin"
	"polyplay/app/internal/course/lesson"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/app/internal/view/words"
)

// column is one column of results.
type column struct {
	heading string
	cell    func(*handin.Student) *ui.Node
}

func (c *Class) results(class *handin.Class) *ui.Node {
	lessons := class.Lessons()
	options := []widget.Option[int]{{Label: "All lessons"}}
	for i, l := range lessons {
		options = append(options, widget.Option[int]{Value: i + 1, Label: l.Title})
	}
	columns := totals(lessons)
	if c.detailed > 0 && c.detailed <= len(lessons) {
		columns = details(lessons[c.detailed-1])
	}
	headings := []string{"Student"}
	for _, column := range columns {
		headings = append(headings, column.heading)
	}
	headings = append(headings, "Saved")
	pager := widget.Pager("students", &c.firstStudent, rowsShown, len(class.Students))
	var rows []*ui.Node
	for place := c.firstStudent; place < min(c.firstStudent+rowsShown, len(class.Students)); place++ {
		rows = append(rows, studentRow(class, place, columns))
	}
	choice := widget.Select("class-lesson", "What to show", options, c.detailed, func(i int) { c.detailed = i })
	return ui.El("div.stack", widget.Row(choice, pager),
		widget.Scroller("Results", widget.Table(headings, rows...).ID("class-table")), copies(class))
}

// copies says where the teacher's copy of each lesson came from, unless it is built in.
func copies(class *handin.Class) *ui.Node {
	notes := ui.El("div").ID("class-copies")
	for _, l := range class.Lessons() {
		if l.Name == "" {
			notes.Add(widget.Note("“" + l.Title + "” is judged by " +
				cmp.Or(class.CopyOf(l).Source, "the copy that this browser keeps") + "."))
		}
	}
	return notes
}

func studentRow(class *handin.Class, place int, columns []column) *ui.Node {
	student := class.Students[place]
	notes := student.Notes()
	if !student.Judged() {
		notes = "Not judged yet."
	}
	name := widget.Header("row", ui.El("bdi").Text(student.Name), ui.If(notes != "", widget.Note(notes)))
	row := ui.El("tr", name.Attr("title", student.Source))
	for _, column := range columns {
		row.Add(ui.El("td", ui.If(student.Judged(), column.cell(student))))
	}
	saved := ui.El("td.saved").Text("Not known")
	if !student.Time.IsZero() {
		saved = ui.El("td.saved", ui.El("time").Attr("datetime", student.Saved).Text(browser.LocalTime(student.Time)))
	}
	switch several, superseded := class.Versions(place); {
	case superseded:
		row.Flag("data-superseded", true)
		saved.Add(ui.Text(" · earlier"))
	case several:
		saved.Add(ui.Text(" · "), ui.El("b").Text("latest"))
	}
	return row.Add(saved)
}

func totals(lessons []lesson.Lesson) []column {
	columns := []column{
		{"Challenges solved", func(s *handin.Student) *ui.Node {
			score := s.Score(answers.Challenge, lessons...)
			return ui.El("b").Text(outOf(score.Right, score.Set))
		}},
		{"Predictions made", func(s *handin.Student) *ui.Node {
			score := s.Score(answers.Question, lessons...)
			return ui.Text(outOf(score.Answered, score.Set))
		}},
		{"Predictions right", func(s *handin.Student) *ui.Node {
			return ui.Text(words.Count(s.Score(answers.Question, lessons...).Right))
		}},
	}
	for _, l := range lessons {
		columns = append(columns, column{l.Title, func(s *handin.Student) *ui.Node {
			challenges := s.Score(answers.Challenge, l)
			if challenges.Answered+s.Score(answers.Question, l).Answered == 0 {
				return widget.Note("Not begun")
			}
			return ui.Text(outOf(challenges.Right, challenges.Set) + " solved")
		}})
	}
	return columns
}

func outOf(count, all int) string { return fmt.Sprintf("%d of %d", count, all) }

func details(l lesson.Lesson) []column {
	var columns []column
	for _, task := range answers.Tasks(l) {
		heading := fmt.Sprintf("Step %d. %s", task.Step, task.Asked)
		columns = append(columns, column{heading, func(s *handin.Student) *ui.Node {
			result, answered := s.Results[task]
			switch {
			case !answered:
				return widget.Note("No answer")
			case result.Right:
				return ui.El("span", ui.El("b.good").Text("✓ "), ui.Text(result.Detail))
			}
			return ui.El("span", ui.El("b.bad").Text("✗ "), ui.Text(result.Detail))
		}})
	}
	return columns
}
