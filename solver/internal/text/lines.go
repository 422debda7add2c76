package text

import (
	"iter"
	"strings"
	"unicode"
)

// Lines yields each line with its number, from 1, and without its end.
func Lines(s string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for number := 1; s != ""; number++ {
			end := LineLength(s)
			if !yield(number, s[:end]) {
				return
			}
			s = AfterLineEnd(s[end:])
		}
	}
}

// LineLength counts the bytes before the first line end.
func LineLength(s string) int {
	for i := range len(s) {
		if s[i] == '\n' || s[i] == '\r' {
			return i
		}
	}
	return len(s)
}

// AfterLineEnd removes the line end that s opens with. \r\r\n is one, from programs that translate line ends twice.
func AfterLineEnd(s string) string {
	switch {
	case strings.HasPrefix(s, "\r\n"):
		return s[2:]
	case strings.HasPrefix(s, "\r\r\n"):
		return s[3:]
	}
	return s[min(1, len(s)):]
}

// Head returns at most so many bytes from the start of s.
func Head(s string, bytes int) string { return s[:min(len(s), bytes)] }

// Trim removes the space around s, seen or unseen.
func Trim(s string) string {
	if s == "" || IsVisible(s[0]) && IsVisible(s[len(s)-1]) {
		return s
	}
	return strings.TrimFunc(strings.TrimSpace(s), func(r rune) bool { return unicode.IsSpace(r) || IsInvisible(r) })
}
