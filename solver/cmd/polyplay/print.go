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

// steers reports whether a character could steer a terminal or reorder its text.
func steers(r rune) bool {
	return unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// printable replaces whatever steers.
func printable(s string) string {
	return strings.Map(func(r rune) rune {
		if steers(r) {
			return unicode.ReplacementChar
		}
		return r
	}, s)
}

// printJSON writes a result on one line. In a user's text it escapes whatever steers.
func printJSON[T any](w io.Writer, result T) error {
	data, err := json.Marshal(result)
	if err != nil {
		return err
	}
	var line strings.Builder
	for _, r := range string(data) {
		if r > '~' && steers(r) {
			fmt.Fprintf(&line, `\u%04x`, r)
		} else {
			line.WriteRune(r)
		}
	}
	_, err = fmt.Fprintln(w, line.String())
	return err
}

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
