// Package format reads and writes other tools' files: Gambit's .nfg,
// GameTracer's .gam, payoff tables from spreadsheets, programs and papers, and networks.
package format

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"polyplay/solver/internal/limit"
	"polyplay/solver/internal/network"
	"polyplay/solver/internal/outcomes"
	"polyplay/solver/internal/text"
	"polyplay/solver/scenario"
)

// Open reads a scenario, an .nfg or .gam game, or a table. It goes by the content where that is telling, and else by
// the extension of name. A game without settings gets those of scenario.New. Options apply to tables only, for which
// the error may be an *Ambiguity. A network has no payoffs, so its error is ErrNetwork: see ReadNetwork.
func Open(name string, data []byte, options Options) (scenario.Scenario, error) {
	f, err := Read(name, data, options)
	return f.Scenario, err
}

// File is what a file was taken for.
type File struct {
	Scenario scenario.Scenario
	// HasSettings marks a scenario file. Any other holds a game alone.
	HasSettings bool
	// Grid is set for a table, even one that is refused or in doubt, and Reading is what it reads as.
	Grid    *Grid
	Reading Reading
	// MayBeNetwork marks a table that also looks like a list of edges or an adjacency matrix.
	MayBeNetwork bool
}

// Read is Open, but also says how a table was read.
func Read(name string, data []byte, options Options) (f File, err error) {
	if err := refuseForeign(data); err != nil {
		return f, err
	}
	var read func(source string) (scenario.Scenario, error)
	switch kindOf(name, data) {
	case ".json":
		if f.Scenario, err = scenario.Parse(data); err == nil || !holdsOtherJSON(data) {
			f.HasSettings = true
			return f, err
		}
	case ".nfg":
		read = outcomes.ReadNFG
	case ".gam":
		read = outcomes.ReadGAM
	}
	source, err := Text(data)
	switch {
	case err != nil:
		return File{}, err
	case read == nil:
		return readTableFile(name, source, options)
	}
	if f.Scenario, err = read(source); err == nil {
		err = f.Scenario.Validate()
	}
	if err != nil {
		return File{}, err
	}
	return f, nil
}

func readTableFile(name, source string, options Options) (f File, err error) {
	kind, evidence := options.recognise(name, source)
	if evidence == network.Certain {
		return f, networkError(kind)
	}
	var t Table
	if f.Grid, err = cutGrid(source, options, false); err == nil {
		f.Reading = f.Grid.Read()
		t, err = f.Reading.settled()
	}
	// Two columns of names and a payoff are outcomes if they list them all, and else edges.
	f.MayBeNetwork = evidence == network.Likely && (t.RowNames == nil || slices.Equal(t.RowNames, t.ColumnNames))
	switch {
	case f.MayBeNetwork && (f.Grid == nil || f.Reading.Fault != nil):
		err = networkError(kind)
	case err == nil:
		f.Scenario, err = t.Scenario()
	}
	return f, err
}

func decode(data []byte) (string, error) {
	if err := refuseForeign(data); err != nil {
		return "", err
	}
	return Text(data)
}

// Text returns a file as UTF-8 without a byte-order mark, from UTF-8, UTF-16, UTF-32 or Windows-1252.
func Text(data []byte) (string, error) { return text.Decode(data, limit.FileBytes) }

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
		return nil, fmt.Errorf("no format has the extension %s; use .json, .nfg, .gam, .csv, .tsv or .tex",
			text.Quote(kind))
	}
	t, err := TableOf(s)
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
