package main

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"
	"unicode"

	"polyplay/solver/game"
	"polyplay/solver/scenario"
)

// printable replaces whatever could steer a terminal or reorder its text.
func printable(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp) {
			return unicode.ReplacementChar
		}
		return r
	}, s)
}

// printJSON writes a result, none of which holds a user's text.
func printJSON[T any](w io.Writer, result T) error { return json.NewEncoder(w).Encode(result) }

func newTable(w io.Writer) *tabwriter.Writer { return tabwriter.NewWriter(w, 0, 0, 2, ' ', 0) }

// printPlayers writes a line for each player, with one number and its strategy.
func printPlayers(w io.Writer, s scenario.Scenario, heading string, numbers []float64, policy game.Profile) error {
	table := newTable(w)
	fmt.Fprintf(table, "\nplayer\t%s\tstrategy\n", heading)
	for i, p := range s.Players {
		actions := make([]string, len(p.Actions))
		for k, action := range p.Actions {
			actions[k] = fmt.Sprintf("%s %.4f", printable(action), policy[i][k])
		}
		fmt.Fprintf(table, "%s\t%.6g\t%s\n", printable(p.Name), numbers[i], strings.Join(actions, ", "))
	}
	return table.Flush()
}
