package table

import (
	"slices"
	"strings"

	"polyplay/solver/game"
	"polyplay/solver/internal/number"
	"polyplay/solver/internal/text"
	"polyplay/solver/scenario"
	"polyplay/solver/wording"
)

// TSV writes the table between tabs, without its title.
func (t Table) TSV() []byte { return t.delimited("\t") }

// CSV is TSV with commas, as a file for a spreadsheet.
func (t Table) CSV() []byte {
	return append(MarkForExcel(slices.Concat(t.RowNames, t.ColumnNames)), t.delimited(",")...)
}

// wellFormed reports whether the matrices have entries, and sizes that agree.
func (t Table) wellFormed() bool {
	if len(t.Payoff) == 0 || len(t.Payoff[0]) == 0 {
		return false
	}
	rows, columns := len(t.Payoff), len(t.Payoff[0])
	return hasSize(t.Payoff, rows, columns) && (t.Reverse == nil || hasSize(t.Reverse, columns, rows))
}

func hasSize(m game.Matrix, rows, columns int) bool {
	return len(m) == rows && all(m, func(row []float64) bool { return len(row) == columns })
}

func (t Table) delimited(separator string) []byte {
	if !t.wellFormed() {
		return nil
	}
	written := t.joined(separator, false)
	if !t.named() {
		return written
	}
	// Names that repeat, or a last one such as "Max", could be misread. An apostrophe then vouches for the table.
	g, err := Cut(string(written), nil, true)
	if err != nil || g.asker.Open != nil ||
		len(having(g.Columns, Payoffs)) != len(t.Payoff[0]) || len(having(g.Rows, Payoffs)) != len(t.Payoff) {
		return t.joined(separator, true)
	}
	return written
}

func (t Table) joined(separator string, markLast bool) (out []byte) {
	name := func(name string, last bool) string {
		if last && markLast {
			return text.QuoteCell(name, true)
		}
		return TextCell(name)
	}
	for _, cells := range t.cells(name, func(payoffs ...float64) string {
		if len(payoffs) == 1 {
			return number.Format(payoffs[0])
		}
		pair := "(" + number.Format(payoffs[0]) + ", " + number.Format(payoffs[1]) + ")"
		if separator == "," {
			return `"` + pair + `"`
		}
		return pair
	}) {
		out = append(append(out, strings.Join(cells, separator)...), '\n')
	}
	return out
}

func (t Table) named() bool { return t.RowNames != nil || t.ColumnNames != nil }

// cells lays the table out, with its names if it has any.
func (t Table) cells(name func(name string, last bool) string, cell func(payoffs ...float64) string) [][]string {
	var rows [][]string
	for r, payoffs := range t.Payoff {
		cells := make([]string, len(payoffs))
		for c, x := range payoffs {
			if t.Reverse == nil {
				cells[c] = cell(x)
			} else {
				cells[c] = cell(x, t.Reverse[c][r])
			}
		}
		rows = append(rows, cells)
	}
	if !t.named() {
		return rows
	}
	written := func(given []string, count int) []string {
		names := scenario.NewPlayer(0, count).Actions
		for i := range min(count, len(given)) {
			names[i] = name(given[i], i == count-1)
		}
		return names
	}
	for r, label := range written(t.RowNames, len(rows)) {
		rows[r] = append([]string{label}, rows[r]...)
	}
	return append([][]string{append([]string{""}, written(t.ColumnNames, len(t.Payoff[0]))...)}, rows...)
}

// LaTeX writes the table for a paper: a tabular if it has names, and else a
// matrix for use in mathematics.
func (t Table) LaTeX() []byte {
	if !t.wellFormed() {
		return nil
	}
	columns := strings.Repeat("r", len(t.Payoff[0]))
	if t.Reverse != nil {
		columns = strings.Repeat("c", len(columns))
	}
	opening, closing, dollar := `\left(\begin{array}{`+columns+"}", `\end{array}\right)`, ""
	if t.named() {
		opening, closing, dollar = `\begin{tabular}{l|`+columns+"}", `\end{tabular}`, "$"
	}
	rows := t.cells(func(name string, _ bool) string { return LaTeXName(name) }, func(payoffs ...float64) string {
		if len(payoffs) == 1 {
			return dollar + latexNumber(payoffs[0]) + dollar
		}
		return dollar + "(" + latexNumber(payoffs[0]) + ", " + latexNumber(payoffs[1]) + ")" + dollar
	})
	out := []byte(opening + "\n")
	for i, cells := range rows {
		out = append(out, "  "+strings.Join(cells, " & ")...)
		if i < len(rows)-1 {
			out = append(out, ` \\`...)
		}
		if i == 0 && t.named() {
			out = append(out, ` \hline`...)
		}
		out = append(out, '\n')
	}
	return append(out, closing+"\n"...)
}

// latexNumber writes a third as a fraction rather than in sixteen digits.
func latexNumber(x float64) string {
	written := number.Format(x)
	if mantissa, exponent, found := strings.Cut(written, "e"); found {
		return mantissa + ` \times 10^{` + exponent + "}"
	}
	if above, below, found := wording.Ratio(x); found && len(written) > 15 {
		fraction := `\frac{` + number.Format(above) + "}{" + number.Format(below) + "}"
		return strings.Replace(fraction, `\frac{-`, `-\frac{`, 1)
	}
	return written
}
