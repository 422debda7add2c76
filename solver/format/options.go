package format

import (
	"cmp"
	"fmt"
	"slices"

	"polyplay/solver/internal/table"
	"polyplay/solver/internal/text"
)

// Options settles how to read a table that reads two ways. With the zero
// value, such a table is an *Ambiguity.
type Options struct {
	Comma   Comma
	Headers Headers
	Blocks  Blocks
}

// Comma says what a comma between digits means.
type Comma string

// The meanings of a comma.
const (
	CommaDecimal   Comma = "decimal"   // 0,5 is a half, and 1.000 a thousand
	CommaThousands Comma = "thousands" // 1,000 is a thousand, and 1.000 is one
	CommaPair      Comma = "pair"      // 3,1 is a payoff for each player
	CommaCell      Comma = "cell"      // 3,1 is two cells
)

// Headers says which edges of a table hold the names of actions.
type Headers string

// The places of names.
const (
	HeadersNone Headers = "none"
	HeadersTop  Headers = "top"  // the first row
	HeadersLeft Headers = "left" // the first column
	HeadersBoth Headers = "both"
)

// Blocks says what two equal blocks of numbers are, with a blank line or an empty
// column between them.
type Blocks string

// The readings of two blocks.
const (
	BlocksJoined  Blocks = "joined"  // one matrix
	BlocksPlayers Blocks = "players" // the row player's payoffs, then the column player's
)

// Validate refuses a value that is none of the constants.
func (o Options) Validate() error {
	return cmp.Or(
		among("comma", o.Comma, CommaDecimal, CommaThousands, CommaPair, CommaCell),
		among("headers", o.Headers, HeadersNone, HeadersTop, HeadersLeft, HeadersBoth),
		among("blocks", o.Blocks, BlocksJoined, BlocksPlayers))
}

func among[S ~string](option string, value S, known ...S) error {
	if value == "" || slices.Contains(known, value) {
		return nil
	}
	return fmt.Errorf("%s is %s, but must be %s", option, text.Quote(string(value)), text.OneOf(known))
}

// Ambiguity is the error for a table that reads more than one way. Reading it
// again with the Options of a choice answers the question; another may follow.
type Ambiguity struct {
	// Question names the line and the cell.
	Question string
	// Choices has only one entry where the other reading is a mistake in the table.
	Choices []Choice
}

// Choice is one way to read a table.
type Choice struct {
	Label string
	// Options holds this answer and those given before.
	Options Options
}

func (a *Ambiguity) Error() string { return a.Question }

// internal returns the options as package table takes them.
func (o Options) internal() table.Options {
	return table.Options{Comma: string(o.Comma), Headers: string(o.Headers), Blocks: string(o.Blocks)}
}

func ambiguityOf(q *table.Question) *Ambiguity {
	a := &Ambiguity{Question: q.Text}
	for _, choice := range q.Choices {
		o := choice.Options
		a.Choices = append(a.Choices, Choice{choice.Label, Options{Comma(o.Comma), Headers(o.Headers), Blocks(o.Blocks)}})
	}
	return a
}
