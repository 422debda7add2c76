package scenario

import (
	"cmp"
	"encoding/json"
	"errors"
	"maps"
	"slices"
	"strings"

	"polyplay/solver/internal/formula"
	"polyplay/solver/internal/limit"
	"polyplay/solver/internal/text"
	"polyplay/solver/learn"
)

// Parameters holds the values of a formula's parameters. It is never changed, and its zero value has none.
type Parameters struct {
	// values is a pointer so that a Learning can still be compared with ==.
	values *map[string]float64
}

// Values returns a map of the caller's own.
func (p Parameters) Values() map[string]float64 {
	values := map[string]float64{}
	if p.values != nil {
		maps.Copy(values, *p.values)
	}
	return values
}

// With returns the parameters with one added or changed.
func (p Parameters) With(name string, value float64) Parameters {
	values := p.Values()
	values[name] = value
	return Parameters{&values}
}

// MarshalJSON implements json.Marshaler.
func (p Parameters) MarshalJSON() ([]byte, error) { return json.Marshal(p.values) }

// UnmarshalJSON implements json.Unmarshaler.
func (p *Parameters) UnmarshalJSON(data []byte) error {
	p.values = nil
	return json.Unmarshal(data, &p.values)
}

func (p Parameters) names() []string { return slices.Sorted(maps.Keys(p.Values())) }

// ActiveFormula returns the formula with its parameters, or nil if no player follows it.
func (s Scenario) ActiveFormula() *learn.Formula {
	if !slices.Contains(s.rulesInUse(), learn.Custom) {
		return nil
	}
	return s.Learning.Formula.With(s.Learning.Parameters.Values())
}

// formula reads a list of lines, or one text with line breaks.
func (p *parser) formula() (learn.Formula, error) {
	line := func(p *parser) (string, error) { return p.name(limit.FormulaText) }
	lines, err := []string{""}, error(nil)
	if p.peek() == '"' {
		lines[0], err = line(p)
	} else {
		lines, err = readList(p, limit.CheckFormulaLines, line)
	}
	if err != nil {
		return learn.Formula{}, err
	}
	f, err := learn.ParseFormula(strings.Join(lines, "\n"))
	if err != nil {
		return learn.Formula{}, err
	}
	return *f, nil
}

func (w *writer) formula(f learn.Formula) {
	lines := strings.Split(f.String(), "\n")
	w.lines("  ", len(lines), func(i int) { w.text(lines[i]) })
}

func validateFormulaText(f learn.Formula) error {
	if f.String() == "" {
		return errMissing
	}
	return nil
}

func (p *parser) parameters() (all Parameters, err error) {
	err = p.members(func(name string) error {
		if _, seen := all.Values()[name]; seen {
			return errors.New("given twice")
		}
		if p.takeWord("null") {
			return nil
		}
		value, err := p.float()
		all = all.With(strings.Clone(name), value)
		return cmp.Or(err, limit.CheckParameters(len(*all.values)))
	})
	return all, err
}

func (w *writer) parameters(p Parameters) {
	w.syntax("{")
	for i, name := range p.names() {
		if i > 0 {
			w.syntax(", ")
		}
		w.text(name)
		w.syntax(": ").float((*p.values)[name])
	}
	w.syntax("}")
}

func validateParameters(p Parameters) error {
	for _, name := range p.names() {
		err := cmp.Or(limit.CheckText(name, MaxNameLength), formula.CheckParameterName(name))
		if err := cmp.Or(err, within((*p.values)[name], -maxRate, maxRate)); err != nil {
			return at(text.Brief(name), err)
		}
	}
	return limit.CheckParameters(len(p.names()))
}

func applyFormula(l *Learning, v Variation) { l.Formula = v.Formula }

func differInFormula(v *Variation, from, to Learning) {
	if from.Formula.String() != to.Formula.String() {
		v.Formula = to.Formula
	}
}

func applyParameters(l *Learning, v Variation) {
	for name, value := range v.Parameters.Values() {
		l.Parameters = l.Parameters.With(name, value)
	}
}

func differInParameters(v *Variation, from, to Learning) {
	before := from.Parameters.Values()
	for name, value := range to.Parameters.Values() {
		if old, ok := before[name]; !ok || old != value {
			v.Parameters = v.Parameters.With(name, value)
		}
	}
}

// validateFormula refuses a run that needs a formula, or a value for one of its parameters, and lacks it.
func (s Scenario) validateFormula() error {
	l := s.Learning
	err := at("learning.parameters", limit.CheckParameters(len(l.Parameters.names())))
	if err == nil && (l.Rule == learn.Custom || slices.Contains(s.rulesInUse(), learn.Custom)) {
		err = at("learning.formula", l.Formula.With(l.Parameters.Values()).Validate())
	}
	return err
}

// typedVectors returns how many vectors a player keeps who follows the formula.
func (l Learning) typedVectors() int {
	program, err := formula.Parse(l.Formula.String())
	if err != nil {
		return 0
	}
	return program.Vectors()
}
