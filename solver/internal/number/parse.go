// Package number reads numbers as people write them, and writes them so that
// they read back exactly.
package number

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"

	"polyplay/solver/internal/text"
)

// Mark is the character that stands before a number's decimals.
type Mark byte

// The decimal marks. Under Either, 0,5 and 1.000 have decimals, and 1,000 is
// refused as ambiguous.
const (
	Either Mark = 0
	Point  Mark = '.'
	Comma  Mark = ','
)

// MaxLength is the most bytes that a number may take.
const MaxLength = 400

var errSyntax = errors.New("is not a number")

// Parse reads a finite decimal, fraction, mixed number, percentage or sum of
// money.
func Parse(s string, mark Mark) (float64, error) {
	x, err := parse(s, mark)
	switch {
	case err != nil:
		return 0, fmt.Errorf("%s %w", text.Quote(strings.TrimSpace(s)), err)
	case math.IsInf(x, 0) || math.IsNaN(x):
		return 0, fmt.Errorf("%s is too large a number", text.Quote(s))
	}
	return x, nil
}

// Is reports whether s is a number under some decimal mark.
func Is(s string) bool {
	_, err := parse(s, Either)
	return !errors.Is(err, errSyntax)
}

func parse(s string, mark Mark) (float64, error) {
	if len(s) > MaxLength {
		return 0, errSyntax
	}
	if length, _ := Decimal(s); length == len(s) && length > 0 && mark != Comma {
		return Convert(s), nil
	}
	s, negative := unsigned(normalised(s))
	x, err := magnitude(s, mark)
	if negative {
		x = -x
	}
	return x, err
}

// Convert reads what Decimal has accepted. The only error left is overflow,
// which shows as an infinity.
func Convert(s string) float64 {
	x, _ := strconv.ParseFloat(s, 64)
	return x
}

var vulgar = strings.NewReplacer(
	"½", " 1/2", "⅓", " 1/3", "⅔", " 2/3", "¼", " 1/4", "¾", " 3/4", "⅕", " 1/5", "⅖", " 2/5", "⅗", " 3/5",
	"⅘", " 4/5", "⅙", " 1/6", "⅚", " 5/6", "⅛", " 1/8", "⅜", " 3/8", "⅝", " 5/8", "⅞", " 7/8")

// normalised replaces typographic and full-width characters by ASCII.
func normalised(s string) string {
	if text.IsASCII(s) {
		return strings.TrimSpace(s)
	}
	return strings.TrimSpace(strings.Map(func(r rune) rune {
		switch {
		case r == '−' || r >= '‐' && r <= '—':
			return '-'
		case r == '⁄' || r == '∕':
			return '/'
		case r == '’':
			return '\''
		case r >= '！' && r <= '～':
			return r - '！' + '!'
		case r == '€' || r == '£' || r == '¥':
			return '$'
		case unicode.IsSpace(r):
			return ' '
		case text.IsInvisible(r):
			return -1
		}
		return r
	}, vulgar.Replace(s)))
}

// unsigned removes the sign, and a currency symbol on either side of it.
func unsigned(s string) (rest string, negative bool) {
	s, priced := strings.CutPrefix(s, "$")
	s = strings.TrimSpace(s)
	if s, negative = strings.CutPrefix(s, "-"); !negative {
		s = strings.TrimPrefix(s, "+")
	}
	if !priced {
		if s, priced = strings.CutPrefix(strings.TrimSpace(s), "$"); !priced {
			s = strings.TrimSuffix(s, "$")
		}
	}
	return strings.TrimSpace(s), negative
}

func magnitude(s string, mark Mark) (float64, error) {
	if above, below, ok := strings.Cut(s, "/"); ok {
		return fraction(strings.TrimSpace(above), below, mark)
	}
	s, percent := strings.CutSuffix(s, "%")
	plain, err := plainDecimal(strings.TrimSpace(s), mark)
	switch {
	case err != nil:
		return 0, err
	case percent && strings.ContainsAny(plain, "eE"):
		return 0, errSyntax
	case percent:
		plain += "e-2" // rounds once, where dividing by 100 would round twice
	}
	return Convert(plain), nil
}

