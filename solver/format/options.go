package format

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"polyplay/solver/internal/doubt"
	"polyplay/solver/internal/text"
)

// Options settles how to read a table or a network that reads two ways. With the zero value, it is an *Ambiguity.
type Options struct {
	Comma   Comma
	Headers Headers
	Blocks  Blocks
	// Yes and No answer the other questions. Each lists topics, with commas between them.
	Yes, No string
}

// topics lists what Options.Yes and Options.No may answer. The manual's page on files has each one's question.
var topics = []string{
	"summary-row", "summary-column", "slash", "outcomes", "swap", "costs", "symmetric", "turned", "names",
	"network", "header", "neighbours", "matrix",
}

func topicsIn(list string) []string {
	return strings.FieldsFunc(list, func(r rune) bool { return r == ',' })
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
	for _, topic := range topicsIn(o.Yes + "," + o.No) {
		if err := among("the topic", topic, topics...); err != nil {
			return err
		}
	}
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
	// Topic is "comma", "headers" or "blocks" for the field of Options that answers, and else a topic of Yes and No.
	Topic string
	// Choices has only one entry where the other reading is a mistake in the table.
	Choices []Choice
	// Likeliest is the place of the choice that a preview shows.
	Likeliest int
}

// Choice is one way to read a table.
type Choice struct {
	Label string
	// Answer is the value of the topic's field, or else "yes" or "no".
	Answer string
	// Options holds this answer and those given before.
	Options Options
}

func (a *Ambiguity) Error() string { return a.Question }

// answers returns the options by topic, as the readers take them.
func (o Options) answers() map[string]string {
	answers := map[string]string{"comma": string(o.Comma), "headers": string(o.Headers), "blocks": string(o.Blocks)}
	for _, topic := range topicsIn(o.Yes) {
		answers[topic] = doubt.Yes
	}
	for _, topic := range topicsIn(o.No) {
		answers[topic] = doubt.No
	}
	return answers
}

func (o Options) with(topic, answer string) Options {
	switch {
	case topic == "comma":
		o.Comma = Comma(answer)
	case topic == "headers":
		o.Headers = Headers(answer)
	case topic == "blocks":
		o.Blocks = Blocks(answer)
	case answer == doubt.Yes:
		o.Yes = strings.TrimPrefix(o.Yes+","+topic, ",")
	default:
		o.No = strings.TrimPrefix(o.No+","+topic, ",")
	}
	return o
}

// ambiguity returns nil if no question is open.
func (o Options) ambiguity(open *doubt.Question) *Ambiguity {
	if open == nil {
		return nil
	}
	a := &Ambiguity{Question: open.Text, Topic: open.Topic}
	for i, choice := range open.Choices {
		a.Choices = append(a.Choices, Choice{choice.Label, choice.Answer, o.with(open.Topic, choice.Answer)})
		if choice.Answer == open.Likeliest {
			a.Likeliest = i
		}
	}
	return a
}
