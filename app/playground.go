package app

import (
	"slices"
	"strconv"

	"polyplay/app/internal/feature/controls"
	"polyplay/app/internal/feature/embedding"
	"polyplay/app/internal/feature/lessons"
	"polyplay/app/internal/feature/transport"
	"polyplay/app/internal/session"
	"polyplay/app/internal/view/panel"
	"polyplay/app/internal/view/ui"
	"polyplay/solver/scenario"

	// These packages define the panels.
	_ "polyplay/app/internal/feature/distance"
	_ "polyplay/app/internal/feature/equilibria"
	_ "polyplay/app/internal/feature/network"
	_ "polyplay/app/internal/feature/payoffs"
	_ "polyplay/app/internal/feature/stability"
	_ "polyplay/app/internal/feature/strategies"
)

// playground lays out the parts that the view shows: all of them, or those that an embed or a lesson asks for.
func playground(s *session.Session) *ui.Node {
	if s.Lesson != nil && s.Lesson.Present().OnPaper() {
		return ui.El("div.playground", ui.Child(&lessons.Guide{Session: s}))
	}
	layOut := chosenParts
	if s.View().Parts == nil {
		layOut = allParts
	}
	return ui.El("div.playground", ui.If(s.Lesson != nil, ui.Child(&lessons.Guide{Session: s})),
		layOut(s).Flag("data-enlarging", s.View().Enlarged != ""))
}

// allParts has three columns: the game, the play and the settings. The network is in the first unless it is large.
func allParts(s *session.Session) *ui.Node {
	return ui.El("div.whole", bar(s),
		ui.El("div.column.joined.game", ui.If(s.View().EditingRule, panel.Of(s, scenario.ShowFormula)),
			smallNetwork(s), panel.Of(s, scenario.ShowPayoffs), panel.Of(s, scenario.ShowEquilibria)),
		ui.El("div.column.play", panel.Large(s), panel.Of(s, s.View().InFront())),
		ui.El("div.column.joined.controls", settings(s)...)).Flag("data-pair", len(s.Scenario().Players) <= 2)
}

func chosenParts(s *session.Session) *ui.Node {
	dueling := s.View().Parts.Has(scenario.ShowDuel)
	figures := []*ui.Node{
		panel.Of(s, scenario.ShowFormula), ui.If(dueling && s.Lesson != nil, ui.Child(&lessons.Duel{Session: s})),
		smallNetwork(s), panel.Of(s, scenario.ShowChart), panel.Of(s, s.View().InFront()),
		panel.Of(s, scenario.ShowEquilibria), panel.Large(s),
	}
	return ui.El("div.stage", ui.If(!dueling && !s.Lesson.Still(), bar(s)),
		group("div.figures", figures), group("div.settings", settings(s)))
}

func smallNetwork(s *session.Session) *ui.Node {
	return ui.If(!s.NetworkIsLarge(), panel.Of(s, scenario.ShowGraph))
}

func bar(s *session.Session) *ui.Node {
	controls := ui.Child(&transport.Bar{Session: s})
	if s.Query.Figure {
		controls = ui.Child(&transport.Quiet{Session: s})
	}
	return ui.El("div.bar", controls, ui.If(s.Embedded, embedding.FullPageButton(s)))
}

func settings(s *session.Session) []*ui.Node {
	shows := s.View().Parts.Has
	// A list of runs goes above their settings, whose height changes with the run that is picked.
	compare, several := ui.If(shows(scenario.ShowCompare), ui.Child(&controls.Compare{Session: s})), len(s.Clock.Runs) > 1
	learning := shows(scenario.ShowRule, scenario.ShowTau, scenario.ShowEta, scenario.ShowEtaBar) ||
		shows(scenario.ShowParameters) && !shows(scenario.ShowFormula) && s.Settings().ActiveFormula().Parameters() != nil
	return []*ui.Node{
		ui.If(several, compare),
		ui.If(learning, ui.Child(&controls.Learning{Session: s})),
		ui.If(shows(scenario.ShowDelay), ui.Child(&controls.Delay{Session: s})),
		ui.If(!several, compare),
		ui.If(shows(scenario.ShowGuarantee), ui.Child(&controls.Guarantee{Session: s})),
	}
}

// group tells the stylesheet how many panels it holds, and is nothing if it holds none.
func group(selector string, panels []*ui.Node) *ui.Node {
	count := len(slices.DeleteFunc(slices.Clone(panels), func(panel *ui.Node) bool { return panel == nil }))
	return ui.If(count > 0, ui.El(selector, panels...).Attr("data-count", strconv.Itoa(count)))
}
