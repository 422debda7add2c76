package scenario

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"polyplay/solver/delay"
	"polyplay/solver/game"
	"polyplay/solver/internal/limit"
	"polyplay/solver/internal/number"
	"polyplay/solver/internal/text"
	"polyplay/solver/wording"
)

// Validate returns a *FieldError for the first limit that s exceeds or the
// first part that contradicts another. It takes time linear in the size of s.
func (s Scenario) Validate() error {
	if err := documentObject.check(s); err != nil {
		return err
	}
	if err := cmp.Or(s.validateCommonRate(), s.validateFormula(), at("game.players", s.validatePlayers())); err != nil {
		return err
	}
	return cmp.Or(
		at("delay", checkHistory(s.historyBytes())), at("compare", s.validateCompare()), at("game.edges", s.validateEdges()),
	)
}

func within(x, least, most float64) error {
	if x >= least && x <= most {
		return nil
	}
	return fmt.Errorf("%s is outside the limits of %s to %s", number.Format(x), number.Format(least), number.Format(most))
}

func validateRounds(rounds int) error {
	switch {
	case rounds < 1:
		return errors.New("a run needs at least one round")
	case rounds > MaxRounds:
		return fmt.Errorf("more than the limit of %s rounds", wording.Count(MaxRounds))
	}
	return nil
}

// delayField names the field that holds the length of each kind of delay.
func delayField(kind delay.Kind) string {
	switch kind {
	case delay.Fixed:
		return "rounds"
	case delay.Uniform, delay.Permuted, delay.Adversarial:
		return "max"
	case delay.Poisson:
		return "mean"
	case delay.Script:
		return "pattern"
	default:
		return ""
	}
}

func validateDelay(d delay.Spec) error {
	field := delayField(d.Kind)
	switch {
	case d.Kind == "" || d.Kind == delay.None:
		return nil
	case field == "":
		return at("kind", text.Among("kind of delay", d.Kind, delay.Kinds()))
	case d.Kind == delay.Script:
		return at(field, validatePattern(d.Pattern))
	}
	return at(field, validateLateness(d.Gamma()))
}

func validateLateness(rounds float64) error {
	switch {
	case rounds < 0:
		return errors.New("a delay cannot be negative")
	case rounds > MaxDelay || math.IsNaN(rounds):
		return fmt.Errorf("a delay of %s is more than the limit of %s rounds",
			number.Format(rounds), wording.Count(MaxDelay))
	}
	return nil
}

func validatePattern(pattern []int) error {
	if len(pattern) == 0 {
		return errors.New("a script needs at least one delay")
	}
	check := func(rounds int) error { return validateLateness(float64(rounds)) }
	return cmp.Or(checkEach(pattern, check), limit.CheckPattern(len(pattern)))
}

func (s Scenario) validatePlayers() error {
	if len(s.Players) == 0 {
		return errNoPlayers
	}
	if err := limit.CheckPlayers(len(s.Players)); err != nil {
		return err
	}
	actions, scripted, names := 0, patternLength(&s.Delay), len(s.Title)+len(s.Notes)+len(s.Label)
	for _, v := range s.Compare {
		scripted += patternLength(v.Delay)
		names += len(v.Label)
	}
	for i, p := range s.Players {
		if err := p.validate(s.Learning); err != nil {
			return atIndex(i, err)
		}
		actions += len(p.Actions)
		scripted += patternLength(p.Delay)
		names += len(p.Name)
		for _, name := range p.Actions {
			names += len(name)
		}
		err := cmp.Or(limit.CheckTotalActions(actions), limit.CheckTotalPattern(scripted), limit.CheckTotalText(names))
		if err != nil {
			return err
		}
	}
	return nil
}

func patternLength(d *delay.Spec) int {
	if d == nil || d.Kind != delay.Script {
		return 0
	}
	return len(d.Pattern)
}

