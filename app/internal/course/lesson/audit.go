package lesson

import (
	"errors"
	"fmt"

	"polyplay/app/internal/play/workers"
)

// Finding is the result of one check of a lesson.
type Finding struct {
	// Step counts from 0, and Subject names what was checked in it.
	Step    int
	Subject string
	// Err is nil if all is well.
	Err error
}

// Audit checks that every claim holds, and that every challenge fails as it is set and passes with its solution.
// The findings that it returns are complete once the batch is no longer busy. It calls progress as they come in.
func (l Lesson) Audit(batch *workers.Batch, progress func()) []*Finding {
	var findings []*Finding
	for i, step := range l.Steps {
		expect := func(subject string) func(error) {
			finding := &Finding{Step: i, Subject: subject}
			findings = append(findings, finding)
			return func(err error) {
				finding.Err = err
				progress()
			}
		}
		if needed := step.neededVersion(); needed > l.Version {
			const old = "this step uses something new, so the lesson’s version must be %d"
			expect("the format")(sentence{fmt.Errorf(old, needed)})
		}
		for number, claim := range step.Claims {
			step.judgeClaim(batch, claim, expect(fmt.Sprintf("claim %d", number+1)))
		}
		if step.Challenge != nil {
			step.judgeAsSet(batch, expect("the challenge"))
			step.judgeSolution(batch, expect("the solution"))
		}
	}
	return findings
}

func (s Step) judgeClaim(batch *workers.Batch, claim Claim, done func(error)) {
	e, err := s.try(claim.Attempt)
	if err != nil {
		done(sentence{err})
		return
	}
	s.gatherEvidence(batch, e, claim.Moves, []Condition{claim.Condition}, done, claim.judge)
}

func (s Step) judgeAsSet(batch *workers.Batch, done func(error)) {
	s.Judge(batch, Attempt{}, func(shortfall error) {
		if shortfall == nil {
			done(sentence{errors.New("it is solved before the student does anything")})
		} else {
			done(nil)
		}
	})
}

func (s Step) judgeSolution(batch *workers.Batch, done func(error)) {
	solution := s.Solution()
	if solution.IsZero() {
		done(sentence{errors.New("none is given, so nothing shows that the challenge can be solved")})
		return
	}
	s.Judge(batch, solution, done)
}

// Solution returns the way to solve the step's challenge. Best responses need not be given, as they can be worked out.
func (s Step) Solution() Attempt {
	solution := s.Challenge.Solution
	if s.Kind() == BestResponses && solution.Marks == nil {
		solution.Marks = bestMarks(s.Scenario)
	}
	return solution
}
