package session

import (
	"cmp"
	"reflect"

	"polyplay/app/internal/course/answers"
	"polyplay/app/internal/course/content"
	"polyplay/app/internal/course/handin"
	"polyplay/app/internal/course/lesson"
	"polyplay/app/internal/document"
	"polyplay/app/internal/play/workers"
	"polyplay/solver/scenario"
)

// OpenLesson is a lesson, the step reached in it, and what the student has done in that step.
type OpenLesson struct {
	lesson.Lesson
	Step int
	// Author reports that the lesson is the user's own, to check and to change.
	Author bool
	// Prediction is the choice made, counted from 1, or 0.
	Prediction int
	// Work holds the moves, marks and typed strategies. What else the student changes is in the open scenario.
	Work lesson.Attempt
	// Explained reports that the prediction has been tested, and its explanation is on show.
	Explained bool

	session *Session
	// fragment is the lesson's address, without its step.
	fragment string
	// saved holds the answers that the student had given to the lesson when the step opened.
	saved map[answers.Task]answers.Answer
	check *Check
}

// Check is the judging of one attempt.
type Check struct {
	// Shortfall is what the student is told, or nil if the challenge is solved. It is set once Busy is over.
	Shortfall error

	attempt lesson.Attempt
	batch   *workers.Batch
}

// Busy reports whether the solver is still at work.
func (c *Check) Busy() bool { return c.batch.Busy() }

// Present returns the step that is open.
func (c *OpenLesson) Present() lesson.Step { return c.Steps[c.Step] }

// Task returns the open step's question or challenge, which it must have. One that has been moved or reworded since
// it was answered keeps the name that its answer is saved under.
func (c *OpenLesson) Task(kind answers.Kind) answers.Task {
	task := answers.TaskOf(c.Lesson, c.Step, kind)
	return cmp.Or(c.saved[task].Task, task)
}

// showStep goes to a step of a lesson, counted from 0, with the answers that the student has given there.
func (s *Session) showStep(of OpenLesson, number int) {
	s.setStep(of, number)
	open, step := s.Lesson, s.Lesson.Present()
	if step.Question != nil {
		open.Prediction = s.Saver.Answers.Answer(open.Task(answers.Question)).Prediction
		if open.Prediction > len(step.Question.Choices) {
			open.Prediction = 0
		}
		open.Explained = open.Prediction > 0
	}
	if step.Challenge != nil {
		s.restore(s.Saver.Answers.Answer(open.Task(answers.Challenge)))
	}
	s.beginStep()
}

// RestartStep shows the open step as it is set. The saved answers stay.
func (c *OpenLesson) RestartStep() {
	s := c.session
	s.setStep(*c, c.Step)
	s.beginStep()
}

func (s *Session) setStep(of OpenLesson, number int) {
	s.Saver.Flush()
	if s.Lesson == nil {
		s.own.view, s.own.pins = s.view, s.Pins
	}
	given, _ := s.Saver.Answers.All()
	saved, _ := answers.Match(of.Lesson, given)
	s.Lesson = &OpenLesson{
		Lesson: of.Lesson, Step: number, Author: of.Author, session: s, fragment: of.fragment, saved: saved,
	}
	step := of.Steps[number]
	s.show(document.NewEditor(step.Scenario), step.View())
	s.Clock.SetSpeed(cmp.Or(step.Speed, s.Clock.Speed))
}

func (s *Session) restore(saved answers.Answer) {
	if saved.Attempt == nil {
		return
	}
	edited, err := s.Lesson.Present().Restore(*saved.Attempt)
	if err == nil && saved.Attempt.Change != nil {
		err = s.Edit(edited, "")
	}
	if err != nil {
		s.Refuse("Your saved answer does not fit this step any more", err)
		return
	}
	s.Lesson.Work = *saved.Attempt
	if saved.Solved {
		s.Lesson.check = &Check{attempt: s.Lesson.Attempt()}
	}
}

func (s *Session) beginStep() {
	switch step := s.Lesson.Present(); {
	case step.Question != nil && s.Lesson.Prediction == 0:
		s.Held = true
	case step.Still():
	case step.Question != nil || step.Challenge != nil:
		// With the whole run on show, each change that the student tries redraws all of it.
		s.Clock.Seek(step.Scenario.Rounds)
	default:
		s.Release()
	}
}

// Predict answers the open step's question, and starts the run that tests it.
func (c *OpenLesson) Predict(choice int) {
	s := c.session
	c.Prediction, s.Held = choice, false
	s.Saver.Answers.Record(answers.Answer{Task: c.Task(answers.Question), Prediction: choice})
	step := c.Present()
	// The explanation is about the run as it was set, whatever the student has tried while thinking.
	if !scenario.SameRun(step.Scenario, s.Scenario()) {
		s.Change(step.Scenario)
	}
	if !step.OnPaper() {
		s.Release()
	}
}

// Attempt returns all that the student has done in the open step.
func (c *OpenLesson) Attempt() lesson.Attempt {
	s := c.session
	attempt := c.Work
	if c.Present().Kind() != lesson.Dominated {
		// Elsewhere, crossing out is only an aid.
		attempt.Crossed = nil
	}
	attempt.Change = lesson.Difference(c.Present().Scenario, s.Scenario())
	return attempt
}

// CheckAttempt has the attempt judged, and saves it, even if the student has moved on by then.
func (c *OpenLesson) CheckAttempt() {
	s := c.session
	step, attempt := c.Present(), c.Attempt()
	answer := answers.Answer{Task: c.Task(answers.Challenge), Attempt: &attempt}
	if c.check != nil {
		c.check.batch.Cancel()
	}
	check := &Check{attempt: attempt, batch: s.Pool.NewBatch()}
	c.check = check
	step.Judge(check.batch, attempt, func(shortfall error) {
		check.Shortfall, answer.Solved = shortfall, shortfall == nil
		s.Saver.Answers.Record(answer)
		s.host.Refresh()
	})
	if !step.Still() && !step.Show.Has(scenario.ShowDuel) {
		s.Clock.Seek(s.Scenario().Rounds)
	}
}

// Checked returns the check of the attempt that is on the screen, or nil if that has not been checked.
func (c *OpenLesson) Checked() *Check {
	check := c.check
	if check == nil || !reflect.DeepEqual(check.attempt, c.Attempt()) {
		return nil
	}
	return check
}

// Class returns the hand-ins that have been opened in this tab.
func (s *Session) Class() *handin.Class {
	if s.class == nil {
		s.class = handin.NewClass(s.host, s.Pool, content.Lessons())
	}
	return s.class
}
