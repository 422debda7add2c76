package main

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"polyplay/solver/format"
	"polyplay/solver/internal/number"
	"polyplay/solver/internal/text"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
)

// typedRule holds the flags -formula and -set.
type typedRule struct {
	path string
	// swept has the parameters that flags give values to, and says of each whether -over does.
	swept map[string]bool
}

func (in *input) allowFormula() {
	in.typed.swept = map[string]bool{}
	in.flags.StringVar(&in.typed.path, "formula", "", "")
	in.flags.Func("set", "", func(typed string) error {
		name, given, found := strings.Cut(typed, "=")
		if name = strings.TrimSpace(name); !found || name == "" {
			return errors.New("write a parameter and its value, as in beta=0.5")
		}
		v, err := readParameter(name)(given)
		in.setParameter(name, v, false)
		return err
	})
}

// setParameter gives a parameter a value. A swept one needs one too, for the scenario to be valid.
func (in *input) setParameter(name string, v value, swept bool) {
	in.changes, in.typed.swept[name] = append(in.changes, v.apply), swept
}

func readParameter(name string) func(typed string) (value, error) {
	return func(typed string) (value, error) {
		x, err := scenario.ParseNumber(typed)
		set := func(s *scenario.Scenario) { s.Learning.Parameters = s.Learning.Parameters.With(name, x) }
		return value{number.Format(x), set}, err
	}
}

// loadFormula makes the formula of -formula the common rule. Other flags apply after it.
func (in *input) loadFormula(s *scenario.Scenario) error {
	if in.typed.path == "" {
		return nil
	}
	return in.readFile(in.typed.path, func(data []byte) error {
		lines, err := format.Text(data)
		if err == nil {
			s.Learning.Rule = learn.Custom
			s.Learning.Formula, err = learn.ParseFormula(lines)
		}
		return err
	})
}

// checkNames refuses a parameter that no run's formula reads, since a misspelt one would change nothing.
func (t typedRule) checkNames(s scenario.Scenario) error {
	var known []string
	for _, run := range s.Runs() {
		known = append(known, run.Learning.Formula.Parameters()...)
	}
	slices.Sort(known)
	known = slices.Compact(known)
	for _, name := range slices.Sorted(maps.Keys(t.swept)) {
		switch {
		case slices.Contains(known, name):
		case t.swept[name]:
			all := append(slices.Sorted(maps.Keys(settings)), known...)
			return usageError(fmt.Sprintf("%s cannot be swept; use %s", text.Quote(name), text.OneOf(all)))
		case len(known) == 0:
			return fmt.Errorf("-set %s: there is no formula with parameters", text.Brief(name))
		default:
			return fmt.Errorf("-set %s: the formula has no such parameter; use %s", text.Brief(name), text.OneOf(known))
		}
	}
	return nil
}
