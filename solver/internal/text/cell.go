package text

import "strings"

// FormulaStarts are the characters with which a spreadsheet's formula can begin.
const FormulaStarts = "=+-@"

// QuoteCell writes a cell of CSV in quotes. An apostrophe in front marks it as text.
func QuoteCell(cell string, marked bool) string {
	if marked {
		cell = "'" + cell
	}
	return `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
}

// QuotedLength returns the length of the quoted cell that s opens with, or 0 if it opens none or never closes it.
func QuotedLength(s string) int {
	for i := 1; i < len(s) && s[0] == '"'; i++ {
		if s[i] != '"' {
			continue
		}
		if i++; i == len(s) || s[i] != '"' {
			return i
		}
	}
	return 0
}

// UnquoteCell returns the text of a cell that QuotedLength has measured.
func UnquoteCell(cell string) string { return strings.ReplaceAll(cell[1:len(cell)-1], `""`, `"`) }

// GuardFormulas is for text that a spreadsheet may split at the separators. It puts an apostrophe wherever a piece
// would then open a formula or a quotation.
func GuardFormulas(s, separators string) string {
	var out strings.Builder
	cellStart := false
	for _, r := range s {
		if cellStart && strings.ContainsRune(FormulaStarts+`"`, r) {
			out.WriteByte('\'')
		}
		out.WriteRune(r)
		cellStart = strings.ContainsRune(separators, r) || cellStart && r == ' '
	}
	return out.String()
}
