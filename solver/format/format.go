// Package format reads and writes other tools' files: Gambit's .nfg,
// GameTracer's .gam, and payoff tables from spreadsheets, programs and papers.
package format

import (
	"errors"
	"fmt"
	"path"
	"strings"
	"unicode"

	"polyplay/solver/internal/limit"
	"polyplay/solver/internal/outcomes"
	"polyplay/solver/internal/text"
	"polyplay/solver/scenario"
)

// Open reads a scenario, an .nfg or .gam game, or a table. It goes by the
// content where that is telling, and else by the extension of name. A game
// without settings gets those of scenario.New. Options apply to tables only,
// for which the error may be an *Ambiguity.
func Open(name string, data []byte, options Options) (scenario.Scenario, error) {
	var read func(source string) (scenario.Scenario, error)
	switch kindOf(name, data) {
	case ".json":
		return scenario.Parse(data)
	case ".efg":
		return scenario.Scenario{}, errors.New("this is a game tree (.efg); export its strategic form from Gambit as .nfg")
	case ".nfg":
		read = outcomes.ReadNFG
	case ".gam":
		read = outcomes.ReadGAM
	default:
		read = func(source string) (scenario.Scenario, error) { return openTable(source, options) }
	}
	source, err := text.Decode(data, limit.FileBytes)
	if err != nil {
		return scenario.Scenario{}, err
	}
	s, err := read(source)
	if err == nil {
		err = s.Validate()
	}
	if err != nil {
		return scenario.Scenario{}, err
	}
	return s, nil
}

func kindOf(name string, data []byte) string {
	// The telling characters are ASCII, which this leaves of any encoding.
	head := strings.TrimSpace(strings.Map(func(r rune) rune {
		if r == 0 || r > unicode.MaxASCII {
			return -1
		}
		return r
	}, string(data[:min(len(data), 4096)])))
	rest, object := strings.CutPrefix(head, "{")
	switch words := strings.Fields(head); {
	case object && strings.HasPrefix(strings.TrimSpace(rest), `"`):
		return ".json"
	case len(words) > 2 && (words[0] == "NFG" || words[0] == "EFG") && (words[2] == "R" || words[2] == "D"):
		return "." + strings.ToLower(words[0])
	}
	return extension(name)
}

func extension(name string) string { return strings.ToLower(path.Ext(name)) }

// Save writes a scenario in the format that the extension of name picks: .json,
// .nfg or .gam, or for a game of two players .csv, .tsv or .tex. Only .json
// keeps the settings. It refuses what Open would refuse to read back.
func Save(name string, s scenario.Scenario) ([]byte, error) {
	if err := validate(name, s); err != nil {
		return nil, err
	}
	var write func(Table) []byte
	switch kind := extension(name); kind {
	case ".json":
		return scenario.Marshal(s), nil
	case ".nfg":
		return outcomes.WriteNFG(s)
	case ".gam":
		return outcomes.WriteGAM(s)
	case ".csv":
		write = Table.csv
	case ".tsv":
		write = Table.TSV
	case ".tex":
		write = Table.LaTeX
	default:
		return nil, fmt.Errorf("no format has the extension %s; use .json, .nfg, .gam, .csv, .tsv or .tex", text.Quote(kind))
	}
	t, err := tableOf(s)
	if err != nil {
		return nil, err
	}
	return write(t), nil
}

// validate checks as much of a scenario as the format holds.
func validate(name string, s scenario.Scenario) error {
	if extension(name) == ".json" {
		return s.Validate()
	}
	players := make([]scenario.Player, len(s.Players))
	for i, p := range s.Players {
		players[i] = scenario.Player{Name: p.Name, Actions: p.Actions}
	}
	return scenario.New(players, s.Edges).Validate()
}
