package table

import (
	"cmp"
	"fmt"
	"strings"

	"polyplay/solver/game"
	"polyplay/solver/internal/doubt"
	"polyplay/solver/internal/limit"
	"polyplay/solver/internal/number"
	"polyplay/solver/internal/text"
)

// The topic of what a comma between digits means, and its answers.
const (
	comma          = "comma"
	commaDecimal   = "decimal"
	commaThousands = "thousands"
	commaPair      = "pair"
	commaCell      = "cell"
)

const forEachPlayer = "A payoff for each player"

// each visits the cells of payoffs without their marks, until visit fails.
func (l layout) each(visit func(player, r, c int, at place, cell string) error) error {
	for player, locate := range l.players {
		for r := range l.height {
			for c := range l.width {
				at := locate(r, c)
				cell := l.cell(at.row, at.column)
				if bare := unmarked(cell); bare != cell && isPayoff(cell) {
					cell = bare
				}
				if l.slashed {
					cell = strings.Replace(cell, "/", ";", 1)
				}
				if err := visit(player, r, c, at, cell); err != nil {
					return l.fault(at, err)
				}
			}
		}
	}
	return nil
}

// payoffs converts the cells. The reverse is nil unless both players' are given.
func (l layout) payoffs(asker *doubt.Asker) (payoff, reverse game.Matrix, err error) {
	var s survey
	if err := l.each(func(_, _, _ int, _ place, cell string) error { return checkSize(cell) }); err != nil {
		return nil, nil, err
	}
	if err := l.each(func(_, _, _ int, at place, cell string) error { return s.note(l, at, cell) }); err != nil {
		return nil, nil, err
	}
	paired := len(l.players) == 1 && l.holdsPairs(&s, asker)
	evidence := &s.whole
	if paired {
		evidence = &s.halves
	}
	mark := l.decimalMark(evidence, asker)
	zero := func(_, _ int) float64 { return 0 }
	if payoff = game.NewMatrix(l.height, l.width, zero); paired || len(l.players) > 1 {
		reverse = game.NewMatrix(l.width, l.height, zero)
	}
	return payoff, reverse, l.each(func(player, r, c int, _ place, cell string) (err error) {
		first, second, ok := cell, cell, true
		if paired {
			first, second, ok = splitPair(cell)
		}
		if !ok {
			return fmt.Errorf("%s is not a pair of payoffs, as other cells are", text.Quote(cell))
		}
		if paired || player == 1 {
			reverse[c][r], err = parsePayoff(second, mark)
		}
		if err == nil && player == 0 {
			payoff[r][c], err = parsePayoff(first, mark)
		}
		return err
	})
}

// checkSize refuses a payoff beyond the limit without the cost of converting the others, so that it is quick.
func checkSize(cell string) error {
	for i := 0; i < len(cell); {
		length, order := number.Decimal(cell[i:])
		// Digits after a comma may be decimals.
		if order > limit.PayoffDigits && (i == 0 || cell[i-1] != ',') && !strings.Contains(cell, "/") {
			return limit.CheckPayoff(number.Convert(cell[i : i+length]))
		}
		i += max(length, 1)
	}
	return nil
}

// survey is what the cells show of their commas. The textbook's 3,3 is also the spreadsheet's three and three tenths.
type survey struct {
	pairs, singles int
	// either is the first cell that could be a pair or a number.
	either     example
	endsInZero bool
	// whole and halves are about the decimal mark: of the cells, and of their halves if they are pairs.
	whole, halves markEvidence
}

type example struct {
	at   place
	text string
}

// note also refuses holes and words, which would say nothing of the commas.
func (s *survey) note(l layout, at place, cell string) error {
	row := l.Cells[at.row]
	isThousands := len(cell) >= 3 && hasLeadingZero(cell) && text.IsDigit(cell[2]) // as 000 after 1
	if isThousands && (l.separator == ',' || l.separator == ' ') && !l.bare && at.column > 0 &&
		isPayoff(row[at.column-1]) && row[at.column-1][0] != '0' {
		return fmt.Errorf("%q separates the cells here, so it cannot separate thousands too", l.separator)
	}
	first, second, split := "", "", false
	if !isDecimal(cell) {
		first, second, split = splitPair(cell)
		split = split && !hasLeadingZero(second) && number.Is(first) && number.Is(second)
	}
	if !split {
		s.singles++
		s.whole.note(at, cell)
		if !isPayoff(cell) {
			_, err := parsePayoff(cell, number.Point)
			return err
		}
		return nil
	}
	s.halves.note(at, first)
	s.halves.note(at, second)
	if cell[0] == '(' || !number.Is(cell) {
		s.pairs++
		return nil
	}
	s.whole.note(at, cell)
	s.either, s.endsInZero = cmp.Or(s.either, example{at, cell}), s.endsInZero || second == "0"
	return nil
}

