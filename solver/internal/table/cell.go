package table

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"polyplay/solver/internal/limit"
	"polyplay/solver/internal/number"
	"polyplay/solver/internal/text"
)

var (
	markTag = text.Pattern(`(?i)</?(u|b|i|em|strong|ins|mark|span)\b[^<>]*>`)
	// A mark between two digits is no decoration: 2*3 is not 23.
	innerMark = text.Pattern("\\d *[*_`$]+ *\\d")
	lineBreak = text.Pattern(`(?i)[,;]?\s*(\n|\r|<br */?>)\s*`)
	marks     = strings.NewReplacer("^*", "", "^∗", "", "^★", "", "^†", "", "*", "", "_", "", "`", "", "$", "",
		"∗", "", "★", "", "†", "", "\u0332", "",
		"（", "(", "）", ")", "，", ",", "；", ";", "\u00a0", " ")
)

// unmarked returns a cell without what only decorates its numbers: stars, emphasis, underlines and LaTeX. Two lines
// in a cell become a pair.
func unmarked(cell string) string {
	// Most cells have only digits, round brackets, spaces and + , - . / : ; and are quickly done with.
	mayDecorate := func(r rune) bool { return (r < '+' || r > ';') && r != '(' && r != ')' && r != ' ' }
	if !strings.ContainsFunc(cell, mayDecorate) {
		return cell
	}
	if strings.ContainsAny(cell, "<\r\n") {
		cell = lineBreak().ReplaceAllString(markTag().ReplaceAllString(cell, ""), "; ")
	}
	if strings.ContainsAny(cell, `\{`) {
		cell, _ = fromLaTeX(cell)
	}
	if strings.ContainsAny(cell, "*_`$") && innerMark().MatchString(cell) {
		return cell
	}
	return strings.TrimSpace(marks.Replace(cell))
}

// splitPair cuts (1, 2), 1;2 or 1,2 in two. The cell has no marks.
func splitPair(cell string) (first, second string, ok bool) {
	bracketed := len(cell) > 1 && (cell[0] == '(' && cell[len(cell)-1] == ')' ||
		cell[0] == '[' && cell[len(cell)-1] == ']')
	if bracketed {
		cell = strings.TrimSpace(cell[1 : len(cell)-1])
	}
	for _, separator := range [...]string{";", ", ", ",", "|", " "} {
		if first, second, ok = strings.Cut(cell, separator); ok && (bracketed || separator != " ") {
			ok = separator != "," || !strings.Contains(second, ",")
			return strings.TrimSpace(first), strings.TrimSpace(second), ok
		}
	}
	return "", "", false
}

func isDecimal(cell string) bool {
	length, _ := number.Decimal(cell)
	return length > 0 && length == len(cell)
}

// isPayoff reports whether a cell is a number or a pair of them.
func isPayoff(cell string) bool {
	if cell == "" || text.IsLetter(cell[0]) {
		return false
	}
	if isDecimal(cell) {
		return true
	}
	cell = unmarked(cell)
	first, second, paired := splitPair(cell)
	return paired && number.Is(first) && number.Is(second) || number.Is(cell) || isBracketedNumber(cell)
}

// isPair reports whether a cell can only be both players' payoffs.
func isPair(cell string) bool {
	return isPayoff(cell) && !number.Is(unmarked(cell)) && (!isBracketedNumber(cell) || strings.Contains(cell, ","))
}

// isBracketedNumber recognises (5), which accountants write for −5.
func isBracketedNumber(cell string) bool {
	return len(cell) > 2 && cell[0] == '(' && cell[len(cell)-1] == ')' && number.Is(cell[1:len(cell)-1])
}

var (
	// Programs write these in place of a number, and a spreadsheet makes 1-Feb of 1/2.
	missing = text.Pattern(`(?i)^([-+−–—]*(nan|na|n/a|inf|infinity|∞|null|\?|\.\.\.|…)?|#.*[!?/].*|###.*|` +
		`\d+-(` + months + `)|(` + months + `)-\d+)$`)
	triple = text.Pattern(`^[(\[]?([-−–]?[\d./]+ *[,;] *){2,}[-−–]?[\d./]+[)\]]?$`)
)

