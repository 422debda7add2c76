package scenario

import (
	"cmp"
	"fmt"

	"polyplay/solver/delay"
	"polyplay/solver/internal/limit"
	"polyplay/solver/internal/text"
)

var delayFields = []string{"kind", "rounds", "max", "mean", "pattern"}

func (p *parser) delay() (delay.Spec, error) {
	var d delay.Spec
	given, err := p.object(delayFields, func(field string) (err error) {
		switch field {
		case "kind":
			d.Kind, err = readWord[delay.Kind](p)
			err = cmp.Or(err, text.Among("kind of delay", d.Kind, delay.Kinds()))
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

func (p *parser) pattern() ([]int, error) {
	return readList(p, func(length int) error {
		p.scripted++
		return cmp.Or(limit.CheckPattern(length), limit.CheckTotalPattern(p.scripted))
	}, (*parser).integer)
}
