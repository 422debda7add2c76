package number

import "polyplay/solver/internal/text"

// Decimal measures the plain decimal, such as -1.5e3, at the start of s,
// without the cost of converting it. It returns its length, or 0 if there is
// none, and a power of ten that its size is below.
func Decimal(s string) (length, order int) {
	i := 0
	if i < len(s) && (s[i] == '-' || s[i] == '+') {
		i++
	}
	start := i
	for i < len(s) && text.IsDigit(s[i]) {
		i++
	}
	order = i - start
	digits := order
	if i < len(s) && s[i] == '.' {
		for i++; i < len(s) && text.IsDigit(s[i]); {
			i++
		}
		digits = i - start - 1
	}
	if digits == 0 {
		return 0, 0
	}
	if i == len(s) || s[i] != 'e' && s[i] != 'E' {
		return i, order
	}
	size, exponent := signedDigits(s[i+1:])
	if size == 0 {
		return i, order
	}
	return i + 1 + size, order + exponent
}

// signedDigits reads an exponent. One far outside the range of float64 stays
// so, without overflowing.
func signedDigits(s string) (length, value int) {
	i, sign := 0, 1
	if s != "" && (s[0] == '-' || s[0] == '+') {
		if i++; s[0] == '-' {
			sign = -1
		}
	}
	start := i
	for ; i < len(s) && text.IsDigit(s[i]); i++ {
		if value < 1e8 {
			value = value*10 + int(s[i]-'0')
		}
	}
	if i == start {
		return 0, 0
	}
	return i, sign * value
}
