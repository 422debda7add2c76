// Package intake holds a table or a network on its way in, with the user's corrections, until it is taken.
package intake

import (
	"errors"
	"slices"

	"polyplay/solver/format"
)

// Source is a file, or what was on the clipboard.
type Source struct {
	Name string
	Data []byte
	// HTML is the clipboard's other form of Data, which keeps merged cells.
	HTML []byte
	// InCell marks a paste into the payoffs, which may be a single cell or column.
	InCell bool
}

// Question is a doubt of the reader's, with the answer that is in force.
type Question struct {
	*format.Ambiguity
	// Chosen is −1 once the user's own roles have overruled the answer.
	Chosen int
}

// Intake is a source as it reads now. Each correction reads it again from the start.
type Intake struct {
	// IsNetwork says which of Grid and Network is in use, and Either that the other could be.
	IsNetwork, Either bool
	Grid              *format.Grid
	Reading           format.Reading
	Network           format.Network
	Questions         []Question
	// Err is set if there is nothing to show.
	Err error

	source  Source
	answers map[string]int
	// The corrections: cells by row and column, and roles by axis and place.
	cells               map[[2]int]string
	roles               map[[2]int]format.Role
	swapped, transposed bool
}

func unread(source Source, network bool) *Intake {
	return &Intake{
		IsNetwork: network, source: source,
		answers: map[string]int{}, cells: map[[2]int]string{}, roles: map[[2]int]format.Role{},
	}
}

func start(source Source, network bool) *Intake {
	in := unread(source, network)
	in.read()
	return in
}

// Opened is Table for a source that has been read as a file. A large table is then not read twice.
func Opened(source Source, f format.File) *Intake {
	if f.Grid == nil || f.Reading.Doubt != nil || source.HTML != nil {
		return Table(source)
	}
	in := unread(source, false)
	in.Grid, in.Reading = f.Grid, f.Reading
	return in
}

// Table reads a source as a table. It takes the HTML, unless the plain text reads better.
func Table(source Source) *Intake {
	plain := start(source, false)
	if source.HTML == nil || errors.Is(plain.Err, format.ErrNetwork) {
		return plain
	}
	source.Data = source.HTML
	if html := start(source, false); html.trouble() <= plain.trouble() && html.Err == nil {
		return html
	}
	return plain
}

// Network reads a source as a network.
func Network(source Source) *Intake { return start(source, true) }

// trouble ranks readings: a question is worse than none, and a fault is worse still.
func (in *Intake) trouble() int {
	if in.Err != nil || in.Reading.Fault != nil {
		return len(in.Questions) + 10
	}
	return len(in.Questions)
}

// IsRatherNetwork reports whether what could not be read as a table is a network.
func (in *Intake) IsRatherNetwork() bool {
	if in.Err == nil && in.Reading.Fault == nil {
		return false
	}
	_, err := format.Open(in.source.Name, in.source.Data, format.Options{})
	return errors.Is(err, format.ErrNetwork)
}

// Plain reports whether a table can go straight in.
func (in *Intake) Plain() bool { return in.trouble() == 0 && in.Reading.LeftOut == nil }

// Refusal is the reason why there is nothing to show that the user could mend, or nil.
func (in *Intake) Refusal() error {
	if in.Err == nil && !in.IsNetwork && (in.Reading.Row < 0 || !slices.Contains(in.Grid.Rows, format.Payoffs)) {
		return in.Reading.Fault
	}
	return in.Err
}

// read takes the user's answer to each question in turn, or else the likeliest.
func (in *Intake) read() {
	options := format.Options{}
	if in.Either {
		options.No = "network"
	}
	for in.Questions = nil; ; {
		doubt := in.readWith(options)
		if doubt == nil {
			return
		}
		chosen, answered := in.answers[doubt.Question]
		if !answered {
			chosen = doubt.Likeliest
		}
		options = doubt.Choices[chosen].Options
		if (len(in.roles) > 0 || in.swapped) && settlesRoles(doubt) {
			chosen = -1
		}
		in.Questions = append(in.Questions, Question{doubt, chosen})
	}
}

