package scenario

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"polyplay/solver/internal/limit"
	"polyplay/solver/internal/number"
	"polyplay/solver/internal/text"
	"polyplay/solver/learn"
)

func validateTau(tau float64) error {
	if tau == 0 || tau >= minTau && tau <= maxTau {
		return nil
	}
	return fmt.Errorf("the temperature is %s, but must be 0 or from %s to %s",
		number.Format(tau), number.Format(minTau), number.Format(maxTau))
}

func validateRateChoice(r Rate) error {
	if r.Choice == Given || r.Choice == Auto || r.Choice == Proven {
		return nil
	}
	return unknownRate(string(r.Choice))
}

func validateEtaBar(r Rate) error {
	switch r.Choice {
	case Given:
		return within(r.Value, 0, maxRate)
	case Auto:
		return nil
	}
	return errEtaBar
}

func validateRule(rule learn.Rule) error {
	if rule == "" || rule.Validate() != nil {
		return text.Among("rule", rule, append(learn.Rules(), learn.Custom))
	}
	return nil
}

func unknownRate(word string) error {
	return fmt.Errorf("%s is not a rate; use a number (without quotes), %q or %q", text.Quote(word), Auto, Proven)
}

// validateCommonRate holds the common rate to the common rule, and to the own rule of any player who takes it.
func (s Scenario) validateCommonRate() error {
	if s.Learning.Eta.Choice != Given {
		return nil
	}
	rule := s.Learning.Rule
	taker := slices.IndexFunc(s.Players, func(p Player) bool { return p.Eta == 0 && p.Rule != "" && p.Rule.Info().Paper })
	if taker >= 0 {
		rule = s.Players[taker].Rule
	}
	return at("learning.eta", validateRate(s.Learning.Eta.Value, s.Learning.Tau, rule))
}

var errRateNotPositive = errors.New("a learning rate must be above 0")

func validateRate(eta, tau float64, rule learn.Rule) error {
	switch {
	case eta <= 0:
		return errRateNotPositive
	case eta*tau > 1 && rule.Info().Paper:
		return fmt.Errorf("η·τ must be at most 1, but η is %s and τ is %s; lower one of them",
			number.Format(eta), number.Format(tau))
	}
	return within(eta, 0, maxRate)
}

func validateVariations(runs []Variation) error {
	return cmp.Or(limit.CheckCompare(len(runs)), checkEach(runs, variationObject.check))
}

// validateCompare takes a scenario whose main run is valid, as is each field of the others by itself.
func (s Scenario) validateCompare() error {
	history := s.historyBytes()
	for i, v := range s.Compare {
		run := s.Vary(v)
		if err := cmp.Or(run.validateCommonRate(), run.validateFormula()); err != nil {
			return atIndex(i, err)
		}
		for player, p := range run.Players {
			if p.Eta == 0 {
				continue
			}
			if err := validateRate(p.Eta, run.Learning.Tau, run.RuleOf(player)); err != nil {
				return atIndex(i, fmt.Errorf("for %s, %w", p.label(), err))
			}
		}
		history += run.historyBytes()
	}
	if err := checkHistory(history); err != nil {
		return fmt.Errorf("over all runs, %w", err)
	}
	return nil
}

// historyBytes is the size of the payoffs that are on their way: each player keeps
// a vector for every round by which one can be late. The variables of a formula count too.
func (s Scenario) historyBytes() int64 {
	common, size := s.Delay.Longest(), int64(0)
	variables := s.Learning.typedVectors()
	for i, p := range s.Players {
		longest := common
		if p.Delay != nil {
			longest = p.Delay.Longest()
		}
		// The engine keeps actions in pairs.
		places := len(p.Actions) + len(p.Actions)%2
		size += int64(longest+1) * int64(places) * 8
		if s.RuleOf(i) == learn.Custom {
			size += int64(variables) * int64(len(p.Actions)) * 8
		}
	}
	return size
}

func checkHistory(size int64) error {
	if size > MaxHistoryBytes {
		return fmt.Errorf("the delay history would take %d MB, more than the limit of %d MB; "+
			"shorten the delay or use fewer actions", (size-1)>>20+1, MaxHistoryBytes>>20)
	}
	return nil
}
