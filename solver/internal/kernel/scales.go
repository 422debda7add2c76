package kernel

import (
	"unsafe"

	"polyplay/solver/game"
	"polyplay/solver/internal/simplex"
)

// Scales weighs a vector for each player at once, which is most of the work of
// any measure.
type Scales struct {
	Players []simplex.Weights
	// tau is the module's argument.
	tau float64
}

// NewScales returns scales that read x and write terms, which have the same shape.
func NewScales(x, terms game.Profile) *Scales {
	s := &Scales{Players: make([]simplex.Weights, len(x))}
	for i := range x {
		s.Players[i] = simplex.Weights{X: x[i], Terms: terms[i][:len(x[i])]}
	}
	return s
}

// Weigh weighs every player's vector at a positive τ.
func (s *Scales) Weigh(tau float64) {
	if run != nil && len(s.Players) > 0 {
		s.tau = tau
		call(weighTask, unsafe.Pointer(s))
		return
	}
	for i := range s.Players {
		s.Players[i].Weigh(tau)
	}
}