func fraction(above, below string, mark Mark) (float64, error) {
	whole := "0"
	if before, after, mixed := strings.Cut(above, " "); mixed {
		whole, above = before, strings.TrimSpace(after)
	}
	below, negative := strings.CutPrefix(strings.TrimSpace(below), "-")
	var parts [3]float64
	for i, part := range [3]string{whole, above, below} {
		plain, err := plainDecimal(part, mark)
		if err != nil {
			return 0, err
		}
		parts[i] = Convert(plain)
	}
	switch {
	case parts[2] == 0:
		return 0, errors.New("divides by zero")
	case parts[0] != 0 && (negative || parts[1] >= parts[2] || !isDigits(whole) || !isDigits(above)):
		return 0, errSyntax
	}
	// The conversion stops the compiler from fusing, which differs by platform.
	x := (float64(parts[0]*parts[2]) + parts[1]) / parts[2]
	if negative {
		x = -x
	}
	return x, nil
}

// plainDecimal rewrites an unsigned number with a decimal point and no
// separators between thousands.
func plainDecimal(s string, mark Mark) (string, error) {
	digits, exponent := s, ""
	if i := strings.IndexAny(s, "eE"); i >= 0 {
		digits, exponent = s[:i], s[i:]
	}
	shown, doubtful := markIn(digits)
	if doubtful && exponent != "" {
		doubtful = false // nobody groups the thousands of a mantissa
	}
	switch {
	case doubtful && mark != Either:
		shown = mark
	case doubtful && shown == Comma:
		return "", fmt.Errorf("is ambiguous: write %s or %s",
			strings.Replace(s, ",", "", 1), strings.Replace(s, ",", ".", 1))
	case shown == Either:
		shown = Point
	}
	whole, decimals, _ := strings.Cut(digits, string(rune(shown)))
	if !isDigits(whole) {
		if whole = ungrouped(whole); whole == "" {
			return "", errSyntax
		}
	}
	plain := whole + "." + decimals + exponent
	if length, _ := Decimal(plain); length != len(plain) {
		return "", errSyntax
	}
	return plain, nil
}

// MarkOf returns the decimal mark that the number s shows, if any. It is
// doubtful where that mark could as well separate thousands, as in 1,000.
func MarkOf(s string) (mark Mark, doubtful bool) {
	if !strings.ContainsAny(s, ".,，．") {
		return Either, false
	}
	s, _ = unsigned(normalised(s))
	return markIn(strings.TrimRight(s, "% "))
}

func markIn(s string) (mark Mark, doubtful bool) {
	last := strings.LastIndexAny(s, ".,")
	switch {
	case last < 0:
		return Either, false
	case strings.IndexByte(s, s[last]) == last:
		return Mark(s[last]), last <= 3 && len(s) == last+4 && ungrouped(s) != ""
	case s[last] == ',': // repeated, so it separates thousands
		return Point, false
	}
	return Comma, false
}

// ungrouped returns the digits of a whole number that is written in groups of
// three, or "" if s is not one.
func ungrouped(s string) string {
	first := strings.IndexAny(s, ".,' ")
	if first < 1 || first > 3 || s[0] == '0' || (len(s)-first)%4 != 0 {
		return ""
	}
	for i := first; i < len(s); i += 4 {
		if s[i] != s[first] || !isDigits(s[i+1:i+4]) {
			return ""
		}
	}
	if !isDigits(s[:first]) {
		return ""
	}
	return strings.ReplaceAll(s, s[first:first+1], "")
}

func isDigits(s string) bool {
	for i := range len(s) {
		if !text.IsDigit(s[i]) {
			return false
		}
	}
	return true
}
