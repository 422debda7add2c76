package scenario

import (
	"cmp"
	"errors"
	"fmt"

	"polyplay/solver/internal/limit"
	"polyplay/solver/internal/text"
	"polyplay/solver/learn"
)

var variationFields = []string{"label", "learning", "delay", "seed"}

func (p *parser) compare() (variations []Variation, err error) {
	err = p.list(limit.CheckCompare, func() error {
		v, err := p.variation()
		variations = append(variations, v)
		return err
	})
	return variations, err
}

func (p *parser) variation() (v Variation, err error) {
	_, err = p.object(variationFields, func(field string) (err error) {
		switch field {
		case "label":
			v.Label, err = p.name(MaxNameLength)
		case "learning":
			err = p.learning(&v)
		case "delay":
			v.Delay, err = present(p.delay())
		case "seed":
			v.Seed, err = present(p.seed())
		}
		return err
	})
	return v, err
}

// present makes a value that was read into an optional one.
func present[T any](value T, err error) (*T, error) { return &value, err }

var learningFields = []string{"rule", "tau", "eta", "etaBar", "order", "feedback"}

// learning reads the fields that are there into v. The main run's are a variation of the defaults.
func (p *parser) learning(v *Variation) error {
	_, err := p.object(learningFields, func(field string) (err error) {
		switch field {
		case "rule":
			v.Rule, err = p.rule()
		case "tau":
			v.Tau, err = present(p.float())
		case "eta":
			v.Eta, err = present(p.rate())
		case "etaBar":
			v.EtaBar, err = present(p.etaBar())
		case "order":
			v.Order, err = present(choice(p, "order", learn.Orders()))
		case "feedback":
			v.Feedback, err = present(choice(p, "feedback", learn.Feedbacks()))
		}
		return err
	})
	return err
}

func (p *parser) rule() (learn.Rule, error) {
	word, err := p.word()
	return learn.Rule(word), cmp.Or(err, validateRule(learn.Rule(word)))
}

func (p *parser) rate() (Rate, error) {
	if p.peek() != '"' {
		value, err := p.float()
		return Rate{Value: value}, err
	}
	word, err := p.word()
	if err == nil && RateChoice(word) == Given {
		err = unknownRate(word)
	}
	return Rate{Choice: RateChoice(word)}, err
}

var errEtaBar = errors.New(`use a number (without quotes), or "auto" for the rule's own formula`)

func (p *parser) etaBar() (Rate, error) {
	quoted := p.peek() == '"'
	rate, err := p.rate()
	if _, broken := errors.AsType[*syntaxError](err); quoted && !broken && rate.Choice != Auto {
		err = fmt.Errorf("%s is not a rate; %w", text.Quote(string(rate.Choice)), errEtaBar)
	}
	return rate, err
}

// choice reads the word of one of the options.
func choice[T learn.Order | learn.Feedback](p *parser, what string, options []T) (T, error) {
	word, err := p.word()
	words := make([]string, len(options))
	for i, option := range options {
		words[i] = fmt.Sprint(option)
		if words[i] == word {
			return option, err
		}
	}
	return 0, cmp.Or(err, unknown(what, word, words))
}
