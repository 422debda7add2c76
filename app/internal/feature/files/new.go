package files

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/session"
	"polyplay/app/internal/ui"
	"polyplay/app/internal/widget"
	"polyplay/solver/game"
	"polyplay/solver/scenario"
)

// NewGame is the dialog that starts a game.
type NewGame struct {
	app.Compo
	Session *session.Session

	recipe  game.Random
	problem error
}

// OnInit implements app.Initializer.
func (n *NewGame) OnInit() {
	n.recipe = game.Random{Graph: game.Ring, Players: 6, Actions: 3, Degree: 3, Seed: 1}
}

// Render implements app.Composer.
func (n *NewGame) Render() app.UI {
	var graphs []widget.Option[game.Graph]
	for _, graph := range game.Graphs() {
		graphs = append(graphs, widget.Option[game.Graph]{Value: graph, Label: capitalised(graph)})
	}
	valid := true
	number := func(id, label, help string, value int, set func(int)) *ui.Node {
		field := widget.Field{ID: id, Label: label, Value: strconv.Itoa(value), Commit: widget.Whole(func(value int) error {
			set(value)
			n.problem = nil
			return nil
		})}
		valid = valid && field.Problem() == ""
		return field.Row(help)
	}
	r := &n.recipe
	form := ui.El("div.form",
		widget.Control("new-graph", "Network", "Who plays whom.", widget.Select("new-graph", "Network", graphs, r.Graph, func(graph game.Graph) { r.Graph, n.problem = graph, nil })),
		number("new-players", "Players", "How many players there are.", r.Players, func(v int) { r.Players = v }),
		number("new-actions", "Actions each", "How many actions each player has.", r.Actions, func(v int) { r.Actions = v }),
		ui.If(r.Graph == game.Regular, number("new-degree", "Edges each", "How many opponents each player has.", r.Degree, func(v int) { r.Degree = v })),
		number("new-seed", "Seed", "The same seed gives the same game.", int(r.Seed), func(v int) { r.Seed = uint64(v) }),
	)
	var problem *ui.Node
	if n.problem != nil {
		problem = widget.Problem(widget.Reason(n.problem))
	}
	return ui.Render(n, n.Session.Frame("new-game", "New game",
		widget.Note("Generate a zero-sum network with random payoffs, or draw your own."), form, problem,
		widget.Row(widget.Button("Draw my own", "Start from two players and no edge.", n.blank),
			widget.Tools(widget.Primary("Generate", "Make this network.", n.generate).Flag("disabled", !valid)))))
}

func capitalised(graph game.Graph) string {
	return strings.ToUpper(string(graph[:1])) + string(graph[1:])
}

func (n *NewGame) blank() {
	n.open(scenario.New([]scenario.Player{scenario.NewPlayer(0, 2), scenario.NewPlayer(1, 2)}, nil), "My game")
}

func (n *NewGame) generate() {
	recipe := n.recipe
	if recipe.Graph != game.Regular {
		recipe.Degree = 0
	}
	var generated scenario.Scenario
	if generated, n.problem = scenario.Generate(recipe); n.problem == nil {
		n.open(generated, fmt.Sprintf("%s network of %d", capitalised(recipe.Graph), recipe.Players))
	}
}

func (n *NewGame) open(s scenario.Scenario, title string) {
	s.Title = title
	widget.CloseDialog()
	n.Session.Adopt(s)
}
