// Package work bounds a search by its arithmetic and not by its time, so that
// the same question always gets the same answer.
package work

import (
	"context"
	"errors"
)

// ErrSpent reports a computation that was given up for its size.
var ErrSpent = errors.New("it needs too much arithmetic")

// betweenPolls is about a millisecond of work in a browser.
const betweenPolls = 200_000

// Budget counts down the work that is left, in multiplications or steps of a like cost.
type Budget struct{ left, nextPoll float64 }

// NewBudget returns a budget of so much work.
func NewBudget(work float64) *Budget { return &Budget{left: work, nextPoll: work} }

// Charge records work that was done.
func (b *Budget) Charge(work int) { b.left -= float64(work) }

// Poll returns ErrSpent or the context's error if the search must stop. It is
// cheap enough to call at every step.
func (b *Budget) Poll(ctx context.Context) error {
	if b.left > b.nextPoll {
		return nil
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	if b.left <= 0 {
		return ErrSpent
	}
	b.nextPoll = max(0, b.left-betweenPolls)
	return nil
}
