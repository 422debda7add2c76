package lesson

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"polyplay/app/internal/state"
	"polyplay/app/internal/words"
	"polyplay/solver/delay"
	"polyplay/solver/game"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
	"polyplay/wasm/protocol"
)

// Condition is a statement about a setting, or about the end of its run.
type Condition struct {
	// Of names a quantity or a property.
	Of      string `json:"of"`
	Iterate string `json:"iterate"`
	// Player and Action count from 1.
	Player int `json:"player"`
	Action int `json:"action"`
	// A quantity has bounds, which are inclusive, and a property has a value.
	AtLeast *float64 `json:"atLeast"`
	AtMost  *float64 `json:"atMost"`
	Is      string   `json:"is"`
	// Otherwise is what a student is told when the condition fails.
	Otherwise string `json:"otherwise"`
}

// Evidence is what conditions are judged on.
type Evidence struct {
	Scenario scenario.Scenario
	Outcome  protocol.Outcome
	Duel     protocol.DuelState
}

type quantity struct {
	name  string
	value func(Condition, Evidence) float64
}

var quantities = map[string]quantity{
	"kl": {"The KL divergence", func(c Condition, e Evidence) float64 {
		if !e.Outcome.HasKL {
			return math.NaN()
		}
		return c.measures(e).KL
	}},
	"qreGap": {"The QRE gap", func(c Condition, e Evidence) float64 { return c.measures(e).QREGap }},
	"neGap":  {"The NE gap", func(c Condition, e Evidence) float64 { return c.measures(e).NEGap }},
	"probability": {"The probability", func(c Condition, e Evidence) float64 {
		policy := e.Outcome.Strategies[iterates[c.Iterate]]
		if e.Duel.Opponent != nil {
			policy = game.Profile{nil, e.Duel.Opponent}
		}
		if c.Player < 1 || c.Player > len(policy) || c.Action < 1 || c.Action > len(policy[c.Player-1]) {
			return math.NaN()
		}
		return policy[c.Player-1][c.Action-1]
	}},
	"tau":      {"The temperature", func(_ Condition, e Evidence) float64 { return e.Scenario.Learning.Tau }},
	"eta":      {"The learning rate", func(_ Condition, e Evidence) float64 { return e.Outcome.Eta }},
	"etaBound": {"The proven rate", func(_ Condition, e Evidence) float64 { return e.Outcome.EtaBound }},
	"delay":    {"The delay", func(_ Condition, e Evidence) float64 { return e.Scenario.Delay.Gamma() }},
	"moves":    {"The number of moves", func(_ Condition, e Evidence) float64 { return float64(e.Duel.Moves) }},
	"earned":   {"Your total", func(_ Condition, e Evidence) float64 { return e.Duel.Earned }},
	"regret":   {"Your regret", func(_ Condition, e Evidence) float64 { return e.Duel.Regret }},
}

type property struct {
	name  string
	value func(Evidence) string
	// validate says why a value is one that the property never has.
	validate func(value string) error
}

func newProperty[Value ~string](name string, value func(Evidence) Value, known ...Value) *property {
	return &property{name, func(e Evidence) string { return string(value(e)) }, func(is string) error { return state.OneOf(Value(is), known...) }}
}

var properties = map[string]*property{
	"rule":      newProperty("The rule", func(e Evidence) learn.Rule { return e.Scenario.Learning.Rule }, learn.OMWU, learn.OMWU2, learn.MWU),
	"delayKind": newProperty("The kind of delay", func(e Evidence) delay.Kind { return e.Scenario.Delay.Kind }, delay.Kinds()...),
	"class": newProperty("The game", func(e Evidence) game.Class { return e.Outcome.Class },
		game.ZeroSum, game.ConstantSum, game.StrategicallyZeroSum, game.WeightedZeroSum, game.GeneralSum),
}

func (c Condition) measures(e Evidence) learn.Measures {
	return e.Outcome.Measures[iterates[c.Iterate]]
}

func (c Condition) validate() error {
	names := slices.AppendSeq(slices.Collect(maps.Keys(quantities)), maps.Keys(properties))
	slices.Sort(names)
	bounded := c.AtLeast != nil || c.AtMost != nil
	switch err := state.OneOf(c.Of, names...); {
	case err != nil:
		return at("of", err)
	case properties[c.Of] != nil && (c.Is == "" || bounded):
		return fmt.Errorf(`is: %s takes "is", and no bounds`, c.Of)
	case properties[c.Of] == nil && (c.Is != "" || !bounded):
		return fmt.Errorf(`atMost: %s takes "atLeast" or "atMost"`, c.Of)
	case properties[c.Of] != nil:
		return at("is", properties[c.Of].validate(c.Is))
	case c.AtLeast != nil && c.AtMost != nil && *c.AtLeast > *c.AtMost:
		return errors.New(`atLeast: it is above "atMost"`)
	}
	return at("iterate", validIterate(cmp.Or(c.Iterate, "last")))
}

// suits says why a condition is about a player or an action that the game does not have.
func (c Condition) suits(s scenario.Scenario) error {
	switch {
	case c.Of != "probability":
	case c.Player < 1 || c.Player > len(s.Players):
		return fmt.Errorf("player: it counts from 1, and the game has %s", words.Plural(len(s.Players), "player"))
	case c.Action < 1 || c.Action > len(s.Players[c.Player-1].Actions):
		return fmt.Errorf("action: it counts from 1, and the player has %s", words.Plural(len(s.Players[c.Player-1].Actions), "action"))
	}
	return nil
}

// Judge returns what the student is told about the first condition that fails, or nil if all hold.
func Judge(conditions []Condition, e Evidence) error {
	for _, c := range conditions {
		if err := c.validate(); err != nil {
			return err
		}
		if shortfall := c.shortfall(e); shortfall != "" {
			return errors.New(cmp.Or(c.Otherwise, shortfall))
		}
	}
	return nil
}

func (c Condition) shortfall(e Evidence) string {
	if p := properties[c.Of]; p != nil {
		if p.value(e) == c.Is {
			return ""
		}
		return fmt.Sprintf("%s is %s, and must be %s.", p.name, p.value(e), c.Is)
	}
	q := quantities[c.Of]
	switch value := q.value(c, e); {
	case math.IsNaN(value):
		return q.name + " does not exist for this game."
	case c.AtLeast != nil && value < *c.AtLeast:
		return fmt.Sprintf("%s is %s, and must be at least %s.", q.name, words.Number(value), words.Number(*c.AtLeast))
	case c.AtMost != nil && value > *c.AtMost:
		return fmt.Sprintf("%s is %s, and must be at most %s.", q.name, words.Number(value), words.Number(*c.AtMost))
	}
	return ""
}
