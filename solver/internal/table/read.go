package table

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"polyplay/solver/game"
	"polyplay/solver/internal/doubt"
	"polyplay/solver/internal/limit"
	"polyplay/solver/internal/text"
	"polyplay/solver/wording"
)

// layout says which cell holds each payoff.
type layout struct {
	*Grid
	height, width int
	// players has the places of the row player's payoffs, and of the column player's if they have cells of their own.
	players []func(r, c int) place
}

// Read turns a grid into a table by its roles. It also returns any open question, whose likeliest answer it
// has taken. The error is a *Fault wherever a cell is to blame.
func Read(g *Grid) (t Table, open *doubt.Question, err error) {
	asker := g.asker
	rows, columns := having(g.Rows, Payoffs), having(g.Columns, Payoffs)
	if len(rows) == 0 || len(columns) == 0 {
		last := len(g.Cells) - 1
		at := place{last, len(g.Cells[last]) - 1}
		if _, problem := parsePayoff(g.cell(at.row, at.column), 0); problem != nil {
			return t, asker.Open, g.fault(at, fmt.Errorf("%w, and %w", problem, errNoTable))
		}
		return t, asker.Open, errNoTable
	}
	names := having(g.Columns[:columns[0]], Names)
	l, isList := layout{}, len(names) > 1
	if isList {
		l, err = g.listLayout(&t, rows, names, columns)
	} else {
		l, err = g.matrixLayout(rows, columns)
	}
	if problem := limit.CheckActions(max(l.height, l.width)); problem != nil {
		err = fmt.Errorf("a table of %d by %d has %w", l.height, l.width, problem)
	}
	if err == nil {
		t.Payoff, t.Reverse, err = l.payoffs(&asker)
	}
	if down, across := g.axes(); err == nil && !isList {
		var problem error
		t.RowNames, problem = down.names(l.height)
		t.ColumnNames, err = across.names(l.width)
		err = cmp.Or(err, problem)
	}
	if err != nil {
		return Table{}, asker.Open, err
	}
	t = g.oriented(t)
	t.Title, t.Paired = g.title, t.Reverse != nil
	return t, asker.Open, nil
}

// matrixLayout pairs the second player's rows and columns with the first's, in their order.
func (g *Grid) matrixLayout(rows, columns []int) (layout, error) {
	l := layout{Grid: g, height: len(rows), width: len(columns)}
	l.players = append(l.players, func(r, c int) place { return place{rows[r], columns[c]} })
	ownRows, ownColumns := having(g.Rows, Second), having(g.Columns, Second)
	if ownRows == nil && ownColumns == nil {
		return l, g.checkLengths(rows, columns[len(columns)-1]+1)
	}
	if ownRows == nil {
		ownRows = rows
	}
	if ownColumns == nil {
		ownColumns = columns
	}
	l.width = max(1, g.widthOf(rows, columns))
	height, width := len(ownRows), g.widthOf(ownRows, ownColumns)
	switch {
	case g.turned && height == l.width && width == l.height:
		l.players = append(l.players, func(r, c int) place { return place{ownRows[c], ownColumns[r]} })
	case height == l.height && width == l.width:
		l.players = append(l.players, func(r, c int) place { return place{ownRows[r], ownColumns[c]} })
	default:
		return l, g.fault(place{ownRows[0], ownColumns[0]},
			fmt.Errorf("this matrix is %d×%d, but the other player's is %d×%d", height, width, l.height, l.width))
	}
	return l, nil
}

// checkLengths refuses the row that is shorter or longer than most, up to the last column of payoffs.
func (g *Grid) checkLengths(rows []int, end int) error {
	length := func(r int) int { return min(len(g.Cells[r]), end) }
	model := rows[0]
	if len(rows) > 2 && length(rows[1]) == length(rows[2]) {
		model = rows[1]
	}
	for _, r := range rows {
		if length(r) != length(model) {
			const cause = "this row has %s, but the one on line %d has %d; every row needs a payoff in every column"
			return g.fault(place{r, min(length(r), length(model))},
				fmt.Errorf(cause, wording.Plural(length(r), "cell"), g.lines[model].number, length(model)))
		}
	}
	return nil
}

