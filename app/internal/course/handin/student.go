package handin

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"polyplay/app/internal/course/answers"
	"polyplay/app/internal/course/lesson"
	"polyplay/app/internal/play/workers"
	"polyplay/app/internal/view/draw"
)

// Result is the judgement of one answer.
type Result struct {
	Right bool
	// Detail is the choice that was made, or why a challenge is not solved.
	Detail string
}

// Student is one hand-in, and its results.
type Student struct {
	File
	// Source is the name of the file.
	Source string
	// Time is Saved, or zero if that cannot be read.
	Time time.Time
	// Results is kept under the tasks of the teacher's copies. It lacks those that were not answered.
	Results map[answers.Task]Result

	sortKey string
	// batch is nil until judging begins.
	batch          *workers.Batch
	missing, notes []string
}

func newStudent(file File, source string) *Student {
	saved, _ := time.Parse(time.RFC3339, file.Saved)
	return &Student{File: file, Source: source, Time: saved, sortKey: strings.ToLower(file.Name)}
}

// Judged reports whether Results is complete.
func (s *Student) Judged() bool { return s.batch != nil && !s.batch.Busy() }

func (s *Student) forget() {
	s.batch.Cancel()
	s.batch, s.Results, s.missing, s.notes = nil, nil, nil, nil
}

func (s *Student) answered(l lesson.Lesson) bool {
	return slices.ContainsFunc(s.Answers, func(a answers.Answer) bool { return a.In(l) })
}

// judge starts to fill in the results. Unless they are complete at once, it calls done when they are.
func (s *Student) judge(batch *workers.Batch, copies []Copy, done func()) {
	s.batch, s.Results = batch, map[answers.Task]Result{}
	started := false
	for _, held := range copies {
		l := held.Lesson
		matched, leftOver := answers.Match(l, s.Answers)
		if leftOver {
			s.notes = append(s.notes,
				"Some answers are to another edition of “"+shortened(l.Title)+"”, and do not count.")
		}
		for task, answer := range matched {
			step := l.Steps[task.Step-1]
			if task.Kind == answers.Question {
				s.Results[task] = judgePrediction(*step.Question, answer.Prediction)
				continue
			}
			step.Judge(batch, *answer.Attempt, func(shortfall error) {
				s.record(l, task, shortfall)
				if started && !batch.Busy() {
					done()
				}
			})
		}
	}
	started = true
	for _, answer := range s.Answers {
		title := shortened(cmp.Or(answer.Lesson, answer.Title))
		isHeld := func(held Copy) bool { return answer.In(held.Lesson) }
		if !slices.ContainsFunc(copies, isHeld) && !slices.Contains(s.missing, title) {
			s.missing = append(s.missing, title)
			s.notes = append(s.notes, "“"+title+"” is not judged, for want of your copy.")
		}
	}
}

func shortened(title string) string { return draw.Shorten(oneLine(title), 400) }

func judgePrediction(q lesson.Question, prediction int) Result {
	if prediction > len(q.Choices) {
		return Result{Detail: fmt.Sprintf("Choice %d, which your copy lacks", prediction)}
	}
	return Result{Right: prediction == q.Answer, Detail: q.Choices[prediction-1]}
}

func (s *Student) record(l lesson.Lesson, task answers.Task, shortfall error) {
	switch {
	case shortfall == nil:
		s.Results[task] = Result{Right: true, Detail: "Solved"}
	case errors.Is(shortfall, workers.ErrStopped):
		s.notes = append(s.notes, fmt.Sprintf("The solver stopped on step %d of “%s”.", task.Step, shortened(l.Title)))
	default:
		s.Results[task] = Result{Detail: shortfall.Error()}
	}
}

// Score counts a student's results for one kind of task.
type Score struct{ Right, Answered, Set int }

// Score returns the score in some lessons.
func (s *Student) Score(kind answers.Kind, lessons ...lesson.Lesson) (score Score) {
	for _, l := range lessons {
		for _, task := range answers.Tasks(l) {
			if task.Kind != kind {
				continue
			}
			result, answered := s.Results[task]
			score.Set++
			if answered {
				score.Answered++
			}
			if result.Right {
				score.Right++
			}
		}
	}
	return score
}
