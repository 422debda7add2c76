package learn

import (
	"fmt"
	"slices"

	"polyplay/solver/internal/text"
)

// Order says whether players update at once or one after another.
type Order int

// The orders.
const (
	// Together forms every payoff vector of round t from everyone's π̄ᵗ.
	Together Order = iota
	// InTurn lets players go in list order. Each meets π̄ᵗ⁺¹ of those who have gone, and π̄ᵗ of the rest.
	InTurn
)

var orderWords = []string{Together: "together", InTurn: "in-turn"}

// Orders lists the orders.
func Orders() []Order { return []Order{Together, InTurn} }

// String returns the word that a scenario file uses.
func (o Order) String() string { return wordOf(o, orderWords) }

// MarshalText implements encoding.TextMarshaler.
func (o Order) MarshalText() ([]byte, error) { return []byte(o.String()), nil }

// UnmarshalText implements encoding.TextUnmarshaler.
func (o *Order) UnmarshalText(word []byte) error {
	return readWord(o, "order", string(word), orderWords)
}

// Validate returns an error if there is no such order.
func (o Order) Validate() error { return readWord(&o, "order", o.String(), orderWords) }

// Feedback says what a player's payoff vector is made from.
type Feedback int

// The kinds of feedback.
const (
	// Exact is the expected payoff of each action against the others' mixed strategies.
	Exact Feedback = iota
	// Actions is the payoff of each action against one action drawn from each of the others.
	Actions
	// Bandit is an estimate from the player's own drawn action, and its payoff, alone.
	Bandit
)

var feedbackWords = []string{Exact: "exact", Actions: "actions", Bandit: "bandit"}

// Feedbacks lists the kinds of feedback.
func Feedbacks() []Feedback { return []Feedback{Exact, Actions, Bandit} }

// String returns the word that a scenario file uses.
func (f Feedback) String() string { return wordOf(f, feedbackWords) }

// MarshalText implements encoding.TextMarshaler.
func (f Feedback) MarshalText() ([]byte, error) { return []byte(f.String()), nil }

// UnmarshalText implements encoding.TextUnmarshaler.
func (f *Feedback) UnmarshalText(word []byte) error {
	return readWord(f, "feedback", string(word), feedbackWords)
}

// Validate returns an error if there is no such feedback.
func (f Feedback) Validate() error { return readWord(&f, "feedback", f.String(), feedbackWords) }

func wordOf[T Order | Feedback](value T, words []string) string {
	if value < 0 || int(value) >= len(words) {
		return fmt.Sprint(int(value))
	}
	return words[value]
}

func readWord[T Order | Feedback](value *T, what, word string, words []string) error {
	if index := slices.Index(words, word); index >= 0 {
		*value = T(index)
	}
	return text.Among(what, word, words)
}
