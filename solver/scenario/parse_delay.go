package scenario

import (
	"cmp"
	"fmt"
	"slices"

	"polyplay/solver/delay"
	"polyplay/solver/internal/limit"
)

var delayFields = []string{"kind", "rounds", "max", "mean", "pattern"}

func (p *parser) delay() (delay.Spec, error) {
	var d delay.Spec
	given, err := p.object(delayFields, func(field string) (err error) {
		switch field {
		case "kind":
			var kind string
			kind, err = p.word()
			if d.Kind = delay.Kind(kind); err == nil && !slices.Contains(delay.Kinds(), d.Kind) {
				err = unknown("kind of delay", kind, delay.Kinds())
			}
		case "rounds", "max":
			d.Rounds, err = p.integer()
		case "mean":
			d.Mean, err = p.float()
		case "pattern":
			d.Pattern, err = p.pattern()
		}
		return err
	})
	if err = cmp.Or(err, given.require(delayFields, 1)); err != nil {
		return d, err
	}
	wanted := delayField(d.Kind)
	for _, field := range delayFields[1:] {
		switch {
		case field == wanted || !given.has(delayFields, field):
		case wanted == "":
			return d, at(field, fmt.Errorf("the kind %q takes no other field", d.Kind))
		default:
			return d, at(field, fmt.Errorf("the kind %q takes %q instead", d.Kind, wanted))
		}
	}
	if wanted != "" && !given.has(delayFields, wanted) {
		return d, at(wanted, errMissing)
	}
	return d, nil
}

func (p *parser) pattern() (pattern []int, err error) {
	err = p.list(func(length int) error {
		p.scripted++
		return cmp.Or(limit.CheckPattern(length), limit.CheckTotalPattern(p.scripted))
	}, func() error {
		rounds, err := p.integer()
		pattern = append(pattern, rounds)
		return err
	})
	return pattern, err
}
