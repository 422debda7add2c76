package panel

import (
	"slices"

	"polyplay/app/internal/document/layout"
	"polyplay/app/internal/session"
	"polyplay/app/internal/view"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/app/internal/view/words"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
)

// The tabs of the large figure. The whole playground has the network too, and keeps the numbers in the menu.
var (
	networkTab = widget.Option[string]{
		Value: view.Network, Label: "Network", Help: "Draw the game, and see who plays what.",
	}
	pictureTabs = []widget.Option[string]{
		{
			Value: scenario.Trail, Label: "Play",
			Help: "The path of each player’s mixed strategy. A corner is one action played for certain.",
		},
		{Value: scenario.Lines, Label: "Over time", Help: "The probability of each action, round by round."},
	}
	numberTabs = []widget.Option[string]{
		{
			Value: scenario.Table, Label: "Table",
			Help: "The present strategies and payoffs beside those in equilibrium.",
		},
		{
			Value: scenario.Round, Label: "Inside a round",
			Help: "The selected player’s last update, with the real numbers.",
		},
	}
)

var iterates = []widget.Option[learn.Iterate]{
	{Value: learn.Last, Label: words.Iterate(learn.Last), Help: "What each player has learnt so far."},
	{
		Value: learn.Prediction, Label: words.Iterate(learn.Prediction),
		Help: "What each player plays: its strategy, one look ahead.",
	},
	{Value: learn.Average, Label: words.Iterate(learn.Average), Help: "The mean of all that each player has played."},
}

// Large returns the panel of the large figure: the network, or one view of the strategies.
func Large(s *session.Session) *ui.Node {
	if s.NetworkIsLarge() {
		return ui.Child(table[scenario.ShowGraph].New(s))
	}
	return Of(s, scenario.ShowStrategies)
}

// LargeFrame is Frame and Menu for the two parts that take turns as the large figure.
func LargeFrame(s *session.Session, part view.Part, d widget.Drawing, items ...*ui.Node) *ui.Node {
	v, title := s.View(), table[part].Label
	show := func(tab string) {
		s.Look(func(v *view.View) { v.ShowLarge(tab) })
		// Each part draws the tabs anew, in a panel of its own.
		for _, either := range []view.Part{scenario.ShowGraph, scenario.ShowStrategies} {
			ui.FocusWithin(either, `.panel-head > .tabs [aria-pressed="true"]`)
		}
	}
	tabs := Offered(s, slices.Concat(pictureTabs, numberTabs), v.Strategies)
	if v.Parts == nil {
		tabs = slices.DeleteFunc(slices.Insert(tabs, 0, networkTab), func(tab widget.Option[string]) bool {
			return tab.Value != v.Strategies && slices.Contains(numberTabs, tab)
		})
		items = slices.Insert(items, 0, widget.Choices("The numbers", numberTabs, v.Strategies, show))
	}
	items = append(items, widget.Choices("Which strategy to show", iterates, v.ShownIterate(), func(i learn.Iterate) {
		s.Look(func(v *view.View) { v.Iterate = i.Name() })
	}))
	add := ui.El("button.quiet.add", widget.Plus.Node(),
		ui.El("span.wide-only").Text("Add "), ui.El("span").Text("player")).
		ID("add-player").Label("Add player").
		Attr("title", "Add a player (N). A double-click in the network adds one just there.").OnClick(func() {
		if s.AddPlayer(layout.WithOneMore(s.Scenario(), s.Places())) {
			NamePlayer(s, false)
		}
	})
	return Tabbed(s, part, title, widget.Tabs("Display", tabs, v.Strategies, show),
		ui.If(v.ShownIterate() != learn.Last, widget.Note(words.Iterate(v.ShownIterate()))), ui.If(s.Whole(), add),
		Menu(s, part, title, d, items...)).Attr("class", "large")
}

// Offered returns the present tab, and those others that a lesson's step has a use for.
func Offered(s *session.Session, tabs []widget.Option[string], present string) []widget.Option[string] {
	return slices.DeleteFunc(tabs, func(tab widget.Option[string]) bool {
		return tab.Value != present && !s.Lesson.Offers(tab.Value)
	})
}
