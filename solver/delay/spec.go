// Package delay decides when each payoff reaches its player.
package delay

// Kind names a way in which feedback is late.
type Kind string

// The kinds of delay.
const (
	None        Kind = "none"
	Fixed       Kind = "fixed"
	Uniform     Kind = "uniform"
	Poisson     Kind = "poisson"
	Permuted    Kind = "permuted"
	Adversarial Kind = "adversarial"
	Script      Kind = "script"
)

// Spec describes one player's delays. The zero value is no delay.
type Spec struct {
	Kind Kind
	// Rounds is the length of a Fixed delay, and the longest Uniform,
	// Permuted or Adversarial one.
	Rounds int
	// Mean is the mean of a Poisson delay.
	Mean float64
	// Pattern is the list of delays that a Script repeats.
	Pattern []int
}
