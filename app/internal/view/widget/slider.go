package widget

import (
	"math"
	"sort"
	"strconv"

	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/words"
)

// Range returns a bare slider over rising values, set at the one nearest to value.
func Range(id, label string, stops []float64, value float64, slide func(float64)) *ui.Node {
	nearest := min(sort.SearchFloat64s(stops, value), len(stops)-1)
	if nearest > 0 && value-stops[nearest-1] < stops[nearest]-value {
		nearest--
	}
	return ui.El("input").ID(id).Attr("type", "range").Label(label).Attr("max", strconv.Itoa(len(stops)-1)).
		Attr("aria-valuetext", words.Number(value)).Value(strconv.Itoa(nearest)).
		On("input", func(e ui.Event) {
			if i, err := strconv.Atoi(e.Text()); err == nil && i < len(stops) {
				slide(stops[i])
			}
		})
}

// LogStops returns round values from low to high, ten to each power of ten.
func LogStops(low, high float64) []float64 {
	var stops []float64
	for power := math.Floor(math.Log10(low)); math.Pow(10, power) <= high; power++ {
		for _, multiple := range [...]float64{1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8} {
			if stop := words.Rounded(multiple*math.Pow(10, power), 2); stop >= low && stop <= high {
				stops = append(stops, stop)
			}
		}
	}
	if len(stops) < 2 {
		return []float64{high / 2, high}
	}
	return stops
}
