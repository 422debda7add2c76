package table

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"polyplay/solver/internal/doubt"
	"polyplay/solver/internal/number"
	"polyplay/solver/internal/text"
)

const (
	// headBytes is how far the text before a matrix may go.
	headBytes    = 1024
	whiteSpace   = " \t\r\n"
	pastePrinted = "print the matrix, and paste what is printed"
)

// unread lists what would be misread as a table. The last entry is for text in which no matrix was found.
var unread = []struct {
	pattern      func() *regexp.Regexp
	name, remedy string
}{
	{text.Pattern(`(?m)^\s*\{\|`), "a wiki's source", "copy the table from the page as it is shown"},
	{text.Pattern(`(?m)^\s*Columns? \d+( (through|and|to) \d+)?:?\s*$`), "a matrix that MATLAB has wrapped",
		"widen its window, or paste what mat2str prints"},
	{text.Pattern(`(?m)^ +\[,([2-9]|\d\d+)\]|\w  \\\s*$`), "a matrix that was printed in parts",
		"widen the window first"},
	{text.Pattern(`\b(c|matrix|array|rbind|cbind)\(\s*(c\(|(\w+ *= *)?-?[\d.]+\s*[,:]\s*-?[\d.])`), "R code",
		pastePrinted},
	{text.Pattern(`(?i)\b(\w*transpose|t|reshape|negative|flip\w*|inv|hcat|column_stack)[(\[][\[{]`),
		"a program that rearranges its matrix", pastePrinted},
	{text.Pattern(`(?m)^[\w.]* *(=|<-).*[\[{]|^\s*([-\d*]+\[|\[\[|[\w.]+\(\[|\{\s*["'(])`), "program text",
		pastePrinted},
}

func refuseProgram(sample string, hasMatrix bool) error {
	head := blanked(text.Head(sample, 4*headBytes), comments())
	for i, kind := range unread {
		if at := kind.pattern().FindStringIndex(head); at != nil && (i < len(unread)-1 || !hasMatrix) {
			line, _ := text.Position(head, at[1])
			return fmt.Errorf("line %d: this is %s, which Polyplay does not read: %s", line, kind.name, kind.remedy)
		}
	}
	return nil
}

var (
	comments = text.Pattern(`[#%][^\r\n]*`)
	// What has no bearing on a matrix: comments, quotations, keys, and the prompts of notebooks.
	inert = text.Pattern(`[#%][^\r\n]*|"[^"]*"?|'[\w ]*' *:|\b(In|Out) ?\[\d+\](//\w+)?`)
	// opening finds the bracket before a first number, and statement is what may stand before that.
	opening   = text.Pattern(`(?i)[\[{][\s\[{(]*[-+−]?(\.?\d|nan\b|inf\b|null\b|\.\.\.)`)
	statement = text.Pattern(`(^|[\r\n])([^-*/\r\n]*[=(:])?\s*$`)
	// closing is the rest of a call after its matrix.
	closing    = text.Pattern(`^(\s*[)\]}]|,\s*dtype=[\w.'"]+)*`)
	arithmetic = text.Pattern(`=.*([-+*/^']|\.T|transpose)`)
	threeDeep  = text.Pattern(`^([\[{]\s*)[\[{]\s*[\[{]([^\[\]{}]*)`)
)

// blanked puts spaces in place of what a pattern matches, so that the rest keeps its place.
func blanked(s string, pattern *regexp.Regexp) string {
	return pattern.ReplaceAllStringFunc(s, func(match string) string { return strings.Repeat(" ", len(match)) })
}

// matrixStart finds the bracket that opens a matrix, after a label, an assignment, a key or a call such as
// A = np.array(. It finds none behind a sign or a factor, which would change the payoffs.
func matrixStart(source string) (start int, found bool) {
	head := strings.ReplaceAll(blanked(text.Head(source, headBytes), inert()), "<-", " =")
	at := opening().FindStringIndex(head)
	if at == nil {
		return 0, false
	}
	before := strings.ReplaceAll(head[:at[0]], "{ ", ": ")
	inObject := strings.Contains(head[:at[0]], "{")
	return at[0], statement().MatchString(before) && !strings.Contains(before, "[") &&
		(inObject || countNumbers(before) < 2)
}

// opensCellsOfPairs tells [3, 1] [0, 5], the start of a row of cells, from a matrix. A single line with commas between
// its lists is a list of rows.
func opensCellsOfPairs(s string, lines int) bool {
	length, between := enclosed(s), " \t|"
	if lines > 1 {
		between += ",;"
	}
	return length > 0 && isPayoff(s[:length]) && strings.HasPrefix(strings.TrimLeft(s[length:], between), "[")
}

// isBareMATLAB recognises 1 -1; -1 1, a matrix on one line without its brackets.
func isBareMATLAB(line string) bool {
	first, rest, _ := strings.Cut(line, ";")
	return text.Trim(rest) != "" && !strings.Contains(line, "\t") && !number.Is(first) &&
		hasSpacedNumbers(strings.ReplaceAll(first, ", ", " "))
}

// programReader cuts [[1, 2], [3, 4]] and its kin from numpy, JSON and Mathematica, and [1 2; 3 4] from MATLAB.
type programReader struct {
	*builder
	rest string
	line int
	// nested is set once a list has been seen inside another.
	nested bool
}

