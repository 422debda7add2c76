package repair

import (
	"math"
	"slices"
)

// negligible is the share of its scale below which a rate counts as 0.
const negligible = 1e-12

// variable is an action's probability, or its shortfall: how much less it earns than its player's tied actions.
type variable struct {
	player      *player
	action      int
	isShortfall bool
}

// force raises the probability of an action that a player does not play. The others adjust so that those who mix stay
// indifferent, and those who are not ignored take up any action that becomes as good as their own. These are the pivots
// of Lemke and Howson. It reports whether the path came to an end; if not, the move must be undone.
func (n *network) force(p *player, action int) (ended bool) {
	const mostSteps = 40
	n.reach(p)
	p.ignored = false
	p.free = append(p.free, action)
	forced := variable{player: p, action: action}
	rising := forced
	for range mostSteps {
		if !n.aim(rising) {
			return false
		}
		blocker, length := n.firstToVanish(forced)
		if blocker.player == nil {
			return false
		}
		n.advance(length)
		if blocker.exchange(forced) {
			return true
		}
		rising = blocker
		rising.isShortfall = !blocker.isShortfall
	}
	return false
}

// purify makes everyone in the cluster around a player play one action. Unlike a path it always succeeds, so it clears
// away a cluster that is too large or too nearly singular to move.
func (n *network) purify(root *player) {
	n.beginStep()
	n.gather(root)
	for _, p := range n.cluster.players {
		for _, action := range p.free[1:] {
			n.shift(p, action, -p.strategy[action])
		}
	}
	n.advance(1)
	for _, p := range n.cluster.players {
		p.free = p.free[:1]
		p.tied = append(p.tied[:0], p.free...)
	}
}

// firstToVanish returns the variable that first reaches 0 at the present rates, and the length of the step until then.
func (n *network) firstToVanish(forced variable) (first variable, length float64) {
	length = math.Inf(1)
	for _, p := range n.stepped {
		for _, action := range p.free {
			fall := -p.strategyRates[action]
			if fall > negligible && p.strategy[action] < length*fall {
				first, length = variable{p, action, false}, p.strategy[action]/fall
			}
		}
		if p.ignored {
			continue
		}
		for action, payoff := range p.payoffs {
			shortfall, fall := p.payoffs[p.tied[0]]-payoff, p.payoffRates[action]-p.payoffRates[p.tied[0]]
			// An action that already earns more blocks nothing, but the forced one ends the path from either side.
			if shortfall < 0 && p == forced.player && action == forced.action {
				shortfall, fall = -shortfall, -fall
			}
			blocks := fall > n.tolerance && shortfall >= -n.tolerance && shortfall < length*fall
			if blocks && !slices.Contains(p.tied, action) {
				first, length = variable{p, action, true}, shortfall/fall
			}
		}
	}
	return first, max(length, 0)
}

func (n *network) advance(length float64) {
	for _, p := range n.stepped {
		for action := range p.strategy {
			p.strategy[action] = max(0, p.strategy[action]+length*p.strategyRates[action])
			p.payoffs[action] += length * p.payoffRates[action]
		}
	}
}

// exchange holds a variable at 0, and lets the other one of its action rise. It reports whether the path ends instead,
// because every free action is tied again.
func (v variable) exchange(forced variable) (ended bool) {
	p := v.player
	isForced := p == forced.player && v.action == forced.action
	if v.isShortfall {
		p.tied = append(p.tied, v.action)
		if !isForced {
			p.free = append(p.free, v.action)
		}
		return isForced
	}
	p.strategy[v.action] = 0
	p.free = without(p.free, v.action)
	if len(p.free) == 1 {
		p.strategy[p.free[0]] = 1
	}
	if isForced {
		return true
	}
	p.tied = without(p.tied, v.action)
	if len(p.tied) == 0 {
		// The forced action has displaced all its player's others.
		p.tied = append(p.tied, p.free...)
		return true
	}
	return false
}
