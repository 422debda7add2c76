package scenario

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"polyplay/solver/game"
	"polyplay/solver/internal/limit"
	"polyplay/solver/internal/text"
	"polyplay/solver/learn"
)

// These tables are the file format. A check that takes two fields or more is in Scenario.Validate.
var (
	documentObject = objectOf[Scenario](slices.Concat([]field{
		{name: "format", kind: merged((*parser).format, (*writer).format, nil)},
		{name: "version", kind: merged((*parser).version, (*writer).formatVersion, nil)},
		{name: "title", kind: userText(MaxTitleLength)},
		{name: "notes", kind: userText(MaxNotesLength), since: 2},
		{name: "game", kind: versioned(merged((*parser).game, (*writer).game, nil), gameVersion)},
		{name: "label", kind: userText(MaxNameLength), since: 2},
	}, settingsObject.fields, []field{
		{name: "compare", kind: compareKind, since: 2},
		{name: "view", kind: viewObject.kind(), since: 2},
	}))

	settingsObject = objectOf[Scenario]([]field{
		{name: "learning", kind: mainLearningKind, always: true},
		{name: "delay", kind: delayKind, always: true},
		{name: "seed", kind: seedKind, always: true},
		{name: "rounds", kind: kindOf((*parser).integer, (*writer).integer, validateRounds), always: true},
		{name: "tolerance", kind: numberWithin(0, maxRate)},
	})

	// Each of these is a field of both Learning and Variation.
	learningObject = objectOf[Variation]([]field{
		{name: "rule", kind: ruleKind},
		{name: "tau", kind: kindOf((*parser).float, (*writer).float, validateTau)},
		{name: "eta", kind: kindOf((*parser).rate, (*writer).rate, validateRateChoice)},
		{
			name: "etaBar", kind: kindOf((*parser).etaBar, (*writer).rate, validateEtaBar),
			apply: applyEtaBar, differ: differInEtaBar,
		},
		{name: "order", kind: choice((*learn.Order).UnmarshalText), since: 2},
		{name: "feedback", kind: choice((*learn.Feedback).UnmarshalText), since: 2},
		{
			name: "formula", kind: kindOf((*parser).formula, (*writer).formula, validateFormulaText), since: 3,
			apply: applyFormula, differ: differInFormula,
		},
		{
			name: "parameters", kind: kindOf((*parser).parameters, (*writer).parameters, validateParameters), since: 3,
			apply: applyParameters, differ: differInParameters,
		},
	})

	variationObject = objectOf[Variation]([]field{
		{name: "label", kind: userText(MaxNameLength)},
		{name: "learning", kind: leftOutIf(learningObject.kind(), keepsLearning)},
		{name: "delay", kind: delayKind},
		{name: "seed", kind: seedKind},
	})

	playerObject = objectOf[Player]([]field{
		{name: "name", kind: userText(MaxNameLength), always: true},
		{name: "actions", kind: kindOf((*parser).actionNames, (*writer).texts, validateActions), required: true},
		{name: "x", in: "Position", kind: coordinate(func(p *Point) *float64 { return &p.X })},
		{name: "y", in: "Position", kind: coordinate(func(p *Point) *float64 { return &p.Y })},
		{name: "start", kind: kindOf((*parser).start, (*writer).floats, nil)},
		{name: "rule", kind: ruleKind, since: 2},
		{name: "eta", kind: kindOf((*parser).ownRate, (*writer).float, nil)},
		{name: "delay", kind: delayKind},
	})

	recipeObject = objectOf[game.Random]([]field{
		{name: "graph", kind: oneOf("graph", game.Graphs()), always: true},
		{name: "players", kind: integerKind, required: true},
		{name: "actions", kind: integerKind, required: true},
		{name: "degree", in: "-", kind: leftOutIf(degreeKind, func(r game.Random) bool { return r.Graph != game.Regular })},
		{name: "seed", kind: seedKind, always: true},
	})

	viewObject = objectOf[View]([]field{
		{name: "show", kind: versioned(kindOf((*parser).parts, (*writer).texts, validateParts), partsVersion)},
		{name: "measure", kind: oneOf("measure", measureNames)},
		{name: "iterate", kind: oneOf("iterate", iterateNames)},
		{name: "strategies", kind: oneOf("tab", strategiesNames)},
		{name: "figure", kind: oneOf("figure", Figures())},
		{name: "xRange", kind: axis(0, MaxRounds)},
		{name: "yRange", kind: axis(-math.MaxFloat64, math.MaxFloat64)},
	})
)

