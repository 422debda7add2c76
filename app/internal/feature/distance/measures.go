package distance

import (
	"slices"

	"polyplay/app/internal/browser"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/solver/scenario"
	"polyplay/wasm/protocol"
)

// measure is a distance that the chart can show.
type measure struct {
	name   string
	column int
	// short is for a tab, and title for an axis and the glossary.
	short, title, spelt string
}

var measures = []measure{
	{scenario.KL, protocol.KLColumn, "KL", "KL divergence", "Kullback–Leibler (KL) divergence"},
	{scenario.QREGap, protocol.QREGapColumn, "QRE gap", "QRE gap", "Quantal response (QRE) gap"},
	{scenario.NEGap, protocol.NEGapColumn, "NE gap", "NE gap", "Nash equilibrium (NE) gap"},
	{scenario.Regret, protocol.RegretColumn, "Regret", "Regret", "Regret"},
}

func measureNamed(name string) measure {
	return measures[slices.IndexFunc(measures, func(m measure) bool { return m.name == name })]
}

// term names the measure in full where the row has room, and explains it on a tap.
func (m measure) term() *ui.Node {
	text := m.spelt
	if widget.Magnification > 1 || browser.Matches("(max-width: 1279px)") {
		text = m.short
	}
	return widget.Term(m.title, text).Attr("class", "note")
}
