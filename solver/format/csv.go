package format

import (
	"math"
	"strings"
	"unicode"

	"polyplay/solver/internal/number"
	"polyplay/solver/internal/text"
)

// CSV writes a table of results. Each note becomes a line that starts with
// "# ", above the header. Numbers are exact, NaN is an empty cell, and a
// spreadsheet takes no name for a formula.
func CSV(notes, header []string, rows [][]float64) []byte {
	out := markForExcel(header)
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

// markForExcel returns a byte-order mark if a name is not ASCII, since Excel
// would otherwise read it in a local code page.
func markForExcel(names []string) []byte {
	if all(names, text.IsASCII) {
		return nil
	}
	return []byte("\ufeff")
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

// textCell writes a name so that it stays text, in a spreadsheet and in
// ReadTable: behind an apostrophe if it could pass for a formula or a number,
// and in quotes if it has punctuation.
func textCell(name string) string {
	if needsApostrophe(name) {
		name = "'" + name
	}
	plain := !strings.ContainsFunc(name, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != ' ' && r != '_'
	})
	if plain && !hasSpacedNumbers(name) {
		return name
	}
	return `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
}

func needsApostrophe(name string) bool {
	return !isName(name) || name != trim(name) || isTotal(name) || strings.ContainsAny(name[:1], formulaStarts+"'#%0123456789")
}
