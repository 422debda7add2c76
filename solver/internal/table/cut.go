package table

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"polyplay/solver/internal/doubt"
	"polyplay/solver/internal/limit"
	"polyplay/solver/internal/number"
	"polyplay/solver/internal/text"
	"polyplay/solver/wording"
)

// Cut cuts text into a grid and guesses its roles, with the answers to earlier questions. A table that was pasted may
// be a single cell or column, so a comma in it need not separate cells.
func Cut(source string, answers map[string]string, pasted bool) (*Grid, error) {
	b := builder{Grid: &Grid{asker: doubt.Asker{Answers: answers}}}
	if b.cut(unfenced(source), pasted); b.err != nil {
		return nil, b.err
	}
	if len(b.Cells) == 0 {
		return nil, errNoTable
	}
	if !b.bare {
		b.align()
		b.markSizeLine()
		b.splitOutcomes()
	}
	return b.Grid, b.guessRoles()
}

// sampleBytes is how much of a table shows how it is written.
const sampleBytes = 1 << 18

var htmlStart = text.Pattern(`(?is)^\s*<[a-z!?].*<t[dh][\s>]`)

// IsHTML reports whether a text is HTML with a table near its start.
func IsHTML(source string) bool { return htmlStart().MatchString(text.Head(source, 4*sampleBytes)) }

// cut picks the way to cut a text.
func (b *builder) cut(source string, pasted bool) {
	if rest, found := strings.CutPrefix(source, "sep="); found && text.LineLength(rest) == 1 &&
		strings.ContainsAny(rest[:1], ",;\t|") { // a line that Excel understands
		b.cutDelimited(rest[1:], rest[0])
		return
	}
	if strings.Contains(text.Head(source, sampleBytes), "│") {
		source = strings.Map(fromBoxDrawing, source)
	}
	sample := outline(source)
	lines := strings.FieldsFunc(sample, func(r rune) bool { return r == '\n' || r == '\r' })
	lines = slices.DeleteFunc(lines, func(line string) bool { return text.Trim(line) == "" })
	start, isProgram := matrixStart(source)
	// Brackets below Markdown's rule, -|-, are cells too.
	isProgram = isProgram && !opensCellsOfPairs(source[start:], len(lines)) && !strings.Contains(source[:start], "-|-")
	switch separator, refusal := separatorOf(lines), refuseProgram(sample, isProgram); {
	case IsHTML(source):
		b.cutHTML(source)
	case isLaTeX(sample):
		b.cutLaTeX(source)
	case refusal != nil:
		b.err = refusal
	case isProgram:
		b.cutProgram(source, start)
	case len(lines) == 1 && isBareMATLAB(lines[0]):
		b.cutProgram("["+source+"]", 0)
	case separator == ' ':
		b.cutSpaced(source)
	case separator == ',' && b.isNumberColumn(lines, pasted):
		b.cutDelimited(source, '\t')
	default:
		b.cutDelimited(source, separator)
	}
}

// unfenced removes the marks around a Markdown code block, but not their lines.
func unfenced(source string) string {
	inside, closed := strings.CutSuffix(strings.TrimSpace(source), "```")
	if !closed || !strings.HasPrefix(inside, "```") {
		return source
	}
	return inside[text.LineLength(inside):]
}

func fromBoxDrawing(r rune) rune {
	switch {
	case r == '│' || r == '┃' || r == '║':
		return '|'
	case r >= '─' && r <= '╿':
		return '-'
	}
	return r
}

// isNumberColumn decides whether lines such as 0,5 are one number each, and not two cells.
func (b *builder) isNumberColumn(lines []string, pasted bool) bool {
	if !all(lines, func(line string) bool { return number.Is(line) && !strings.Contains(line, "/") }) {
		return false
	}
	answer := b.asker.Answers[comma]
	if pasted && len(lines) > 1 {
		index := slices.IndexFunc(lines, func(line string) bool { return strings.Contains(line, ",") })
		example := text.Trim(lines[index])
		question := fmt.Sprintf("line %d: is %s two cells, or one number?", index+1, text.Quote(example))
		twoCells := doubt.Choice{Answer: commaCell, Label: "Two cells"}
		answer = b.asker.Ask(comma, question, commaCell, slices.Insert(markChoices(example), 0, twoCells)...)
	}
	return answer != commaCell && (answer != "" || pasted)
}

// builder collects cells, and holds them to the limits as they come. After an error it takes no more.
type builder struct {
	*Grid
	row  []string
	next line
	// empty counts the empty cells since the last filled one. Spreadsheets end lines with thousands of them, so they
	// are stored only if another follows.
	empty, seen int
	err         error
}

const (
	// maxLines bounds the rows, and the columns. It is room for two matrices, with their titles, names and gaps.
	maxLines = 2*limit.Actions + 100
	// These bound the work spent on empty cells, and on text that is not a payoff.
	maxCellsSeen = 4_000_000
	maxCellBytes = 4 * limit.Title
)

func (b *builder) fail(line int, cause error) {
	b.err = cmp.Or(b.err, fmt.Errorf("line %d, cell %d: %w", line, len(b.row)+b.empty+1, cause))
}

// step counts a cell or a sign between cells, and reports whether to go on.
func (b *builder) step(line int) bool {
	if b.seen++; b.seen > maxCellsSeen {
		b.fail(line, errors.New("more than the limit of "+wording.Count(maxCellsSeen)+" cells, empty ones included"))
	}
	return b.err == nil
}

func (b *builder) add(line int, cell string) {
	switch {
	case b.err != nil:
	case cell == "":
		b.empty++
	case len(cell) > maxCellBytes:
		b.fail(line, limit.CheckText(cell, limit.Title))
	case len(b.row)+b.empty >= maxLines || len(b.Cells) >= maxLines:
		b.fail(line, limit.CheckActions(maxLines))
	default:
		if b.row == nil && len(b.Cells) > 0 {
			b.row = make([]string, 0, len(b.Cells[len(b.Cells)-1]))
		}
		b.next.number = cmp.Or(b.next.number, line)
		b.row, b.empty = append(append(b.row, make([]string, b.empty)...), cell), 0
	}
}

// endRow keeps a row that has something in it. What is known of an empty one passes to the next.
func (b *builder) endRow() {
	if b.empty = 0; len(b.row) == 0 {
		b.next.afterBlank = true
		return
	}
	b.Cells, b.lines = append(b.Cells, b.row), append(b.lines, b.next)
	b.row, b.next = nil, line{}
}
