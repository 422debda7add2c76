package app

import (
	"slices"
	"strconv"

	"polyplay/app/internal/feature/controls"
	"polyplay/app/internal/feature/distance"
	"polyplay/app/internal/feature/embedding"
	"polyplay/app/internal/feature/lessons"
	"polyplay/app/internal/feature/network"
	"polyplay/app/internal/feature/payoffs"
	"polyplay/app/internal/feature/stability"
	"polyplay/app/internal/feature/strategies"
	"polyplay/app/internal/feature/transport"
	"polyplay/app/internal/session"
	"polyplay/app/internal/state"
	"polyplay/app/internal/ui"
	"polyplay/app/internal/widget"
)

// playground lays out the parts that the view shows: all of them, or those that an embed or a lesson asks for.
func playground(s *session.Session) *ui.Node {
	shows := s.View.Parts.Has
	figures := group("div.figures",
		ui.If(shows(state.Duel) && s.Lesson != nil, ui.Child(&lessons.Duel{Session: s})),
		ui.If(shows(state.Graph), ui.Child(&network.Panel{Session: s})),
		ui.If(shows(state.Chart), ui.Child(&distance.Panel{Session: s})),
		workbench(s),
		ui.If(shows(state.Strategies), ui.Child(&strategies.Panel{Session: s})),
	)
	settings := group("div.settings",
		ui.If(shows(state.Rule, state.Tau, state.Eta, state.EtaBar), ui.Child(&controls.Learning{Session: s})),
		ui.If(shows(state.Delay), ui.Child(&controls.Delay{Session: s})),
		ui.If(shows(state.Compare), ui.Child(&controls.Compare{Session: s})),
		ui.If(shows(state.Guarantee), ui.Child(&controls.Guarantee{Session: s})),
	)
	bar := ui.El("div.bar", ui.Child(&transport.Bar{Session: s}), ui.If(s.Embedded, embedding.FullPageButton(s)))
	stage := ui.El("div.stage", ui.If(!shows(state.Duel), bar), figures, settings).Flag("data-whole", s.View.Parts == nil)
	return ui.El("div.playground", ui.If(s.Lesson != nil, ui.Child(&lessons.Guide{Session: s})), stage)
}

// group tells the stylesheet how many panels it holds, and is nothing if it holds none.
func group(selector string, panels ...*ui.Node) *ui.Node {
	count := len(slices.DeleteFunc(slices.Clone(panels), func(panel *ui.Node) bool { return panel == nil }))
	return ui.If(count > 0, ui.El(selector, panels...).Attr("data-count", strconv.Itoa(count)))
}

// workbench is the panel that the payoffs share with the stability map and the path to Nash.
func workbench(s *session.Session) *ui.Node {
	selection := "Payoffs"
	if s.Selection().Kind == state.Player {
		selection = "Player"
	}
	tabs := slices.DeleteFunc([]widget.Option[state.Part]{
		{Value: state.Payoffs, Label: selection, Help: "Edit what is selected in the network."},
		{Value: state.Stability, Label: "Stability map", Help: "Which rates and delays converge, near the equilibrium."},
		{Value: state.Path, Label: "Path to Nash", Help: "How the equilibrium moves as the temperature falls."},
	}, func(tab widget.Option[state.Part]) bool { return !s.View.Parts.Has(tab.Value) })
	if len(tabs) == 0 {
		return nil
	}
	current := tabs[max(0, slices.IndexFunc(tabs, func(tab widget.Option[state.Part]) bool { return tab.Value == s.View.Workbench }))]
	body := map[state.Part]*ui.Node{
		state.Payoffs:   ui.Child(&payoffs.Editor{Session: s}),
		state.Stability: ui.Child(&stability.Map{Session: s}),
		state.Path:      ui.Child(&stability.Path{Session: s}),
	}[current.Value]
	switcher := ui.If(len(tabs) > 1, widget.Tabs("Panel", tabs, current.Value, func(part state.Part) { s.View.Workbench = part }))
	return widget.Panel("workbench", current.Label, switcher).Flag("data-tabbed", len(tabs) > 1).Add(body)
}
