package main

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"polyplay/solver/delay"
	"polyplay/solver/internal/number"
	"polyplay/solver/internal/text"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
)

// value is one value of a setting.
type value struct {
	// written is the value as a CSV file holds it.
	written string
	apply   func(*scenario.Scenario)
}

// settings reads each setting that a flag or a sweep can give. Scenario.Validate holds the values to their limits.
var settings = map[string]func(typed string) (value, error){
	"tau": readTau, "eta": readEta, "etaBar": readEtaBar, "rounds": readRounds, "seed": readSeed, "delay": readDelay,
	"rule": readRule, "order": readOrder, "feedback": readFeedback, gameSeed: readGameSeed,
}

func readTau(typed string) (value, error) {
	tau, err := scenario.ParseNumber(typed)
	return value{number.Format(tau), func(s *scenario.Scenario) { s.Learning.Tau = tau }}, err
}

func readEta(typed string) (value, error) {
	if choice := scenario.RateChoice(typed); choice == scenario.Auto || choice == scenario.Proven {
		return value{typed, func(s *scenario.Scenario) { s.Learning.Eta = scenario.Rate{Choice: choice} }}, nil
	}
	eta, err := scenario.ParseNumber(typed)
	return value{number.Format(eta), func(s *scenario.Scenario) { s.Learning.Eta = scenario.Rate{Value: eta} }}, err
}

func readEtaBar(typed string) (value, error) {
	if scenario.RateChoice(typed) == scenario.Auto {
		return value{typed, func(s *scenario.Scenario) { s.Learning.EtaBar = nil }}, nil
	}
	etaBar, err := scenario.ParseNumber(typed)
	return value{number.Format(etaBar), func(s *scenario.Scenario) { s.Learning.EtaBar = &etaBar }}, err
}

func readRounds(typed string) (value, error) {
	rounds, err := wholeNumber(typed)
	return value{strconv.Itoa(rounds), func(s *scenario.Scenario) { s.Rounds = rounds }}, err
}

// wholeNumber reads a count. One that is beyond every limit stays so, without overflowing.
func wholeNumber(typed string) (int, error) {
	x, err := scenario.ParseNumber(typed)
	if err == nil && x != math.Trunc(x) {
		err = errors.New("it must be a whole number")
	}
	return int(max(-1, min(x, scenario.MaxRounds+1))), err
}

func readSeed(typed string) (value, error) {
	seed, err := strconv.ParseUint(typed, 10, 64)
	if err != nil {
		return value{}, errors.New("a seed is a whole number from 0 to 2⁶⁴ − 1")
	}
	return value{strconv.FormatUint(seed, 10), func(s *scenario.Scenario) { s.Seed = seed }}, nil
}

func readGameSeed(typed string) (value, error) {
	v, err := readSeed(typed)
	seed, _ := strconv.ParseUint(typed, 10, 64)
	v.apply = func(s *scenario.Scenario) {
		recipe := *s.Random
		recipe.Seed, s.Random = seed, &recipe
	}
	return v, err
}

func readRule(typed string) (value, error) {
	rule := learn.Rule(typed)
	err := text.Among("rule", rule, append(learn.Rules(), learn.Custom))
	return value{typed, func(s *scenario.Scenario) { s.Learning.Rule = rule }}, err
}

func readOrder(typed string) (value, error) {
	var order learn.Order
	err := order.UnmarshalText([]byte(typed))
	return value{typed, func(s *scenario.Scenario) { s.Learning.Order = order }}, err
}

func readFeedback(typed string) (value, error) {
	var feedback learn.Feedback
	err := feedback.UnmarshalText([]byte(typed))
	return value{typed, func(s *scenario.Scenario) { s.Learning.Feedback = feedback }}, err
}

// readDelay reads none, KIND:LENGTH, script:LENGTHS, or the length of a fixed delay alone.
func readDelay(typed string) (value, error) {
	kind, length, named := strings.Cut(typed, ":")
	prefix := kind + ":"
	if !named && number.Is(typed) {
		kind, length, prefix = string(delay.Fixed), typed, ""
	}
	spec := delay.Spec{Kind: delay.Kind(kind)}
	var written string
	err := text.Among("kind of delay", spec.Kind, delay.Kinds())
	switch {
	case err != nil:
	case typed == string(delay.None):
		written = typed
	case spec.Kind == delay.None || length == "":
		err = errors.New("write none, or a kind of delay with its length, as in fixed:10")
	case spec.Kind == delay.Poisson:
		spec.Mean, err = scenario.ParseNumber(length)
		written = prefix + number.Format(spec.Mean)
	case spec.Kind == delay.Script:
		spec.Pattern, err = wholeNumbers(length)
		written = prefix + strings.Trim(fmt.Sprint(spec.Pattern), "[]")
	default:
		spec.Rounds, err = wholeNumber(length)
		written = prefix + strconv.Itoa(spec.Rounds)
	}
	return value{written, func(s *scenario.Scenario) { s.Delay = spec }}, err
}

// wholeNumbers reads a list with commas or spaces between, which may stand in brackets.
func wholeNumbers(typed string) ([]int, error) {
	var list []int
	for _, word := range strings.FieldsFunc(typed, func(r rune) bool { return strings.ContainsRune("[, ]", r) }) {
		n, err := wholeNumber(word)
		if err != nil {
			return nil, err
		}
		list = append(list, n)
	}
	return list, nil
}
