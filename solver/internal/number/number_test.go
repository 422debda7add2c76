package number

import (
	"math"
	"strings"
	"testing"
)

var typed = map[string]float64{
	"3": 3, " -1.5 ": -1.5, "+.5": 0.5, "5.": 5, "1e-3": 0.001, "1E+3": 1000, "−2": -2,
	"– 2": -2, "\u00a07\u200b": 7, "１２": 12,
	"0,5": 0.5, "0,500": 0.5, ",5": 0.5, "1,5e3": 1500, "1234,567": 1234.567, "1.000": 1,
	"1,000,000": 1e6, "1.000.000": 1e6, "1,234.5": 1234.5, "1.234,5": 1234.5, "1 000": 1000,
	"1\u202f000,5": 1000.5, "1'000": 1000,
	"-1/3": -1.0 / 3, "1 / -4": -0.25, "0,5/2": 0.25, "-1 1/2": -1.5, "-½": -0.5, "2¾": 2.75,
	"7%": 0.07, "-$5": -5, "$-5": -5, "2,50 €": 2.5,
}

func TestParse(t *testing.T) {
	for s, want := range typed {
		if got, err := Parse(s, Either); err != nil || got != want {
			t.Errorf("%q: got %v, %v; want %v", s, got, err, want)
		}
	}
}

func TestParseRefuses(t *testing.T) {
	for want, inputs := range map[string][]string{
		"not a number": {"", "-", ".", "abc", "NaN", "Inf", "0x10", "1_000", "1 2", "--1", "1-", "1e",
			"1,2,3", "1.2.3", "1/2/3", "1/", "1 3/2", "12,34.5"},
		"ambiguous":       {"1,000", "-12,345"},
		"divides by zero": {"1/0"},
		"too large":       {"1e999"},
	} {
		for _, s := range inputs {
			if got, err := Parse(s, Either); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%q: got %v, %v; want %q", s, got, err, want)
			}
		}
	}
}

func FuzzParse(f *testing.F) {
	for s := range typed {
		f.Add(s)
	}
	f.Add("1e21")
	f.Add("5e-324")
	f.Fuzz(func(t *testing.T, s string) {
		for _, mark := range []Mark{Either, Point, Comma} {
			x, err := Parse(s, mark)
			if err != nil {
				continue
			}
			written := Format(x)
			if back, err := Parse(written, Either); err != nil || math.Float64bits(back) != math.Float64bits(x) ||
				strings.Contains(written, "+") {
				t.Fatalf("%v is written %s, which reads as %v, %v", x, written, back, err)
			}
			if length, order := Decimal(s); length == len(s) && mark != Comma &&
				!(math.Abs(x) <= math.Pow10(order)*(1+1e-15)) &&
				order > -300 {
				t.Fatalf("%s is above 1e%d", s, order)
			}
		}
	})
}
