// Package words puts numbers and settings into the page's words.
package words

import (
	"math"
	"strconv"
	"strings"

	"polyplay/solver/wording"
)

var superscripts = strings.NewReplacer(
	"-", "⁻", "0", "⁰", "1", "¹", "2", "²", "3", "³", "4", "⁴", "5", "⁵", "6", "⁶", "7", "⁷", "8", "⁸", "9", "⁹")

// Count writes a whole number with its thousands separated.
func Count(n int) string { return wording.Count(n) }

// Plural writes a count of things: "1 round", "1,200 rounds".
func Plural(n int, noun string) string { return wording.Plural(n, noun) }

// Number writes x to three significant digits, for reading.
func Number(x float64) string {
	size := math.Abs(x)
	switch {
	case math.IsNaN(x):
		return "–"
	case x < 0:
		return "−" + Number(size)
	case math.IsInf(x, 0):
		return "∞"
	case size == 0:
		return "0"
	case size >= 1e7 || size < 1e-3:
		mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(size, 'e', 1, 64), "e")
		power, _ := strconv.Atoi(exponent)
		if mantissa == "1.0" {
			return PowerOfTen(power)
		}
		return strings.TrimSuffix(mantissa, ".0") + "×" + PowerOfTen(power)
	case size >= 999.5:
		return Count(int(math.Round(size)))
	}
	return strconv.FormatFloat(Rounded(size, 3), 'f', -1, 64)
}

// Typeset gives a written number a true minus sign.
func Typeset(number string) string { return strings.Replace(number, "-", "−", 1) }

// PowerOfTen writes ten to a power, with a raised exponent.
func PowerOfTen(exponent int) string { return "10" + superscripts.Replace(strconv.Itoa(exponent)) }

// Fixed writes x with three decimals, for columns of probabilities and payoffs.
func Fixed(x float64) string {
	if math.Abs(x) >= 1e4 {
		return Number(x)
	}
	text := strconv.FormatFloat(x, 'f', 3, 64)
	if text == "-0.000" {
		return "0.000"
	}
	return Typeset(text)
}

// Percent writes a probability as a whole percentage.
func Percent(p float64) string { return strconv.Itoa(int(math.Round(100*p))) + "%" }

// Exact writes x for editing, so that it reads back as the same number.
func Exact(x float64) string {
	if size := math.Abs(x); size != 0 && (size < 1e-4 || size >= 1e15) {
		return strings.Replace(strconv.FormatFloat(x, 'e', -1, 64), "e-0", "e-", 1)
	}
	return strconv.FormatFloat(x+0, 'f', -1, 64)
}

// Fraction is Exact, but writes "-1/3" where that is both exact and shorter
// than a long decimal.
func Fraction(x float64) string {
	decimal := Exact(x)
	if numerator, denominator, found := wording.Ratio(x); found && len(decimal) > 10 && math.Abs(numerator) < 1e5 {
		return Exact(numerator) + "/" + Exact(denominator)
	}
	return decimal
}

// Brief writes x for reading: exactly if that takes at most so many digits, and otherwise rounded to fit.
func Brief(x float64, digits int) string {
	exact := Fraction(x)
	count := len(exact) - strings.Count(exact, "-") - strings.Count(exact, ".")
	if count <= digits && !strings.Contains(exact, "e") {
		return Typeset(exact)
	}
	decimals := min(digits-1, 3)
	if math.Abs(x) < 1 && math.Abs(x) >= 1e-3 {
		return Typeset(strconv.FormatFloat(x, 'f', decimals, 64))
	}
	return Number(x)
}

// Rounded returns x to a number of significant digits.
func Rounded(x float64, digits int) float64 { return wording.Rounded(x, digits) }

// RoundedDown keeps three digits of a rate without taking it past a bound.
func RoundedDown(rate float64) float64 {
	if rounded := Rounded(rate, 3); rounded <= rate {
		return rounded
	}
	return Rounded(rate-math.Pow(10, math.Floor(math.Log10(rate))-2)/2, 3)
}

// Sentence turns an error's message into a sentence, unless it starts with a
// path or a name, whose spelling matters.
func Sentence(message string) string {
	first, _, _ := strings.Cut(message, " ")
	if first != "" && first[0] >= 'a' && first[0] <= 'z' && !strings.ContainsAny(first, ".[:") {
		message = strings.ToUpper(message[:1]) + message[1:]
	}
	if !strings.HasSuffix(message, ".") && !strings.HasSuffix(message, "?") {
		message += "."
	}
	return message
}

// FirstOf lists at most so many items, and counts the rest: "Ann, Bo and 3 more".
func FirstOf(items []string, most int) string {
	if len(items) <= most {
		return strings.Join(items, ", ")
	}
	return strings.Join(items[:most], ", ") + " and " + Count(len(items)-most) + " more"
}