// cutProgram cuts every matrix in a piece of program, from the bracket at start on.
func (b *builder) cutProgram(source string, start int) {
	b.separator, b.bare = ',', true
	r := programReader{builder: b, rest: source, line: 1}
	label := r.take(start)
	// Three brackets deep, the innermost lists are rows of two matrices, or else pairs.
	deep := threeDeep().FindStringSubmatch(text.Head(r.rest, headBytes))
	ofPairs := deep != nil && countNumbers(deep[2]) == 2 && b.asker.Answers[blocks] != blocksPlayers
	if deep != nil && !ofPairs {
		r.take(len(deep[1]))
	}
	matrices := r.matrices(label)
	// After two matrices the text may use them, but after one it may be what defines the second.
	code := strings.TrimSpace(blanked(text.Head(r.rest, sampleBytes), comments()))
	switch {
	case b.err != nil:
	case len(r.rest) > sampleBytes ||
		code != "" && (matrices != 2 || arithmetic().MatchString(code) || strings.ContainsAny(code, "0123456789")):
		b.err = fmt.Errorf("line %d: %s follows the matrix, and Polyplay runs no program text: %s",
			r.line, text.Quote(r.rest), pastePrinted)
	case ofPairs && len(b.Cells) == 2 && b.asker.Answers[comma] != commaPair:
		b.asker.Ask(blocks, b.about(place{}, "is %s a payoff for each player, or a row of the first player's matrix?"),
			blocksJoined, doubt.Choice{Answer: blocksJoined, Label: forEachPlayer}, twoMatrices)
	}
}

// matrices reads one list after another, with the text between, and counts the matrices that they make.
func (r *programReader) matrices(label string) (count int) {
	for afterRow := false; ; {
		first := len(r.Cells)
		r.nested, r.around = false, r.around+label+"\n"
		if r.list(false); r.err != nil || len(r.Cells) == first {
			return 0
		}
		// Some programs print each row in brackets of its own.
		isRow := !r.nested && len(r.Cells) == first+1
		if !isRow || !afterRow || label != "" {
			r.lines[first].opens, r.lines[first].label = true, label
			count++
		}
		line := r.line
		r.take(len(closing().FindString(text.Head(r.rest, headBytes))))
		if s := skipGap(r.rest); s != "" && !text.IsLetter(s[0]) && !strings.ContainsAny(s[:1], ",;#%\r\n") {
			return 0 // a transpose, a factor or the like
		}
		r.take(len(r.rest) - len(strings.TrimLeft(r.rest, ",;"+whiteSpace)))
		start, found := matrixStart(r.rest)
		if !found || arithmetic().MatchString(blanked(r.rest[:start], inert())) {
			return count
		}
		afterRow, r.next.afterBlank = isRow, r.line > line+1
		label = r.take(start)
	}
}

// take moves past so many bytes, and counts their lines.
func (r *programReader) take(length int) string {
	taken := r.rest[:length]
	r.line += max(strings.Count(taken, "\n"), strings.Count(taken, "\r"))
	r.rest = r.rest[length:]
	return taken
}

// list reads from an opening bracket to its partner. The inner lists of a nested matrix are rows, whatever lines they
// are wrapped over.
func (r *programReader) list(inner bool) {
	r.rest = r.rest[1:]
	// A row that has both 0,5 and cells apart by space alone has decimal commas.
	// One whose commas and spaces take turns, as in 3, 3 0, 5, has pairs.
	var afterComma, tight, spaced, inTurns bool
	endRow := func() {
		if inTurns && spaced && len(r.row)%2 == 0 {
			r.fail(r.line, errors.New("commas and spaces take turns here; put each pair of payoffs in round brackets"))
		}
		if afterComma, tight, spaced = false, false, false; len(r.row) > 0 {
			r.endRow()
		}
	}
	for r.step(r.line) {
		before := len(r.rest)
		if r.rest = skipGap(r.rest); r.rest == "" {
			r.fail(r.line, errors.New("the matrix is cut short: a bracket is never closed"))
			return
		}
		switch c := r.rest[0]; {
		case c == ']' || c == '}':
			r.rest = r.rest[1:]
			endRow()
			return
		case c == ',' && (afterComma || len(r.row) == 0 && (inner || !r.nested)):
			r.fail(r.line, errors.New("a payoff is missing before this comma"))
		case c == ',':
			r.rest, afterComma = r.rest[1:], true
		case c == '%' || c == '#':
			r.rest = r.rest[text.LineLength(r.rest):]
		case c == '\n' || c == '\r' || c == ';':
			if c != ';' {
				r.line++
			}
			if r.rest = text.AfterLineEnd(r.rest); !inner || c == ';' {
				endRow()
			}
		case (c == '[' || c == '{') && !inner && len(r.row) > 0:
			r.fail(r.line, errors.New("a row opens in the middle of another"))
		case (c == '[' || c == '{') && !inner:
			afterComma, r.nested = false, true
			r.list(true)
		default:
			if len(r.row) > 0 {
				tight, spaced = tight || afterComma && before == len(r.rest), spaced || !afterComma
			}
			inTurns = len(r.row) == 0 || inTurns && afterComma == (len(r.row)%2 == 1)
			if afterComma = false; tight && spaced {
				r.fail(r.line, errors.New("both commas and spaces separate payoffs here; "+
					"inside brackets, write decimals with a point"))
			}
			r.add(r.line, r.nextCell())
		}
	}
}

// nextCell reads a number, or a pair in brackets of any kind.
func (r *programReader) nextCell() string {
	s := text.Head(r.rest, maxCellBytes+1)
	if s[0] == '(' || s[0] == '[' || s[0] == '{' {
		if end := strings.IndexAny(s, ")]}"); end > 0 {
			return "(" + strings.Join(strings.Fields(r.take(end + 1)[1:end]), " ") + ")"
		}
	}
	end := 1
	for end < len(s) && (s[end] > ' ' || s[end-1] == '/' || strings.HasPrefix(s[end:], " /")) &&
		s[end] != ',' && s[end] != ';' && s[end] != ']' && s[end] != '}' {
		end++
	}
	r.rest = r.rest[end:]
	return s[:end]
}
