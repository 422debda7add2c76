package learn

import (
	"fmt"
	"slices"

	"polyplay/solver/game"
)

// Replies returns the strategies that one player chooses against payoff vectors that come from
// elsewhere, such as a person's moves: its start, and then its reply to each. Its delay is ignored.
//
// Deprecated: only the page needs this.
func Replies(p Player, tau float64, actions int, payoffs [][]float64) (game.Profile, error) {
	c, alone := Config{Tau: tau, Players: []Player{p}}, game.Game{Actions: []int{actions}}
	if err := c.validate(alone); err != nil {
		return nil, err
	}
	replies := game.Profile{make([]float64, actions)}
	p.firstStrategy(replies[0])
	s := seat{learner: c.newLearners(alone)[0], own: ownPlay{policy: slices.Clone(replies[0])}}
	s.learner.reset(&s.own)
	for index := 0; index < len(payoffs) && s.own.failure == nil; index++ {
		g := payoffs[index]
		if len(g) != actions {
			return nil, fmt.Errorf("payoff vector %d has %d entries, but there are %d actions", index+1, len(g), actions)
		}
		s.own.before, s.own.played, s.own.next = slices.Clone(s.own.policy), replies[index], slices.Clone(replies[index])
		s.learn(index+1, 0, g)
		replies = append(replies, s.own.next)
	}
	if s.own.failure != nil {
		return nil, p.stopError(0, &s.own)
	}
	return replies, nil
}
