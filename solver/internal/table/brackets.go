package table

import (
	"errors"
	"fmt"
	"strings"

	"polyplay/solver/internal/text"
)

// bracketStart finds the bracket that opens a matrix in a program's syntax,
// after an assignment or call such as A = np.array(.
func bracketStart(source string) (int, bool) {
	head := source[:min(len(source), 1024)]
	start := strings.IndexAny(head, "[{")
	if start < 0 {
		return 0, false
	}
	before, inside := strings.TrimSpace(head[:start]), strings.TrimLeft(head[start:], "[{( \t\r\n")
	statement := before[strings.LastIndexAny(before, "\r\n")+1:]
	called := statement == "" || strings.ContainsAny(before[len(before)-1:], "=(:") || strings.HasSuffix(before, "<-") ||
		strings.ContainsAny(head[len(strings.TrimRight(head[:start], " \t\r\n")):start], "\r\n")
	// A sign or factor in front would change the payoffs.
	scaled := strings.ContainsAny(strings.TrimSuffix(statement, "<-"), `-*/"`) && !strings.HasPrefix(statement, "#") && !strings.HasPrefix(statement, "%")
	hasData := countNumbers(strings.NewReplacer("\n", " ", "\r", " ", "\t", " ").Replace(before)) > 1
	first := inside[:strings.IndexAny(inside+",", ",; \t\r\n]})")]
	return start, called && !scaled && !hasData && (isPayoff(first) || isMissing(first))
}

// bracketReader cuts [[1, 2], [3, 4]] and its kin from numpy, JSON and
// Mathematica, and [1 2; 3 4] from MATLAB and Julia.
type bracketReader struct {
	gridBuilder
	rest        string
	line, steps int
	// nested is set once a list has been seen inside another.
	nested bool
}

func cutBrackets(source string, start int) (*grid, error) {
	r := bracketReader{rest: source[start:]}
	r.separator, r.bare = ',', true
	r.line, _ = text.Position(source, start)
	for {
		if err := r.list(false); err != nil {
			return nil, err
		}
		line := r.line
		r.skip(", \t\r\n")
		// Some programs print each row in brackets on a line of its own.
		if r.line == line || !strings.HasPrefix(r.rest, "[") || len(r.rows) == 0 || r.rows[len(r.rows)-1].line != line || r.nested {
			break
		}
	}
	if after, typed := strings.CutPrefix(r.rest, "dtype="); typed {
		r.rest = after[strings.IndexByte(after, ')')+1:]
	}
	if r.skip("); \t\r\n"); r.rest != "" {
		return nil, fmt.Errorf("line %d: %s follows the matrix; give one matrix and nothing else", r.line, text.Quote(r.rest))
	}
	return &r.grid, nil
}

// skip moves past any of the given characters, and counts lines.
func (r *bracketReader) skip(characters string) {
	rest := strings.TrimLeft(r.rest, characters)
	skipped := r.rest[:len(r.rest)-len(rest)]
	r.line += max(strings.Count(skipped, "\n"), strings.Count(skipped, "\r"))
	r.rest = rest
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