// listLayout reads rows that each name both players' actions. An empty name is the one above, as in a merged cell.
func (g *Grid) listLayout(t *Table, rows, names, columns []int) (layout, error) {
	l, second := layout{Grid: g}, having(g.Columns, Second)
	if extra := slices.Concat(names[2:], columns[1:], second[min(1, len(second)):]); len(extra) > 0 {
		return l, g.fault(place{rows[0], extra[0]},
			errors.New("a list of outcomes has two players' actions and their payoffs, "+
				"and this column is one too many"))
	}
	rowOf, actions := map[[2]int]int{}, [2]*[]string{&t.RowNames, &t.ColumnNames}
	var outcome [2]int
	for _, r := range rows {
		for player, known := range actions {
			name := g.cell(r, names[player])
			if name == "" && r != rows[0] {
				continue
			}
			if err := limit.CheckText(name, limit.Name); err != nil {
				return l, g.fault(place{r, names[player]}, err)
			}
			if outcome[player] = slices.Index(*known, name); outcome[player] < 0 {
				outcome[player], *known = len(*known), append(*known, strings.Clone(name))
			}
		}
		if earlier, listed := rowOf[outcome]; listed {
			return l, g.fault(place{r, names[0]}, fmt.Errorf("this outcome is on line %d too", g.lines[earlier].number))
		}
		rowOf[outcome] = r
	}
	for r, own := range t.RowNames {
		for c, other := range t.ColumnNames {
			if _, listed := rowOf[[2]int{r, c}]; !listed {
				return l, g.fault(place{rows[len(rows)-1], names[0]},
					fmt.Errorf("the list of outcomes ends without %s against %s", text.Quote(own), text.Quote(other)))
			}
		}
	}
	l.height, l.width = len(t.RowNames), len(t.ColumnNames)
	for _, column := range slices.Concat(columns, second) {
		l.players = append(l.players, func(r, c int) place { return place{rowOf[[2]int{r, c}], column} })
	}
	return l, nil
}

// names returns the names of the first so many actions, or nil if there are none.
func (a axis) names(count int) ([]string, error) {
	own, second, holders := having(a.roles, Payoffs)[:count], having(a.roles, Second), having(a.across, Names)
	if holders == nil {
		return nil, nil
	}
	names, foreign := make([]string, count), false
	for k, i := range own {
		at, name := a.name(i)
		if name == "" && k < len(second) && !a.turned {
			at, name = a.name(second[k])
		}
		var err error
		switch bare, marked := strings.CutPrefix(name, "'"); {
		case at.column >= len(a.Cells[at.row]):
			err = errors.New("the names end here, but the rows below go on")
		case isUnnamedIndex(name):
			err = errors.New("this column numbers the rows; put it first, or leave it out")
		case marked && (needsApostrophe(bare) || k == count-1 && !foreign):
			name = bare
		default:
			foreign = foreign || marked
		}
		if err = cmp.Or(limit.CheckText(name, limit.Name), err); err != nil {
			return nil, a.fault(at, err)
		}
		names[k] = strings.Clone(name)
	}
	// The second matrix may repeat the names, or have none or wholly other words, but not another order.
	written := a.texts(own, holders[0])
	for _, across := range holders {
		for k, i := range slices.Concat(own, second) {
			name := a.text(i, across)
			if !a.turned && name != "" && name != written[k%count] && slices.Contains(written, name) {
				return nil, a.fault(a.at(i, across), errors.New("this matrix does not list the actions as the other "+
					"player's does"))
			}
		}
	}
	return names, nil
}

// oriented applies what the reader was told about whose the numbers are.
func (g *Grid) oriented(t Table) Table {
	negated := func(m game.Matrix) game.Matrix {
		return game.NewMatrix(len(m), len(m[0]), func(r, c int) float64 { return 0 - m[r][c] })
	}
	if g.symmetric && t.Reverse == nil && len(t.Payoff) == len(t.Payoff[0]) {
		t.Reverse = t.Payoff
	}
	if g.costs != (g.Swapped && t.Reverse == nil) {
		if t.Payoff = negated(t.Payoff); t.Reverse != nil {
			t.Reverse = negated(t.Reverse)
		}
	}
	if g.Swapped && t.Reverse != nil {
		t.Payoff, t.Reverse = negated(t.Reverse.Opposed()), negated(t.Payoff.Opposed())
	}
	if g.Transposed {
		t.RowNames, t.ColumnNames = t.ColumnNames, t.RowNames
		if t.Reverse == nil {
			t.Payoff = t.Payoff.Opposed()
		} else {
			t.Payoff, t.Reverse = t.Reverse, t.Payoff
		}
	}
	return t
}

// LeftOut names the ignored rows and columns that hold numbers.
func LeftOut(g *Grid) (lines []string) {
	rows, columns := g.axes()
	for kind, a := range []axis{rows, columns} {
		across := having(a.across, Payoffs, Second)
		for _, i := range having(a.roles, Ignored) {
			holdsNumbers := slices.ContainsFunc(across, func(j int) bool { return isPayoff(a.text(i, j)) })
			if !holdsNumbers || kind == 0 && isComment(g.Cells[i]) {
				continue
			}
			name := wording.Count(i + 1)
			if _, written := a.name(i); written != "" {
				name = text.Quote(written)
			}
			lines = append(lines, [2]string{"row ", "column "}[kind]+name)
		}
	}
	return lines
}
