package handin

import (
	"fmt"
	"strconv"
	"strings"

	"polyplay/app/internal/course/answers"
	"polyplay/app/internal/view/words"
	"polyplay/solver/format"
)

// CSV returns a row for each student and each refused file, with a column for each task: 1 if it is right,
// 0 if it is wrong, and empty if it was not answered.
func (c *Class) CSV() []byte {
	lessons := c.Lessons()
	heading := texts("name", "file", "saved", "challenges solved", "predictions made", "predictions right")
	var tasks []answers.Task
	for _, l := range lessons {
		for _, task := range answers.Tasks(l) {
			tasks = append(tasks, task)
			heading = append(heading, text(fmt.Sprintf("%s: %s in step %d", l.Title, task.Kind, task.Step)))
		}
	}
	// Without the byte-order mark, Excel misreads every accent.
	lines := []string{"\uFEFF" + strings.Join(append(heading, text("notes")), ",")}
	for place, student := range c.Students {
		challenges := student.Score(answers.Challenge, lessons...)
		questions := student.Score(answers.Question, lessons...)
		row := append(texts(student.Name, student.Source, student.Saved),
			strconv.Itoa(challenges.Right), strconv.Itoa(questions.Answered), strconv.Itoa(questions.Right))
		for _, task := range tasks {
			row = append(row, student.point(task))
		}
		lines = append(lines, strings.Join(append(row, text(student.Notes()+c.versionNote(place))), ","))
	}
	for _, refusal := range c.Refusals {
		note := words.Sentence("Not read: " + refusal.Err.Error())
		lines = append(lines, ","+text(refusal.Source)+strings.Repeat(",", len(heading)-1)+text(note))
	}
	return []byte(strings.Join(lines, "\r\n") + "\r\n")
}

func (c *Class) versionNote(place int) string {
	switch several, superseded := c.Versions(place); {
	case superseded:
		return " Another hand-in has this name. This one is earlier."
	case several:
		return " Another hand-in has this name. This is the latest."
	}
	return ""
}

func (s *Student) point(task answers.Task) string {
	result, answered := s.Results[task]
	switch {
	case !answered:
		return ""
	case result.Right:
		return "1"
	}
	return "0"
}

func texts(cells ...string) []string {
	for i, cell := range cells {
		cells[i] = text(cell)
	}
	return cells
}

func text(cell string) string { return format.TextCell(oneLine(cell)) }