func (p Player) validate(common Learning) error {
	err := playerObject.check(p)
	if err == nil && p.Start != nil {
		err = at("start", p.validateStart())
	}
	if err == nil && p.Eta != 0 {
		err = at("eta", validateRate(p.Eta, common.Tau, cmp.Or(p.Rule, common.Rule)))
	}
	return err
}

func validateActions(names []string) error {
	if len(names) == 0 {
		return errNoActions
	}
	check := func(name string) error { return limit.CheckText(name, MaxNameLength) }
	return cmp.Or(checkEach(names, check), limit.CheckActions(len(names)))
}

func (p Player) validateStart() error {
	if len(p.Start) != len(p.Actions) {
		return p.misfit(len(p.Start), "number")
	}
	sum := 0.0
	for i, probability := range p.Start {
		if probability < 0 || math.IsNaN(probability) {
			return atIndex(i, errors.New("a probability must be from 0 to 1"))
		}
		sum += probability
	}
	if math.Abs(sum-1) > 1e-5 {
		return fmt.Errorf("the probabilities add up to %.6g, not 1", sum)
	}
	return nil
}

// misfit refuses a count of things that should match the player's actions.
func (p Player) misfit(count int, thing string) error {
	return fmt.Errorf("%s, but %s has %s",
		wording.Plural(count, thing), p.label(), wording.Plural(len(p.Actions), "action"))
}

func (p Player) label() string {
	if p.Name == "" {
		return "the unnamed player"
	}
	return text.Brief(p.Name)
}

func (s Scenario) validateEdges() error {
	if err := limit.CheckEdges(len(s.Edges)); err != nil {
		return err
	}
	players := len(s.Players)
	joined := make([]uint64, players*players/128+1) // a bit for each pair
	entries := 0
	for i, e := range s.Edges {
		if err := s.validateEdge(e); err != nil {
			return atIndex(i, err)
		}
		high := max(e.From, e.To)
		pair := high*(high-1)/2 + min(e.From, e.To)
		if joined[pair/64]&(1<<(pair%64)) != 0 {
			return atIndex(i, fmt.Errorf("%s and %s already have an edge; one edge holds both players' payoffs",
				s.Players[e.From].label(), s.Players[e.To].label()))
		}
		joined[pair/64] |= 1 << (pair % 64)
		entries += len(e.Payoff)*len(e.Payoff[0]) + len(e.Reverse)*len(e.Payoff)
		if err := limit.CheckEntries(entries); err != nil {
			return err
		}
	}
	return nil
}

func (s Scenario) validateEdge(e game.Edge) error {
	switch players := len(s.Players); {
	case e.From < 0 || e.From >= players:
		return at("from", noSuchPlayer(e.From, players))
	case e.To < 0 || e.To >= players:
		return at("to", noSuchPlayer(e.To, players))
	case e.From == e.To:
		return fmt.Errorf("%s is at both ends; an edge joins two different players", s.Players[e.From].label())
	}
	from, to := &s.Players[e.From], &s.Players[e.To]
	if err := validateMatrix(e.Payoff, from, to); err != nil || e.Reverse == nil {
		return at("payoff", err)
	}
	return at("reversePayoff", validateMatrix(e.Reverse, to, from))
}

func noSuchPlayer(index, players int) error {
	return fmt.Errorf("there is no player %d; players are numbered from 0 to %d", index, players-1)
}

func validateMatrix(m game.Matrix, owner, opponent *Player) error {
	if len(m) != len(owner.Actions) {
		return owner.misfit(len(m), "row")
	}
	for r, row := range m {
		if len(row) != len(opponent.Actions) {
			return atIndex(r, opponent.misfit(len(row), "column"))
		}
		for c, entry := range row {
			if !(entry >= -MaxPayoff && entry <= MaxPayoff) {
				return atIndex(r, atIndex(c, limit.CheckPayoff(entry)))
			}
		}
	}
	return nil
}
