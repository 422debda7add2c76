// Package format reads and writes other tools' files: Gambit's .nfg,
// GameTracer's .gam, and payoff tables from spreadsheets, programs and papers.
package format

import "polyplay/solver/scenario"

// Options settles how to read a table that reads two ways. With the zero
// value, such a table is an *Ambiguity.
type Options struct{}

// Open reads a file of any supported format.
func Open(_ string, data []byte, _ Options) (scenario.Scenario, error) {
	return scenario.Parse(data)
}
