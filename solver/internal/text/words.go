package text

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// Position returns the line and column, both from 1, of a byte offset.
func Position(s string, offset int) (line, column int) {
	before, end := s[:offset], "\n"
	if !strings.Contains(before, end) {
		end = "\r"
	}
	return strings.Count(before, end) + 1, utf8.RuneCountInString(before[strings.LastIndex(before, end)+1:]) + 1
}

// Quote makes a user's text fit in a one-line message.
func Quote(s string) string { return `"` + Brief(s) + `"` }

// Brief is Quote without the quotation marks.
func Brief(s string) string {
	const most = 40
	var out []rune
	for _, r := range s {
		if len(out) == most {
			return string(out) + "…"
		}
		if !strconv.IsPrint(r) {
			r = ' '
		}
		out = append(out, r)
	}
	return string(out)
}

// OneOf lists alternatives: "a, b or c".
func OneOf[S ~string](words []S) string {
	list := ""
	for i, word := range words {
		switch {
		case i > 0 && i == len(words)-1:
			list += " or "
		case i > 0:
			list += ", "
		}
		list += string(word)
	}
	return list
}

// IsInvisible reports whether r is one of the zero-width characters that come
// along with text copied from a web page.
func IsInvisible(r rune) bool {
	return r == '\u200b' || r == '\u200e' || r == '\u200f' || r >= '\u202a' && r <= '\u202e' ||
		r == '\u2060' || r == '\ufeff'
}
