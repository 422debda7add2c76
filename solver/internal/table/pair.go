package table

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"polyplay/solver/game"
)

// readBlocks decides what the blocks of a grid are: parts of one matrix, or a
// matrix for each player. It asks where the text leaves that open.
func (g *grid) readBlocks(options Options) (Table, error) {
	blocks, marked := g.findBlocks()
	if options.Blocks == blocksPlayers {
		return readPair(blocks, options)
	}
	couldBePair := len(blocks) == 2 && blocks[0].height > 1 && blocks[1].height > 1
	if options.Blocks == blocksJoined || len(blocks) < 2 || !marked && !couldBePair {
		return g.read(options)
	}
	joined := options.withBlocks(blocksJoined, "One matrix")
	pair, err := readPair(blocks, options)
	switch {
	case isQuestion(err) || marked && err == nil:
		return pair, err
	case err == nil:
		place := blocks[1].rows[0].place(slices.IndexFunc(blocks[1].rows[0].cells, func(s string) bool { return s != "" }))
		return Table{}, &Question{
			place + ": is this the same matrix going on after a gap, or the second player's?",
			[]Choice{joined, options.withBlocks(blocksPlayers, "A matrix for each player")},
		}
	case !marked:
		return g.read(options)
	}
	if _, problem := g.read(joined.Options); problem == nil || isQuestion(problem) {
		return Table{}, &Question{err.Error() + ". Are they parts of one matrix?", []Choice{joined}}
	}
	return Table{}, err
}

func isQuestion(err error) bool {
	_, asks := errors.AsType[*Question](err)
	return asks
}

// readPair reads the row player's matrix and the column player's.
func readPair(blocks []block, options Options) (Table, error) {
	switch {
	case len(blocks) < 2:
		return Table{}, errors.New("the table is not two blocks of numbers, one for each player")
	case len(blocks) > 2:
		return Table{}, fmt.Errorf("line %d: a third matrix follows, but a table has two players", blocks[2].rows[0].line)
	case inReverseOrder(blocks[0].label(), blocks[1].label()):
		blocks = []block{blocks[1], blocks[0]}
	}
	t, err := blocks[0].read(options)
	if err != nil {
		return Table{}, err
	}
	if len(blocks[0].above) <= len(blocks[1].above) {
		t.Title = "" // it names a player, not the game
	}
	// The second matrix may repeat the names of the first, or leave some out.
	var firstProblem error
	for _, headers := range t.headersOrFewer() {
		second, err := blocks[1].readWith(headers, options)
		if isQuestion(err) {
			return Table{}, err
		}
		if err == nil {
			err = t.takeReverse(second, blocks[1].rows[0].line)
		}
		if err == nil {
			return t, nil
		}
		firstProblem = cmp.Or(firstProblem, err)
	}
	return Table{}, firstProblem
}

// headersOrFewer lists where t has names, and then each choice of fewer places.
func (t Table) headersOrFewer() []string {
	switch {
	case t.RowNames != nil && t.ColumnNames != nil:
		return []string{headersBoth, headersLeft, headersTop, headersNone}
	case t.RowNames != nil:
		return []string{headersLeft, headersNone}
	case t.ColumnNames != nil:
		return []string{headersTop, headersNone}
	}
	return []string{headersNone}
}

// takeReverse takes the second table for the column player's payoffs. It is laid
// out as t is, unless its size or its names show that it has that player in the rows.
func (t *Table) takeReverse(second Table, line int) error {
	rows, columns := len(t.Payoff), len(t.Payoff[0])
	alike := hasSize(second.Payoff, rows, columns)
	alikeNames := namesAgree(t.RowNames, second.RowNames) && namesAgree(t.ColumnNames, second.ColumnNames)
	turned := hasSize(second.Payoff, columns, rows)
	turnedNames := slices.Equal(t.RowNames, second.ColumnNames) && slices.Equal(t.ColumnNames, second.RowNames)
	switch {
	case t.Reverse != nil || second.Reverse != nil:
		return fmt.Errorf("line %d: there are two tables, and one has both players' payoffs already", line)
	case turned && turnedNames && (!alike || !slices.Equal(t.RowNames, t.ColumnNames)):
		t.Reverse = second.Payoff
	case !alike:
		return fmt.Errorf("line %d: this matrix is %d×%d, but the other player's is %d×%d",
			line, len(second.Payoff), len(second.Payoff[0]), rows, columns)
	case !alikeNames:
		return fmt.Errorf("line %d: this matrix does not list the actions as the other player's does", line)
	default:
		t.Reverse = game.NewMatrix(columns, rows, func(c, r int) float64 { return second.Payoff[r][c] })
	}
	return nil
}

// namesAgree allows the same names, none, or wholly other words, but not another order.
func namesAgree(first, second []string) bool {
	return slices.Equal(first, second) ||
		all(second, func(name string) bool { return isWord(name) && !slices.Contains(first, name) })
}

// inReverseOrder reports whether the labels put the column player first, as
// the sorted keys "column" and "row" do.
func inReverseOrder(first, second string) bool {
	words := func(label string) []string {
		return strings.FieldsFunc(strings.ToLower(label), func(r rune) bool {
			return !unicode.IsLetter(r) && !unicode.IsDigit(r)
		})
	}
	a, b := words(first), words(second)
	for _, pair := range [][2]string{{"a", "b"}, {"1", "2"}, {"p1", "p2"}, {"row", "column"}, {"row", "col"}} {
		ofRows, ofColumns := pair[0], pair[1]
		if slices.Contains(a, ofColumns) && !slices.Contains(a, ofRows) &&
			slices.Contains(b, ofRows) && !slices.Contains(b, ofColumns) {
			return true
		}
	}
	return false
}
