package main

import "polyplay/web/internal/browser"

// engines races the paper's game in the other browsers, each against the baseline in that same browser.
func (b bench) engines() (rows []row) {
	for _, other := range []struct {
		name   string
		engine browser.Engine
		must   float64
	}{{"Firefox", browser.Firefox{}, 4}, {"WebKit", browser.WebKit{}, 2}} {
		b.apart(func(b bench) {
			b.engine = other.engine
			inOther := race{"the paper's game in " + other.name, paperGame, paperRace.rounds, other.must, 4}
			rows = append(rows, inOther.rows(b)...)
		})
	}
	return rows
}
