package table

import (
	"errors"
	"fmt"
	"strings"

	"polyplay/solver/internal/text"
)

// bracketReader cuts [[1, 2], [3, 4]] and its kin from numpy, JSON and
// Mathematica, and [1 2; 3 4] from MATLAB and Julia.
type bracketReader struct {
	gridBuilder
	rest        string
	line, steps int
	// nested is set once a list has been seen inside another.
	nested bool
}

// cutBrackets cuts every matrix in a piece of program, from the bracket at start on.
func cutBrackets(source string, start int, options Options) (*grid, error) {
	r := bracketReader{rest: source, line: 1}
	r.separator, r.bare = ',', true
	label := r.take(start)
	// Three brackets deep, the innermost lists are rows of two matrices, or else pairs.
	width := innermostWidth(r.rest)
	if width > 0 && (width != 2 || options.Blocks == blocksPlayers) {
		r.take(1)
		r.skip(whiteSpace)
	}
	matrices, err := r.matrices(label)
	switch {
	case err != nil:
		return nil, err
	case !isHarmless(r.rest, matrices):
		return nil, fmt.Errorf("line %d: %s follows the matrix; write out each player's payoffs, and nothing else",
			r.line, text.Quote(r.rest))
	case width == 2 && len(r.rows) == 2 && options.Blocks == "" && options.Comma != commaPair:
		return nil, spot{&r.rows[0], 0}.ask("is %s a payoff for each player, or a row of the first player's matrix?",
			options.withComma(commaPair, "A payoff for each player"),
			options.withBlocks(blocksPlayers, "A matrix for each player"))
	}
	return &r.grid, nil
}

// matrices reads one list after another, with the text between, and counts the matrices that they make.
func (r *bracketReader) matrices(label string) (count int, err error) {
	afterRow := false
	for {
		first := len(r.rows)
		r.nested = false
		if err := r.list(false); err != nil {
			return 0, err
		}
		// Some programs print each row in brackets of its own.
		isRow := !r.nested && len(r.rows) == first+1
		continues := isRow && afterRow && label == ""
		if len(r.rows) > first && !continues {
			r.rows[first].opens, r.rows[first].label = true, label
			count++
		}
		afterRow = isRow

		line := r.line
		r.take(closingLength(r.rest))
		if startsWithOperator(r.rest) {
			return 0, nil
		}
		r.skip(",;" + whiteSpace)
		start, found := nextMatrix(r.rest)
		if !found {
			return count, nil
		}
		r.current.afterBlank = r.line > line+1
		label = r.take(start)
	}
}

const whiteSpace = " \t\r\n"

// take moves past so many bytes, and counts their lines.
func (r *bracketReader) take(length int) string {
	taken := r.rest[:length]
	r.line += max(strings.Count(taken, "\n"), strings.Count(taken, "\r"))
	r.rest = r.rest[length:]
	return taken
}

// skip moves past any of the given characters.
func (r *bracketReader) skip(characters string) {
	r.take(len(r.rest) - len(strings.TrimLeft(r.rest, characters)))
}

func (r *bracketReader) fault(cause string) error {
	return row{line: r.line}.fault(len(r.current.cells), errors.New(cause))
}

// list reads from an opening bracket to its partner. The inner lists of a
// nested matrix are rows, whatever lines they are wrapped over.
func (r *bracketReader) list(inner bool) error {
	r.rest = r.rest[1:]
	// A row that has both 0,5 and cells apart by space alone has decimal commas.
	var commas int
	var tight, spaced bool
	for {
		if r.steps++; r.steps > maxCellsSeen {
			return r.fault(errCellsSeen.Error())
		}
		gap := len(r.rest)
		r.rest = skipGap(r.rest)
		gap -= len(r.rest)
		if r.rest == "" {
			return r.fault("the matrix is cut short: a bracket is never closed")
		}
		var err error
		switch c := r.rest[0]; {
		case c == ']' || c == '}':
			r.rest = r.rest[1:]
			return r.closeRow()
		case c == ',':
			if commas++; commas > 1 || len(r.current.cells) == 0 && (inner || !r.nested) {
				return r.fault("a payoff is missing before this comma")
			}
			r.rest = r.rest[1:]
		case c == '%' || c == '#':
			r.rest = r.rest[lineLength(r.rest):]
		case isLineEnd(c) || c == ';':
			if c != ';' {
				r.line++
			}
			if r.rest = afterLineEnd(r.rest); !inner || c == ';' {
				commas, tight, spaced, err = 0, false, false, r.closeRow()
			}
		case (c == '[' || c == '{') && !inner:
			if len(r.current.cells) > 0 {
				return r.fault("a row opens in the middle of another")
			}
			commas, r.nested, err = 0, true, r.list(true)
		default:
			if len(r.current.cells) > 0 {
				tight, spaced = tight || commas > 0 && gap == 0, spaced || commas == 0
			}
			if tight && spaced {
				return r.fault("both commas and spaces separate payoffs here; inside brackets, write decimals with a point")
			}
			commas, err = 0, r.add(r.line, r.cell())
		}
		if err != nil {
			return err
		}
	}
}

func (r *bracketReader) closeRow() error {
	if len(r.current.cells) == 0 {
		return nil
	}
	return r.endRow()
}

// cell reads a number, or a pair in brackets of any kind.
func (r *bracketReader) cell() string {
	s := r.rest[:min(len(r.rest), maxCellBytes+1)]
	if s[0] == '(' || s[0] == '[' || s[0] == '{' {
		if end := strings.IndexAny(s, ")]}"); end > 0 {
			r.rest = r.rest[end+1:]
			return "(" + s[1:end] + ")"
		}
	}
	end := 1
	for end < len(s) && s[end] > ' ' && s[end] != ',' && s[end] != ';' && s[end] != ']' && s[end] != '}' {
		end++
	}
	r.rest = r.rest[end:]
	return s[:end]
}

func lineLength(s string) int {
	for i := range len(s) {
		if isLineEnd(s[i]) {
			return i
		}
	}
	return len(s)
}
