package session_test

import (
	"testing"
	"time"

	"polyplay/app/internal/browser/host/hosttest"
	"polyplay/app/internal/course/answers"
)

func (p *page) checkWithRate(eta float64) {
	next := p.Scenario()
	next.Learning.Eta.Value = eta
	p.Change(next)
	p.Lesson.CheckAttempt()
}

func TestAnswersComeBackAfterAReload(t *testing.T) {
	p := openTab(hosttest.NewBrowser(), "#lesson=delay")
	p.Lesson.Predict(2)
	p.Lesson.RestartStep()
	if p.Replay(); !p.Held {
		t.Error("a question that is asked again does not hold the run")
	}
	p.Lesson.Predict(3)
	if asked := p.reload(); asked || p.Held || p.Lesson.Prediction != 2 {
		t.Errorf("the prediction is %d, want the first, 2", p.Lesson.Prediction)
	}

	p.Router.Go("#lesson=delay&step=3")
	p.checkWithRate(0.0025)
	// The student moves on before the solver has answered, and later fails.
	p.Router.Go("#lesson=delay&step=2")
	p.browser.Wait(time.Second)
	p.Router.Go("#lesson=delay&step=3")
	p.checkWithRate(0.5)
	p.browser.Wait(time.Second)
	if check := p.Lesson.Checked(); check == nil || check.Shortfall == nil {
		t.Fatalf("a rate of 0.5 gets %+v", check)
	}
	p.reload()
	if check := p.Lesson.Checked(); check == nil || check.Shortfall != nil || p.Scenario().Learning.Eta.Value != 0.0025 {
		t.Errorf("the solution comes back as %+v, with the rate %v", check, p.Scenario().Learning.Eta)
	}
	p.Undo()
	if p.Lesson.Checked() != nil {
		t.Error("another setting is shown as solved")
	}
}

func TestAPredictionIsTestedOnTheRunThatWasSet(t *testing.T) {
	p := openTab(hosttest.NewBrowser(), "#lesson=timescales&step=3")
	next := p.Scenario()
	next.Delay.Rounds = 1
	p.Change(next)
	p.Lesson.Predict(2)
	if rounds := p.Scenario().Delay.Rounds; rounds != 50 {
		t.Errorf("the delay is %d, and the question was about 50", rounds)
	}
}

func TestAnswersThatStorageRefusesMakeTheBrowserAsk(t *testing.T) {
	p := openTab(hosttest.NewBrowser(), "#lesson=delay")
	p.browser.Quota = 0
	p.Lesson.Predict(1)
	if p.Saver.SafeToLeave() || p.Saver.Answers.Refusal() == nil {
		t.Error("an answer would be lost without a word")
	}
	p.browser.Quota = 1 << 20
	if asked := p.reload(); asked || !p.Saver.Answers.Answer(p.Lesson.Task(answers.Question)).Done() {
		t.Error("the answer was not saved once there was room")
	}
}
