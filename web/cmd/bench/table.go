package main

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"text/tabwriter"
)

// row is one figure and its targets.
type row struct {
	what     string
	measured float64
	unit     string
	// must and aim are ceilings, or floors if higherIsBetter. Zero is no target.
	must, aim      float64
	higherIsBetter bool
	detail         string
}

func (r row) meets(target float64) bool {
	if r.higherIsBetter {
		return r.measured >= target
	}
	return r.measured <= target
}

func (r row) verdict() string {
	switch {
	case r.must == 0 && r.aim == 0:
		return "-"
	case r.must != 0 && !r.meets(r.must):
		return "MISSED"
	case r.aim != 0 && !r.meets(r.aim):
		return "met, aim missed"
	case r.aim != 0:
		return "aim met"
	}
	return "met"
}

func (r row) target(value float64) string {
	switch {
	case value == 0:
		return "-"
	case r.higherIsBetter:
		return "≥ " + threeDigits(value) + r.unit
	}
	return "≤ " + threeDigits(value) + r.unit
}

func printTable(out io.Writer, rows []row) error {
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "what\tmeasured\tmust reach\taim\tverdict\tdetail")
	for _, r := range rows {
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\t%s\t%s\n", r.what, threeDigits(r.measured)+r.unit, r.target(r.must), r.target(r.aim), r.verdict(), r.detail)
	}
	return table.Flush()
}

func threeDigits(x float64) string {
	if x >= 100 {
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	return strconv.FormatFloat(x, 'g', 3, 64)
}

// samples holds repeated measurements of one thing.
type samples []float64

func (s samples) median() float64 {
	sorted := slices.Sorted(slices.Values(s))
	return (sorted[(len(s)-1)/2] + sorted[len(s)/2]) / 2
}

func (s samples) spread() string {
	return fmt.Sprintf("%s to %s in %d", threeDigits(slices.Min(s)), threeDigits(slices.Max(s)), len(s))
}

// row returns the median as a row, with the spread before any other detail.
func (s samples) row(r row) row {
	if r.detail != "" {
		r.detail = "; " + r.detail
	}
	r.measured, r.detail = s.median(), s.spread()+r.detail
	return r
}
