// Package history remembers a run in bounded memory, and says how it is going.
package history

import (
	"math"
	"sort"
)

// capacity is a little more than a chart's width in pixels.
const capacity = 1500

// Column is one quantity over time. Each entry stands for a stretch of rounds.
type Column struct {
	// Low and High are the extremes of the stretch, so that an oscillation still looks like one.
	Low, High []float64
	// Last is the value in the stretch's last sampled round.
	Last []float64
}

// History is a table of samples that thins itself as it grows.
type History struct {
	// Rounds holds the last sampled round of each stretch.
	Rounds  []float64
	Columns []Column
	// stretch is the number of rounds that share an entry.
	stretch float64
}

// Add records the values of a round later than all before it. NaN is a value not known.
func (h *History) Add(round float64, values []float64) {
	if h.Columns == nil {
		h.Columns, h.stretch = make([]Column, len(values)), 1
	}
	h.Rounds = append(h.Rounds, round)
	for i, value := range values {
		c := &h.Columns[i]
		c.Low, c.High, c.Last = append(c.Low, value), append(c.High, value), append(c.Last, value)
	}
	h.merge(len(h.Rounds) - 2)
	for round > capacity*h.stretch {
		h.stretch *= 2
		h.merge(0)
	}
}

// merge joins the entries from first onwards that lie in the same stretch. Round 0 stays alone.
func (h *History) merge(first int) {
	kept := max(first, 0)
	for next := kept + 1; next < len(h.Rounds); next++ {
		joins := math.Ceil(h.Rounds[next]/h.stretch) == math.Ceil(h.Rounds[kept]/h.stretch)
		if !joins {
			kept++
		}
		h.Rounds[kept] = h.Rounds[next]
		for i := range h.Columns {
			c := &h.Columns[i]
			low, high := c.Low[next], c.High[next]
			if joins && !math.IsNaN(c.Low[kept]) {
				low, high = min(low, c.Low[kept]), max(high, c.High[kept])
			}
			c.Low[kept], c.High[kept], c.Last[kept] = low, high, c.Last[next]
		}
	}
	h.Rounds = h.Rounds[:kept+1]
	for i := range h.Columns {
		c := &h.Columns[i]
		c.Low, c.High, c.Last = c.Low[:kept+1], c.High[:kept+1], c.Last[:kept+1]
	}
}

// End returns the last round recorded.
func (h *History) End() int {
	if len(h.Rounds) == 0 {
		return 0
	}
	return int(h.Rounds[len(h.Rounds)-1])
}

// Count returns the number of entries up to and including a round.
func (h *History) Count(round float64) int { return sort.SearchFloat64s(h.Rounds, round+0.5) }

// Column returns one quantity, which is empty before anything is recorded.
func (h *History) Column(index int) Column {
	if index >= len(h.Columns) {
		return Column{}
	}
	return h.Columns[index]
}