// settlesRoles reports whether a question is about what the user can also set by hand.
func settlesRoles(q *format.Ambiguity) bool {
	return slices.Contains([]string{"headers", "blocks", "summary-row", "summary-column", "outcomes", "swap"}, q.Topic)
}

func (in *Intake) readWith(options format.Options) *format.Ambiguity {
	if in.IsNetwork {
		in.Network, in.Err = format.ReadNetwork(in.source.Data, options)
		doubt, _ := errors.AsType[*format.Ambiguity](in.Err)
		return doubt
	}
	if in.Grid, in.Err = format.ReadGrid(in.source.Data, options, in.source.InCell); in.Err != nil {
		return nil
	}
	g := in.Grid
	for at, text := range in.cells {
		if r, c := at[0], at[1]; r < len(g.Rows) && c < len(g.Columns) {
			g.Cells[r] = append(g.Cells[r], make([]string, max(0, c+1-len(g.Cells[r])))...)
			g.Cells[r][c] = text
		}
	}
	for at, role := range in.roles {
		if roles := in.Roles(Axis(at[0])); at[1] < len(roles) {
			roles[at[1]] = role
		}
	}
	g.Swapped, g.Transposed = g.Swapped != in.swapped, g.Transposed != in.transposed
	in.Reading = g.Read()
	return in.Reading.Doubt
}

// Axis is the rows or the columns.
type Axis int

// The axes.
const (
	Rows Axis = iota
	Columns
)

// Roles returns the roles along an axis.
func (in *Intake) Roles(axis Axis) []format.Role {
	if axis == Rows {
		return in.Grid.Rows
	}
	return in.Grid.Columns
}

// Answer answers a question. If that is about roles, it takes the place of any that were set by hand.
func (in *Intake) Answer(q Question, choice int) {
	if in.answers[q.Question] = choice; settlesRoles(q.Ambiguity) {
		in.swapped = false
		clear(in.roles)
	}
	// An answer may cut the text into other cells, to which the corrections would not belong.
	before := in.size()
	if in.read(); in.size() != before && len(in.cells)+len(in.roles) > 0 {
		clear(in.cells)
		clear(in.roles)
		in.read()
	}
}

func (in *Intake) size() [2]int {
	if in.Grid == nil {
		return [2]int{}
	}
	return [2]int{len(in.Grid.Rows), len(in.Grid.Columns)}
}

// Mend replaces a cell's text.
func (in *Intake) Mend(row, column int, text string) {
	in.cells[[2]int{row, column}] = text
	in.read()
}

// SetRole gives a row or a column another role.
func (in *Intake) SetRole(axis Axis, place int, role format.Role) {
	in.roles[[2]int{int(axis), place}] = role
	in.read()
}

// PairColumns gives every second column of payoffs to the column player, or takes them all back.
func (in *Intake) PairColumns(paired bool) {
	count := 0
	for c, role := range in.Grid.Columns {
		if role != format.Payoffs && role != format.Second {
			continue
		}
		if count, role = count+1, format.Payoffs; paired && count%2 == 0 {
			role = format.Second
		}
		in.roles[[2]int{int(Columns), c}] = role
	}
	in.read()
}

// Swap gives each player the other's payoffs.
func (in *Intake) Swap() {
	in.swapped = !in.swapped
	in.read()
}

// Transpose lets the player in the columns pick the row.
func (in *Intake) Transpose() {
	in.transposed = !in.transposed
	in.read()
}

// TryOtherKind sets Either if a table also reads as a network, or a network as a table.
func (in *Intake) TryOtherKind() {
	other := unread(in.source, !in.IsNetwork)
	other.Either = true
	other.read()
	in.Either = other.Err == nil && other.Reading.Fault == nil
}

// Switch reads the source as a network in place of a table, or the other way.
func (in *Intake) Switch() {
	in.IsNetwork = !in.IsNetwork
	in.read()
}
