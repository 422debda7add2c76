package main

// basins times Stag Hunt's portrait, from a change of one player's delay to the finished picture.
func (b bench) basins() []row {
	const finished = `#portrait[aria-busy="false"]`
	page := b.openPlayedOut("#preset=stag-hunt")
	page.Fill("#delay-length", "25")
	page.Press("Enter")
	page.Click("#who-is-late button:last-child")
	page.Wait(finished + ` [data-name="timely border"]`)
	page.Do(`document.querySelector("#delay-length-slider").focus()`)
	var times samples
	for range b.repeats {
		took := response(page, "keydown", "#portrait", finished, func() { page.Press("ArrowRight") })
		times = append(times, took/1000)
	}
	return []row{times.row(row{what: "64×64 basins of Stag Hunt, one player late", unit: " s", must: 2})}
}
