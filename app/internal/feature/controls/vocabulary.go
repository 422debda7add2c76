package controls

import (
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
)

// entry is a piece of the language, and what it is in a few words.
type entry struct{ code, meaning string }

var (
	formulaNames = []entry{
		{"policy", "the strategy learnt; a line must set it"},
		{"play", "what it plays next; policy, unless set"},
		{"g, late", "the payoffs that arrived; their age"},
		{"played, start", "its last play; its first"},
		{"t, n", "the round; the number of actions"},
		{"eta, etaBar", "its rate; its look-ahead rate"},
		{"tau, gamma", "the temperature; its delay"},
		{"x = …", "a variable, kept between rounds"},
		{"initial x = …", "its first value, if that is not 0"},
	}
	formulaFunctions = []entry{
		{"softmax(v)", "the strategy in proportion to exp(v)"},
		{"project(v)", "the strategy nearest to v"},
		{"normalize(v)", "the strategy in proportion to max(v, 0)"},
		{"best(v)", "one best action"},
		{"sum(v), dot(a, b)", "a sum over the actions"},
		{"max(v), min(v)", "the largest entry; the least"},
		{"max(a, b), min(a, b)", "the same, for each action"},
		{"exp, log, sqrt, abs", "for each action"},
		{"where(c, a, b)", "a where c is not 0, and else b"},
		{"+ - * / % ^", "arithmetic; % is the remainder"},
		{"< <= > >= == !=", "1 where it holds, and else 0"},
	}
)

// vocabulary lists the language. It begins folded where the author of a page or a lesson has chosen the room.
func vocabulary(open bool) *ui.Node {
	list := func(entries []entry) *ui.Node {
		terms := ui.El("dl")
		for _, e := range entries {
			terms.Add(ui.El("dt").Text(e.code), ui.El("dd").Text(e.meaning))
		}
		return terms
	}
	return ui.El("details.vocabulary", ui.El("summary").Text("Names and functions"),
		list(formulaNames), list(formulaFunctions),
		widget.Link("Guide to typed rules", "docs/formulas.html")).Flag("open", open)
}
