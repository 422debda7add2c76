package scenario

import (
	"errors"
	"strconv"
	"strings"
)

// FieldError is a fault in one field of a scenario.
type FieldError struct {
	// Path names the field as the file does: game.edges[2].payoff.
	Path string
	// Err is the cause, which reads on its own beside the field.
	Err error
}

func (e *FieldError) Error() string { return e.Path + ": " + e.Err.Error() }

// Unwrap returns the cause.
func (e *FieldError) Unwrap() error { return e.Err }

var (
	errNoPlayers = errors.New("a game needs at least one player")
	errNoActions = errors.New("a player needs at least one action")
	errMissing   = errors.New("missing")
)

// at puts a step in front of an error's path. Paths grow on the way out, so
// that a scenario without faults builds none.
func at(step string, err error) error {
	if err == nil {
		return nil
	}
	if _, broken := errors.AsType[*syntaxError](err); broken {
		return err
	}
	inner, ok := errors.AsType[*FieldError](err)
	if !ok {
		return &FieldError{step, err}
	}
	if !strings.HasPrefix(inner.Path, "[") {
		step += "."
	}
	return &FieldError{step + inner.Path, inner.Err}
}

func atIndex(index int, err error) error {
	if err == nil {
		return nil
	}
	return at("["+strconv.Itoa(index)+"]", err)
}

// checkEach returns the fault of the first item that has one.
func checkEach[T any](items []T, check func(T) error) (err error) {
	for i := 0; err == nil && i < len(items); i++ {
		err = atIndex(i, check(items[i]))
	}
	return err
}
