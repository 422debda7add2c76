package delay

import "polyplay/solver/internal/rng"

// heldBack is the number of warm-up rounds, which reuse round 0's payoff, and
// so the number of payoffs that are pending ever after. Holding back all γ
// would force a fixed delay, and holding back none would force no delay.
func heldBack(longest int) int { return (longest + 1) / 2 }

// backlog holds the payoffs that a Permuted or Adversarial stream has yet to
// deliver. It knows a round by its remainder modulo γ+1.
type backlog struct {
	// pending has a place for each held round, and a last one for the newest.
	pending []int32
	// place says where in pending a round was put. It is stale once the round
	// is delivered.
	place []int32
	// now is the next round.
	now int32
}

func newBacklog(longest int) backlog {
	return backlog{pending: make([]int32, heldBack(longest)+1), place: make([]int32, longest+1)}
}

// reset sets up the end of the warm-up, with rounds 1…⌈γ/2⌉ pending.
func (b *backlog) reset() {
	clear(b.place)
	for at := range b.pending {
		b.now = int32((at + 1) % len(b.place))
		b.pending[at], b.place[b.now] = b.now, int32(at)
	}
}

// fill delivers one payoff a round: the one that is due, or else a random one
// if shuffled and the newest if not. Its choices are assignments, not branches,
// because they cannot be predicted.
func (b *backlog) fill(delays []int32, source *rng.Source, shuffled bool) {
	pending, place, now := b.pending, b.place, b.now
	period, newest := int32(len(place)), len(pending)-1
	for k := range delays {
		pending[newest] = now
		chosen := int32(newest)
		if shuffled {
			chosen = int32(source.Below(len(pending)))
		}
		due := now + 1 // Round t − γ has the remainder of round t + 1.
		if due == period {
			due = 0
		}
		if at := place[due]; pending[at] == due {
			chosen = at
		}
		age := now - pending[chosen]
		delays[k] = age + period&(age>>31)
		pending[chosen], place[now] = now, chosen
		now = due
	}
	b.now = now
}
