package scenario

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"polyplay/solver/internal/limit"
	"polyplay/solver/internal/text"
)

// formatName is what a file calls its format.
const formatName = "polyplay"

// Version is the newest version of the file format. A scenario is written in the oldest that can hold it.
const Version = 2

// Parse reads a scenario file, fills in the defaults and validates the result.
// A fault in a field is a *FieldError.
func Parse(data []byte) (Scenario, error) { return Merge(New(nil, nil), data) }

// Merge returns s with the fields of a JSON object in place of its own, and validates
// the result. In "learning" and "view", the fields that are left out are kept.
func Merge(s Scenario, fields []byte) (Scenario, error) {
	source, err := text.Decode(fields, MaxFileBytes)
	if err != nil {
		return Scenario{}, err
	}
	p := parser{scanner: scanner{text: source}, scenario: s}
	if err := p.document(); err != nil {
		// A newer file may well have fields that this release does not know.
		if s, found := topField(source, "version"); found {
			if v, bad := s.integer(); bad == nil && v > Version {
				err = at("version", checkVersion(v))
			}
		}
		return Scenario{}, err
	}
	return p.finish()
}

// parser reads a scenario in two steps. The first reads everything but the
// payoffs, which it only counts; they are converted once nothing can be refused.
type parser struct {
	scanner
	scenario Scenario
	// hasGame says that the text gives a game, whose edges are outlined.
	hasGame bool
	edges   []edgeOutline
	// Running totals, held to the limits.
	actions, starts, rows, entries, scripted, names int
}

var documentFields = []string{
	"game", "format", "version", "title", "notes", "label", "learning", "delay", "seed", "rounds", "tolerance",
	"compare", "view",
}

func (p *parser) document() error {
	if p.peek(); p.offset == len(p.text) {
		return errors.New("the file is empty")
	}
	given, err := p.object(documentFields, p.documentField)
	if err != nil {
		return err
	}
	if p.peek(); p.offset < len(p.text) {
		return p.expected("the end of the file")
	}
	if len(p.scenario.Players) > 0 {
		return nil
	}
	return given.require(documentFields, 1)
}

func (p *parser) documentField(field string) (err error) {
	s := &p.scenario
	switch field {
	case "format":
		var name string
		if name, err = p.word(); err == nil && name != formatName {
			err = fmt.Errorf("%s is not %q, so this is not a Polyplay scenario", text.Quote(name), formatName)
		}
	case "version":
		var v int
		if v, err = p.integer(); err == nil {
			err = checkVersion(v)
		}
	case "title":
		s.Title, err = p.name(MaxTitleLength)
	case "notes":
		s.Notes, err = p.name(MaxNotesLength)
	case "label":
		s.Label, err = p.name(MaxNameLength)
	case "compare":
		s.Compare, err = p.compare()
	case "view":
		err = p.view(&s.View)
	case "game":
		err = p.game()
	case "learning":
		var v Variation
		err = p.learning(&v)
		s.Learning = v.changed(s.Learning)
	case "delay":
		s.Delay, err = p.delay()
	case "seed":
		s.Seed, err = p.seed()
	case "rounds":
		s.Rounds, err = p.integer()
	case "tolerance":
		s.Tolerance, err = p.float()
	}
	return err
}

func checkVersion(v int) error {
	switch {
	case v > Version:
		return fmt.Errorf("this scenario is in version %d, from a newer Polyplay; this release reads up to version %d",
			v, Version)
	case v < 1:
		return errors.New("versions start at 1")
	}
	return nil
}

// word reads one of the format's own words.
func (p *parser) word() (string, error) {
	word, err := p.string(MaxNameLength)
	return strings.Clone(word), err
}

// name reads a user's text.
func (p *parser) name(most int) (string, error) {
	name, err := p.string(most)
	p.names += len(name)
	return strings.Clone(name), cmp.Or(err, limit.CheckTotalText(p.names))
}

// finish validates the scenario before it spends time on the payoffs.
func (p *parser) finish() (Scenario, error) {
	s := p.scenario
	if !p.hasGame {
		if err := s.Validate(); err != nil {
			return Scenario{}, err
		}
		return s, nil
	}
	if s.Random != nil {
		if err := checkRecipe(*s.Random); err != nil {
			return Scenario{}, at("game.random", err)
		}
		s.Players = recipePlayers(*s.Random)
	}
	s.Edges = p.blankEdges()
	if err := s.Validate(); err != nil {
		return Scenario{}, err
	}
	if s.Random != nil {
		generated, err := Generate(*s.Random)
		if err != nil {
			return Scenario{}, err
		}
		s.Edges = generated.Edges
	}
	for i, outline := range p.edges {
		p.fill(s.Edges[i].Payoff, outline.payoff)
		p.fill(s.Edges[i].Reverse, outline.reverse)
	}
	return s, nil
}
