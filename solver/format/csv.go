package format

import (
	"math"
	"strings"

	"polyplay/solver/internal/number"
)

// CSV writes a table of results. Each note becomes a line that starts with
// "# ", above the header. Numbers are exact, NaN is an empty cell, and a
// spreadsheet takes no name for a formula.
func CSV(notes, header []string, rows [][]float64) []byte {
	var out []byte
	for _, note := range notes {
		out = append(out, "# "...)
		out = append(out, inertNote(note)...)
		out = append(out, '\n')
	}
	for i, name := range header {
		if i > 0 {
			out = append(out, ',')
		}
		out = append(out, textCell(name)...)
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

// formulaStarts are the characters with which a spreadsheet's formula can begin.
const formulaStarts = "=+-@"

// inertNote keeps a note on one line. A note is not quoted, so that programs
// can skip it as a comment; a spreadsheet therefore splits it into cells, none
// of which may open a formula or a quotation.
func inertNote(note string) string {
	var out strings.Builder
	cellStart := false
	for _, r := range strings.Join(strings.Fields(note), " ") {
		if cellStart && strings.ContainsRune(formulaStarts+`"`, r) {
			out.WriteByte('\'')
		}
		out.WriteRune(r)
		cellStart = r == ',' || r == ';' || cellStart && r == ' '
	}
	return out.String()
}

// textCell writes a name so that a spreadsheet keeps it as text: behind an
// apostrophe if it could pass for a formula or a number, and in quotes if it
// holds a separator.
func textCell(name string) string {
	if needsApostrophe(name) {
		name = "'" + name
	}
	if strings.ContainsAny(name, ",;\t\r\n\"") || strings.HasPrefix(name, "#") {
		return `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
	}
	return name
}

func needsApostrophe(name string) bool {
	return name == "" || name != strings.TrimSpace(name) || strings.ContainsAny(name[:1], formulaStarts+"'") || number.Is(name)
}