var (
	delayKind   = kindOf((*parser).delay, (*writer).delay, validateDelay)
	integerKind = kindOf((*parser).integer, (*writer).integer, nil)
	degreeKind  = merged(func(p *parser, r *game.Random) (err error) {
		r.Degree, err = p.integer()
		return err
	}, func(w *writer, r game.Random) { w.integer(r.Degree) }, nil)
	seedKind = kindOf((*parser).seed, (*writer).seed, nil)
	ruleKind = versioned(kindOf((*parser).rule, writeWord[learn.Rule], validateRule), ruleVersion)

	compareKind = versioned(kindOf((*parser).compare, (*writer).compare, validateVariations),
		func(runs []Variation) int { return variationObject.version(runs...) })

	// The main run's learning stands in the file as a variation of the defaults.
	mainLearningKind = versioned(merged(
		func(p *parser, l *Learning) error {
			var v Variation
			err := learningObject.read(p, &v)
			*l = v.changed(*l)
			return err
		},
		func(w *writer, l Learning) { learningObject.write(w, difference(Learning{}, l, w.version)) },
		func(l Learning) error {
			return cmp.Or(at("rule", validateRule(l.Rule)), learningObject.check(difference(Learning{}, l, 0)))
		},
	), func(l Learning) int { return learningObject.version(difference(Learning{}, l, 0)) })
)

func ruleVersion(rule learn.Rule) int {
	switch {
	case rule.Info().Paper:
		return 1
	case rule == learn.Custom:
		return 3
	}
	return 2
}

func gameVersion(s Scenario) int { return playerObject.version(s.Players...) }

func keepsLearning(v Variation) bool {
	return v == Variation{Label: v.Label, Delay: v.Delay, Seed: v.Seed}
}

func userText(most int) kind {
	return kindOf(func(p *parser) (string, error) { return p.name(most) }, (*writer).text,
		func(s string) error { return limit.CheckText(s, most) })
}

func numberWithin(least, most float64) kind {
	return kindOf((*parser).float, (*writer).float, func(x float64) error { return within(x, least, most) })
}

func oneOf[S ~string](what string, known []S) kind {
	return kindOf(readWord[S], writeWord[S], func(word S) error { return text.Among(what, word, known) })
}

// choice is for a number that stands in the file as a word.
func choice[T interface {
	fmt.Stringer
	Validate() error
}](unmarshal func(*T, []byte) error) kind {
	return merged(func(p *parser, option *T) error {
		word, err := readWord[string](p)
		return cmp.Or(err, unmarshal(option, []byte(word)))
	}, func(w *writer, option T) { w.text(option.String()) }, T.Validate)
}

func coordinate(of func(*Point) *float64) kind {
	const far = 1e6
	return merged(func(p *parser, point *Point) (err error) {
		*of(point), err = p.float()
		return err
	}, func(w *writer, p Point) { w.float(*of(&p)) }, func(p Point) error { return within(*of(&p), -far, far) })
}

func (p *parser) format(*Scenario) error {
	name, err := readWord[string](p)
	if err == nil && name != formatName {
		err = fmt.Errorf("%s is not %q, so this is not a Polyplay scenario", text.Quote(name), formatName)
	}
	return err
}

// version leaves one that is too new to scanner.file.
func (p *parser) version(*Scenario) error {
	version, err := p.integer()
	if err == nil && version < 1 {
		err = errors.New("versions start at 1")
	}
	return err
}
