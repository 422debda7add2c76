package main

// largeMap times the stability maps of the example with a thousand players, its QRE and frequencies included.
func (b bench) largeMap() []row {
	const finished = "#stability-map[aria-busy=false]"
	times := b.repeat(func(b bench) float64 {
		page := b.open("#preset=large")
		return response(page, "click", "#stability-map", finished, func() { page.ClickText("Stability") }) / 1000
	})
	return []row{times.row(row{what: "the stability maps of 1,000 players", unit: " s", must: 5, aim: 1})}
}
