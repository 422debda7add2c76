package distance

import (
	"polyplay/app/internal/browser"
	"polyplay/app/internal/state"
	"polyplay/app/internal/ui"
	"polyplay/app/internal/widget"
)

var terms = map[state.Measure]struct{ entry, short, spelt string }{
	state.KL:     {"KL divergence", "KL", "Kullback–Leibler (KL) divergence"},
	state.QREGap: {"QRE gap", "QRE gap", "Quantal response (QRE) gap"},
	state.NEGap:  {"NE gap", "NE gap", "Nash equilibrium (NE) gap"},
	state.Regret: {"regret", "Regret", "Regret"},
}

// term names the measure in full where the row has room, and explains it on a tap.
func (p *Panel) term() *ui.Node {
	term := terms[p.measure()]
	text := term.spelt
	if widget.Magnification > 1 || browser.Matches("(max-width: 1279px)") {
		text = term.short
	}
	return widget.Term(term.entry, text).Attr("class", "note")
}
