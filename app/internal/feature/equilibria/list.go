// Package equilibria lists the open game's Nash equilibria, and lets one be chosen for every view to mark.
package equilibria

import (
	"slices"
	"strconv"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/document/edit"
	"polyplay/app/internal/play/workers"
	"polyplay/app/internal/session"
	"polyplay/app/internal/view"
	"polyplay/app/internal/view/panel"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/app/internal/view/words"
	"polyplay/solver/equilibrium"
	"polyplay/solver/experiment"
	"polyplay/solver/game"
	"polyplay/solver/scenario"
	"polyplay/wasm/protocol"
)

const (
	listID = "equilibria-list"
	// window is the most equilibria on show. A longer list moves through it.
	window = 20
)

func init() {
	panel.Define(panel.Definition{
		Part: scenario.ShowEquilibria, Label: "Equilibria", Help: "Where nobody gains by changing alone.",
		New: func(s *session.Session) app.Composer { return &List{Session: s} },
	})
}

// List is the panel of equilibria.
type List struct {
	app.Compo
	Session *session.Session

	// requested is the Session.Opened of the large game that the user has asked to search.
	requested int
	first     int
}

// Render implements app.Composer.
func (l *List) Render() app.UI {
	s := l.Session
	start := widget.Button("Start beside it", "Play again, from close to the chosen equilibrium.", l.startBeside)
	canStart := s.Chosen() != nil && s.View().Parts.Has(scenario.ShowStart)
	const title = "Nash equilibria"
	term := ui.El("b", widget.Term("Nash equilibrium", title))
	frame := panel.Tabbed(s, scenario.ShowEquilibria, title, term, ui.If(canStart, start.ID("start-beside")))
	return ui.Render(l, frame.Add(l.body()...))
}

func (l *List) body() []*ui.Node {
	s := l.Session
	if s.Held {
		return []*ui.Node{widget.Note("Make your prediction first.")}
	}
	pays := func(e game.Edge) bool { return !edit.IsBlank(e) }
	if s.IsBeingDrawn() && !slices.ContainsFunc(s.Scenario().Edges, pays) {
		return []*ui.Node{summary("Until an edge has a game, any play is an equilibrium.")}
	}
	if !s.NashIsQuick() && l.requested != s.Opened && s.View().Chosen == 0 {
		search := widget.Button("Search", "Look for equilibria, while the run goes on.", func() {
			l.requested = s.Opened
			ui.Focus("equilibria-summary")
		})
		return []*ui.Node{widget.Row(widget.Note("In a game this large, finding one takes a while."), search)}
	}
	answer := s.Equilibria()
	switch {
	case answer.Err != nil:
		return []*ui.Node{summary(words.Sentence("None was found: " + answer.Err.Error()))}
	case answer.Value == nil:
		return []*ui.Node{summary("Searching…").Flag("data-pending", true)}
	}
	list := *answer.Value
	pager := widget.Pager("equilibria", &l.first, window, len(list.Equilibria))
	return []*ui.Node{summary(Summary(list, len(s.Scenario().Players))), l.options(list.List), pager}
}

func summary(text string) *ui.Node {
	return widget.Note(text).ID("equilibria-summary").Attr("tabindex", "-1")
}

func optionID(place int) string { return "equilibrium-" + strconv.Itoa(place) }

// options is one control however long the list, so that Tab passes it in one step.
func (l *List) options(list equilibrium.List) *ui.Node {
	s := l.Session
	shown := list.Equilibria[l.first:min(l.first+window, len(list.Equilibria))]
	if len(shown) == 0 {
		return nil
	}
	box := ui.El("div.scroller.equilibria").ID(listID).Attr("role", "listbox").Attr("tabindex", "0").
		Label("Nash equilibria").Attr("title", "Choose one to mark it in every view.").
		On("keydown", func(e ui.Event) { l.onKey(e, len(list.Equilibria)) })
	marks := l.marks(shown)
	for i, e := range shown {
		place := l.first + i + 1
		option := ui.El("div.equilibrium", l.lines(list, e), pull(marks[i].Pull)).ID(optionID(place)).
			Attr("role", "option")
		box.Add(option.State("aria-selected", place == s.View().Chosen).OnClick(func() { l.toggle(place) }))
		if place == s.View().Chosen {
			box.Attr("aria-activedescendant", optionID(place))
		}
	}
	return box
}

// marks asks what becomes of play beside each equilibrium, under the present settings. Each is Unknown until then.
func (l *List) marks(shown []equilibrium.Equilibrium) []experiment.RestMark {
	profiles := make([]game.Profile, len(shown))
	for i, e := range shown {
		profiles[i] = e.Policy
	}
	marks := workers.Ask(l.Session.Pool, protocol.Marks, l.Session.Settings(), profiles).Value
	if marks == nil {
		return make([]experiment.RestMark, len(shown))
	}
	return *marks
}

func pull(p experiment.Pull) *ui.Node {
	return ui.El("span.pull").Text(pulls[p].word).Attr("title", pulls[p].meaning).
		Flag("data-attracts", p == experiment.Attracts)
}

func (l *List) lines(list equilibrium.List, e equilibrium.Equilibrium) *ui.Node {
	lines := ui.El("div.lines")
	for _, line := range Lines(l.Session.Scenario().Players, e) {
		// A line breaks between shares, so that a probability stays with its action.
		plays := ui.El("span.plays")
		for share := range strings.SplitAfterSeq(line.Plays, ", ") {
			plays.Add(ui.El("span").Text(strings.TrimSpace(share)), ui.Text(" "))
		}
		lines.Add(ui.El("span.who").Text(line.Who+" "), plays, ui.El("span.earns").Text(line.Earns+" "))
	}
	return lines.Add(ui.If(isJoined(list, e), ui.El("span.note").Text("Connected set "+strconv.Itoa(e.Component))))
}

func (l *List) toggle(place int) {
	if l.Session.View().Chosen == place {
		place = 0
	}
	l.choose(place)
	if place > 0 && l.Session.NetworkIsLarge() {
		// On a phone, the network that it paints is a screen away.
		ui.ScrollTo(scenario.ShowGraph, "nearest")
	}
}

func (l *List) choose(place int) {
	l.Session.Look(func(v *view.View) { v.Chosen = place })
	if place > 0 {
		l.first = min(max(l.first, place-window), place-1)
		ui.ScrollTo(optionID(place), "nearest")
	}
}

func (l *List) onKey(e ui.Event, count int) {
	chosen := l.Session.View().Chosen
	switch e.Key() {
	case "ArrowDown":
		l.choose(min(chosen+1, count))
	case "ArrowUp":
		l.choose(min(max(chosen-1, 1), count))
	case "Home":
		l.choose(1)
	case "End":
		l.choose(count)
	case " ":
		l.toggle(max(chosen, 1))
	case "Enter":
		l.startBeside()
	default:
		return
	}
	e.Prevent()
}

func (l *List) startBeside() {
	s, chosen := l.Session, l.Session.Chosen()
	canStart := chosen != nil && s.View().Parts.Has(scenario.ShowStart)
	if canStart && s.Change(edit.StartBeside(s.Scenario(), chosen.Policy)) {
		if s.NetworkIsLarge() {
			// It would go on showing the equilibrium in place of the run.
			l.choose(0)
		}
		s.Replay()
	}
}