// hasLeadingZero recognises 05, which nobody writes for a payoff.
func hasLeadingZero(s string) bool { return len(s) > 1 && s[0] == '0' && text.IsDigit(s[1]) }

func (l layout) holdsPairs(s *survey, asker *doubt.Asker) bool {
	switch answer := asker.Answers[comma]; {
	case answer == commaPair:
		return true
	case s.pairs > 0:
		return s.pairs >= s.singles
	case s.singles > 0 || l.height*l.width == 1, l.separator == ';' && !s.endsInZero:
		return false // semicolons are there because of decimal commas
	}
	return asker.Ask(comma, l.about(s.either.at, "is %s one number, or a payoff for each player?"), commaPair,
		append(markChoices(s.either.text), doubt.Choice{Answer: commaPair, Label: forEachPlayer})...) == commaPair
}

// markChoices offers the readings of a number with a comma or a point in it.
func markChoices(written string) (choices []doubt.Choice) {
	offer := func(answer string, mark number.Mark) {
		x, err := number.Parse(written, mark)
		if label := "The number " + number.Format(x); err == nil && (len(choices) == 0 || choices[0].Label != label) {
			choices = append(choices, doubt.Choice{Answer: answer, Label: label})
		}
	}
	if mark, doubtful := number.MarkOf(written); doubtful || mark != number.Point {
		offer(commaDecimal, number.Comma)
	}
	offer(commaThousands, number.Point)
	return choices
}

// markEvidence is what some numbers show of their decimal mark.
type markEvidence struct {
	point, comma, whole bool
	// The first numbers like 1,000 and 1.250, which show neither.
	doubtfulComma, doubtfulPoint example
	// padded is set by a doubtful point with a zero at the end, as in 2.500.
	padded bool
}

func (e *markEvidence) note(at place, written string) {
	if e.point && isDecimal(written) {
		return // a plain number has nothing to add
	}
	switch mark, doubtful := number.MarkOf(written); {
	case doubtful && mark == number.Comma:
		e.doubtfulComma = cmp.Or(e.doubtfulComma, example{at, written})
	case doubtful:
		e.doubtfulPoint = cmp.Or(e.doubtfulPoint, example{at, written})
		e.padded = e.padded || strings.HasSuffix(written, "0")
	default:
		e.point, e.comma = e.point || mark == number.Point, e.comma || mark == number.Comma
		e.whole = e.whole || mark == number.Either
	}
}

// decimalMark decides what 1,000 and 1.000 mean, from the other numbers.
func (l layout) decimalMark(e *markEvidence, asker *doubt.Asker) number.Mark {
	answer := asker.Answers[comma]
	ask := func(x example) {
		question := l.about(x.at, "in %s, does the mark stand before decimals or between thousands?")
		if choices := markChoices(x.text); choices != nil {
			answer = asker.Ask(comma, question, choices[len(choices)-1].Answer, choices...)
		}
	}
	// Spreadsheets pad every number with zeros or none, so 2.500 beside 3 is suspect.
	suspect := e.comma || l.separator == ';' || l.separator == '\t' && e.padded && e.whole
	switch {
	case answer != "" && answer != commaCell || l.bare:
	case e.doubtfulComma.text != "" && e.point == e.comma:
		ask(e.doubtfulComma)
	case e.doubtfulPoint.text != "" && !e.point && suspect:
		ask(e.doubtfulPoint)
	case e.doubtfulComma.text != "" && e.comma:
		return number.Comma
	}
	if answer == commaDecimal {
		return number.Comma
	}
	return number.Point
}
