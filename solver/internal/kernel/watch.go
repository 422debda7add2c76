package kernel

import (
	"math"
	"slices"
)

// watch lets the module rule out, at little cost, that a round has reached a
// tolerance: it is enough that one player, the witness, is far from it.
type watch struct {
	// active is 1 for as long as the module is to watch.
	active int
	// circle lists the witness's neighbours, and then the witness.
	circle []*Player
	// panels holds the witness's panels.
	panels []panel
	// slack is more than rounding can add to the witness's gap, and threshold
	// is above the tolerance by that much.
	slack, threshold float64
	// sharpness is 1/τ, kept finite.
	sharpness float64
}

// PlayWhileAbove is Play, but may stop after any round, and does stop after one
// in which the witness's QRE gap at π is below the tolerance. It reports whether
// the gap is known not to be below the tolerance in the last round played.
func (e *Engine) PlayWhileAbove(from, rounds, witness int, tolerance float64) (above bool) {
	if !e.accelerated(rounds) {
		e.Play(from, 1)
		return false
	}
	w := &e.watch
	if len(w.circle) == 0 || w.circle[len(w.circle)-1] != &e.Players[witness] {
		e.setWitness(witness)
	}
	w.active, w.threshold = 1, tolerance*(1+1e-9)+w.slack
	e.Play(from, rounds)
	above, w.active = w.active == 1, 0
	return above
}

func (e *Engine) setWitness(witness int) {
	w := &e.watch
	w.panels, w.circle = e.panelsOf(witness), slices.Grow(w.circle[:0], len(e.Players))
	for _, source := range w.panels[0].sources {
		if neighbour, first := slices.BinarySearch(e.First, int(source/8)); first {
			w.circle = append(w.circle, &e.Players[neighbour])
		}
	}
	norm := 0.0
	for _, p := range w.panels {
		for _, entry := range p.entries {
			norm = larger(norm, math.Abs(entry))
		}
	}
	// Payoffs are at most degree·norm, and τ times an entropy at most 8τ or so.
	// Each is a sum whose error grows with its number of terms.
	scale := float64(len(w.circle))*norm + 8*e.tau
	terms := len(w.panels[0].sources) + 2*(e.First[witness+1]-e.First[witness]) + 16
	w.slack = float64(terms)*0x1p-51*scale + 1e-290
	w.sharpness = min(1/math.Abs(e.tau), 1e300)
	w.circle = append(w.circle, &e.Players[witness])
}
