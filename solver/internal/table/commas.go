package table

import (
	"strings"

	"polyplay/solver/internal/number"
)

// holdsPairs decides whether each cell has a payoff for both players. The
// textbook's 3,3 is also the spreadsheet's three and three tenths.
func (g *grid) holdsPairs(options Options) (bool, error) {
	if options.Comma == commaPair {
		return true, nil
	}
	var either spot
	var pairs, singles int
	endsInZero := false
	_ = g.each(func(_, _ int, at spot) error {
		cell := at.text()
		if length, _ := number.Decimal(cell); length == len(cell) {
			singles++
			return nil
		}
		first, second, ok := splitPair(cell)
		switch {
		case !ok || len(second) > 1 && second[0] == '0' && second[1]-'0' <= 9 || !number.Is(first) || !number.Is(second):
			singles++
		case number.Is(cell):
			either.note(at)
			endsInZero = endsInZero || second == "0"
		default:
			pairs++
		}
		return nil
	})
	switch {
	case pairs > 0:
		return pairs >= singles, nil
	case singles > 0 || options.Comma != "" || len(g.rows)*len(g.columns) == 1:
		return false, nil
	case g.separator == ';' && !endsInZero: // semicolons are there because of decimal commas
		return false, nil
	}
	return false, either.ask("is %s one number, or a payoff for each player?",
		append(options.markChoices(either.text()), options.withComma(commaPair, "A payoff for each player"))...)
}

// markChoices offers the readings of a number with a comma in it.
func (o Options) markChoices(example string) []Choice {
	var choices []Choice
	offer := func(comma string, mark number.Mark) {
		x, err := number.Parse(example, mark)
		if label := "The number " + number.Format(x); err == nil && (len(choices) == 0 || choices[0].Label != label) {
			choices = append(choices, o.withComma(comma, label))
		}
	}
	if mark, doubtful := number.MarkOf(example); doubtful || mark != number.Point {
		offer(commaDecimal, number.Comma)
	}
	offer(commaThousands, number.Point)
	return choices
}

// markEvidence is what the numbers of a table show of its decimal mark.
type markEvidence struct {
	point, comma, whole bool
	// The first numbers like 1,000 and 1.250, which show neither.
	doubtfulComma, doubtfulPoint spot
	// padded is set by a doubtful point with a zero at the end, as in 2.500.
	padded bool
	// The numbers themselves, which may be half of a pair.
	commaExample, pointExample string
}

func (e *markEvidence) note(written string, at spot) {
	if length, _ := number.Decimal(written); length == len(written) && e.point {
		return // a plain number has nothing to add
	}
	switch mark, doubtful := number.MarkOf(written); {
	case doubtful && mark == number.Comma && !e.doubtfulComma.found():
		e.doubtfulComma, e.commaExample = at, written
	case doubtful && mark == number.Point:
		if !e.doubtfulPoint.found() {
			e.doubtfulPoint, e.pointExample = at, written
		}
		e.padded = e.padded || strings.HasSuffix(written, "0")
	case doubtful:
	case mark == number.Point:
		e.point = true
	case mark == number.Comma:
		e.comma = true
	default:
		e.whole = true
	}
}

// decimalMark decides what 1,000 and 1.000 mean, from the other numbers.
func (g *grid) decimalMark(options Options, paired bool) (number.Mark, error) {
	switch {
	case options.Comma == commaDecimal:
		return number.Comma, nil
	case options.Comma == commaThousands || options.Comma == commaPair || g.bare:
		return number.Point, nil
	}
	var e markEvidence
	_ = g.each(func(_, _ int, at spot) error {
		if !paired {
			e.note(at.text(), at)
		} else if first, second, ok := splitPair(at.text()); ok {
			e.note(first, at)
			e.note(second, at)
		}
		return nil
	})
	const question = "in %s, does the mark stand before decimals or between thousands?"
	// Spreadsheets pad every number with zeros or none, so 2.500 beside 3 is suspect.
	suspect := e.comma || g.separator == ';' || g.separator == '\t' && e.padded && e.whole
	switch {
	case e.doubtfulComma.found() && e.point == e.comma:
		return 0, e.doubtfulComma.ask(question, options.markChoices(e.commaExample)...)
	case e.doubtfulPoint.found() && !e.point && suspect:
		return 0, e.doubtfulPoint.ask(question, options.markChoices(e.pointExample)...)
	case e.doubtfulComma.found() && e.comma:
		return number.Comma, nil
	}
	return number.Point, nil
}