const months = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec"

func isMissing(cell string) bool { return cell != "" && len(cell) < 10 && missing().MatchString(cell) }

func isName(cell string) bool { return cell != "" && !isPayoff(cell) && !isMissing(cell) }

// isWord reports whether a cell is a name wherever it stands. Digits without a letter, as in 1.2.3, are more likely a
// mistyped payoff.
func isWord(cell string) bool {
	return isName(cell) && (strings.ContainsFunc(cell, unicode.IsLetter) ||
		!strings.ContainsFunc(cell, unicode.IsDigit) || isMarked(cell) ||
		cell[0] == '(' && strings.HasSuffix(cell, ")"))
}

// isMarked reports whether an apostrophe says that a name is to be taken as it stands.
func isMarked(name string) bool { return strings.HasPrefix(name, "'") }

func parsePayoff(cell string, mark number.Mark) (float64, error) {
	x, err := number.Parse(cell, mark)
	switch {
	case err == nil:
		return x, limit.CheckPayoff(x)
	case cell == "":
		return 0, errors.New("the cell is empty; write 0 for no payoff")
	case isBracketedNumber(cell):
		return 0, fmt.Errorf("%s may mean a loss; write it with a minus sign, or without brackets", text.Quote(cell))
	case cell == "..." || cell == "…":
		return 0, errors.New(`"..." stands for payoffs that were left out; print the whole matrix`)
	case triple().MatchString(cell):
		return 0, fmt.Errorf("%s is three payoffs or more in a cell, but a table has two players", text.Quote(cell))
	}
	return 0, err
}

// isComment tells "# a note" from a row of payoffs named "#1".
func isComment(row []string) bool {
	first := row[0]
	if first == "" || first[0] != '#' && first[0] != '%' || isMissing(first) {
		return false
	}
	return len(row) == 1 || strings.HasPrefix(first[1:], " ") && !all(row[1:], isPayoff)
}

// isText reports whether a row holds names alone.
func isText(row []string) bool {
	return !slices.ContainsFunc(row, isPayoff) && slices.ContainsFunc(row, isWord)
}

// playerLabel recognises "Player 1", "Row player's payoffs" and "Matrix A", which name no actions.
var playerLabel = text.Pattern(`(?i)^((player|firm|prisoner|country|spieler|joueur|jugador|matrix) \w+|\w+ player)` +
	`(['’]s payoffs?)?$`)

func isPlayerLabel(s string) bool { return playerLabel().MatchString(s) }

func filled(cells []string) []string {
	return slices.DeleteFunc(slices.Clone(cells), func(cell string) bool { return cell == "" })
}

func distinct(cells []string) int {
	return len(slices.Compact(slices.Sorted(slices.Values(filled(cells)))))
}

func all[T any](items []T, test func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !test(item) })
}

// mostly reports whether more than half of the filled cells pass the test.
func mostly(cells []string, test func(string) bool) bool {
	cells = filled(cells)
	return 2*len(slices.DeleteFunc(slices.Clone(cells), test)) < len(cells)
}

// isIndex reports whether the cells count up from 0 or 1.
func isIndex(cells []string) bool {
	for i, cell := range cells {
		if cell != strconv.Itoa(i) && cells[0] != "1" || cell != strconv.Itoa(i+1) && cells[0] == "1" {
			return false
		}
	}
	return true
}

func words(s string) []string {
	return strings.FieldsFunc(strings.ToLower(s), func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r)
	})
}

// inOrder reports whether one label names the row player and the other the column player.
func inOrder(ofRows, ofColumns string) bool {
	a, b := words(ofRows), words(ofColumns)
	return slices.ContainsFunc([][2]string{
		{"a", "b"}, {"1", "2"}, {"p1", "p2"}, {"u1", "u2"}, {"row", "column"}, {"row", "col"},
	}, func(p [2]string) bool {
		return slices.Contains(a, p[0]) && !slices.Contains(a, p[1]) && slices.Contains(b, p[1]) &&
			!slices.Contains(b, p[0])
	})
}
