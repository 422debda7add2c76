package text

import (
	"fmt"
	"slices"
	"strings"
)

// Among refuses a word that is not a known one, and offers the one that it resembles, or else all.
func Among[S ~string](what string, word S, known []S) error {
	if slices.Contains(known, word) {
		return nil
	}
	if nearest := Nearest(string(word), known); nearest != "" {
		return fmt.Errorf("unknown %s %s; did you mean %q?", what, Quote(string(word)), nearest)
	}
	return fmt.Errorf("unknown %s %s; use %s", what, Quote(string(word)), OneOf(known))
}

// Nearest returns the known word that a misspelt one resembles most, or "" if it resembles none.
func Nearest[S ~string](word string, known []S) string {
	brief := strings.ToLower(Brief(word))
	nearest, least := "", min(len(brief)/3+1, 3)+1
	for _, candidate := range known {
		if d := editDistance(brief, strings.ToLower(string(candidate))); d < least {
			nearest, least = string(candidate), d
		}
	}
	return nearest
}

// editDistance counts the insertions, deletions and replacements that turn a into b.
func editDistance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0] = i + 1
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
