package table

// Options holds the answers given so far. Package format documents them.
type Options struct{ Comma, Headers, Blocks string }

// The answers.
const (
	commaDecimal   = "decimal"
	commaThousands = "thousands"
	commaPair      = "pair"
	commaCell      = "cell"

	headersNone = "none"
	headersTop  = "top"
	headersLeft = "left"
	headersBoth = "both"

	blocksJoined  = "joined"
	blocksPlayers = "players"
)

// Question is the error for a table that reads more than one way.
type Question struct {
	Text    string
	Choices []Choice
}

func (q *Question) Error() string { return q.Text }

// Choice is one way to read a table, with the options that pick it.
type Choice struct {
	Label   string
	Options Options
}

func (o Options) withComma(comma, label string) Choice {
	o.Comma = comma
	return Choice{label, o}
}

func (o Options) withHeaders(headers, label string) Choice {
	o.Headers = headers
	return Choice{label, o}
}

func (o Options) withBlocks(blocks, label string) Choice {
	o.Blocks = blocks
	return Choice{label, o}
}
