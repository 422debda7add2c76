package main

import "fmt"

// networks times the reading of a long list of edges, and of a tenth of it.
func (b bench) networks() []row {
	read := func(b bench, edges int) float64 {
		page := b.open(classroomGame)
		waitUntilKept(page)
		list := []byte("Source,Target,Weight")
		for i := range edges {
			list = fmt.Appendf(list, "\nP%d,P%d,1", i%5000, (i+1+i/5000)%5000)
		}
		milliseconds := timeDrop(page, "a.csv", list, "#intake-read")
		page.WaitText("#intake-read", fmt.Sprintf("5,000 players and %d,000 edges", edges/1000))
		return milliseconds
	}
	long := b.repeat(func(b bench) float64 { return read(b, 100_000) })
	ratio := b.repeat(func(b bench) float64 { return read(b, 100_000) / read(b, 10_000) })
	return []row{
		long.row(row{what: "reading a list of 100,000 edges", unit: " ms", must: 2000}),
		ratio.row(row{what: "reading 100,000 edges, against 10,000", unit: "×", must: 15}),
	}
}
