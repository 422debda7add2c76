// Package repair finds a Nash equilibrium of a large, sparse network by local search.
//
// A player is upset if it has a better action. A move forces an action on an upset player or on one nearby, and follows
// a short path of pivots from there. It is kept if, by and large, fewer players are upset afterwards. Nothing promises
// that this ends, but a move costs the same in a network of any size.
package repair

import (
	"context"
	"math"
	"slices"

	"polyplay/solver/game"
	"polyplay/solver/internal/simplex"
	"polyplay/solver/internal/work"
)

// These were chosen by trials on random networks. A newly upset player costs 1.
const (
	// mixingCost, for each action beyond a player's first, keeps the clusters small.
	mixingCost = 0.35
	// An upset player costs more with each turn that it has waited, which leads out of dead ends, and with each turn
	// that it has had of late, which stops a few players from passing the trouble round for ever.
	waitingCost, troubleCost = 0.008, 0.0007
	// memory is the number of turns for each player after which all trouble is halved.
	memory = 20
	// patience is the number of turns after which a player has waited too long for any path to help.
	patience = 1000
	// temperature is the mean rise in cost that a move may bring and still be kept.
	temperature = 0.05
	// muchTrouble raises it by 1, and twice as much by 4. A few costly players could otherwise bar every way out.
	muchTrouble = 5000
)

// Search returns the probabilities of all actions in a profile in which nobody can gain more than the tolerance. It
// begins with each player's action in start, and fails only if the budget is spent or the context ends.
func Search(ctx context.Context, g game.Game, start []int, tolerance float64, budget *work.Budget) ([]float64, error) {
	s := search{network: newNetwork(g, start, tolerance, budget)}
	for {
		for _, p := range s.players {
			s.recount(p)
			s.enqueue(p)
		}
		if len(s.queue) == 0 {
			return s.policy(), nil
		}
		for len(s.queue) > 0 {
			if err := budget.Poll(ctx); err != nil {
				return nil, err
			}
			s.visit(s.source.Below(len(s.queue)))
		}
	}
}

type search struct {
	*network
	// queue holds every upset player, and some that have since become content.
	queue []*player
	turns int
}

func (s *search) enqueue(p *player) {
	if !p.queued && s.isUpset(&p.stance) {
		p.queued = true
		s.queue = append(s.queue, p)
	}
}

// visit gives a turn to the player at a place in the queue, or lets it go if it is content.
func (s *search) visit(place int) {
	p := s.queue[place]
	s.budget.Charge(30 + 2*len(p.strategy))
	if !s.isUpset(&p.stance) {
		last := len(s.queue) - 1
		s.queue[place] = s.queue[last]
		s.queue = s.queue[:last]
		p.queued, p.waited = false, 0
		return
	}
	s.beginMove()
	if s.tryToHelp(p) {
		for _, reached := range s.moved {
			s.enqueue(reached)
		}
	} else {
		s.undoMove()
	}
	s.countTurn(p)
}

// tryToHelp makes a move for an upset player, and reports whether to keep it. Every fifth forces its best response, and
// the others any action on a player at most two edges away.
func (s *search) tryToHelp(p *player) (keep bool) {
	if p.waited == patience {
		p.waited = 0
		s.purify(p)
		return true
	}
	heat := float64(p.trouble) / muchTrouble
	action := slices.Index(p.payoffs, simplex.Max(p.payoffs))
	if p.waited%5 > 0 {
		for range s.source.Below(3) {
			p = p.sides[s.source.Below(len(p.sides))].neighbour
		}
		action = s.source.Below(len(p.strategy))
	}
	// This is the rule of Metropolis.
	allowed := -(temperature + heat*heat) * math.Log(1-s.source.Float64())
	return !slices.Contains(p.free, action) && s.force(p, action) && s.riseInCost() <= allowed
}

// riseInCost compares the players that the last move reached with how they stood before.
func (s *search) riseInCost() float64 {
	rise := 0.0
	for _, p := range s.moved {
		rise += mixingCost * float64(len(p.free)-len(p.before.free))
		cost := 1 + waitingCost*float64(p.waited) + troubleCost*float64(p.trouble)
		if s.isUpset(&p.stance) {
			rise += cost
		}
		if s.isUpset(&p.before) {
			rise -= cost
		}
	}
	return rise
}

func (s *search) countTurn(p *player) {
	p.waited++
	p.trouble++
	s.turns++
	if s.turns%(memory*len(s.players)) == 0 {
		for _, each := range s.players {
			each.trouble /= 2
		}
	}
}
