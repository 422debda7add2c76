package format

import (
	"math"
	"strings"

	"polyplay/solver/internal/number"
	"polyplay/solver/internal/table"
)

// CSV writes a table of results. Each note becomes a line that starts with
// "# ", above the header. Numbers are exact, NaN is an empty cell, and a
// spreadsheet takes no name for a formula.
func CSV(notes, header []string, rows [][]float64) []byte {
	out := table.MarkForExcel(header)
	for _, note := range notes {
		out = append(out, "# "...)
		out = append(out, inertNote(note)...)
		out = append(out, '\n')
	}
	for i, name := range header {
		if i > 0 {
			out = append(out, ',')
		}
		out = append(out, table.TextCell(name)...)
	}
	out = append(out, '\n')
	for _, row := range rows {
		for i, x := range row {
			if i > 0 {
				out = append(out, ',')
			}
			if !math.IsNaN(x) {
				out = number.Append(out, x)
			}
		}
		out = append(out, '\n')
	}
	return out
}

// inertNote keeps a note on one line. A note is not quoted, so that programs
// can skip it as a comment; a spreadsheet therefore splits it into cells, none
// of which may open a formula or a quotation.
func inertNote(note string) string {
	var out strings.Builder
	cellStart := false
	for _, r := range strings.Join(strings.Fields(note), " ") {
		if cellStart && strings.ContainsRune(table.FormulaStarts+`"`, r) {
			out.WriteByte('\'')
		}
		out.WriteRune(r)
		cellStart = r == ',' || r == ';' || cellStart && r == ' '
	}
	return out.String()
}
