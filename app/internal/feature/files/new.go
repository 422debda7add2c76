package files

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/course/content"
	"polyplay/app/internal/document/edit"
	"polyplay/app/internal/document/intake"
	"polyplay/app/internal/session"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/solver/format"
	"polyplay/solver/game"
	"polyplay/solver/scenario"
)

// pastedList stands among the graphs for one that the user lists.
const pastedList game.Graph = "list"

// randomGames stands among the indices of content.Classics for random payoffs.
const randomGames = -1

// NewGame is the dialog that starts a game.
type NewGame struct {
	app.Compo
	Session *session.Session

	recipe game.Random
	// classic is the game to put on every edge.
	classic int
	edges   string
	problem error
}

// OnInit implements app.Initializer.
func (n *NewGame) OnInit() {
	n.recipe, n.classic = game.Random{Graph: game.Ring, Players: 6, Actions: 3, Degree: 3, Seed: 1}, randomGames
}

// Render implements app.Composer.
func (n *NewGame) Render() app.UI {
	start := func(label, about string, open func()) *ui.Node {
		return widget.Button(label, "", open).Attr("class", "choice").Add(ui.El("span.note").Text(about))
	}
	form, valid := n.form()
	problem := widget.ProblemOf(n.problem)
	return ui.Render(n, n.Session.Frame("new-game", "New game",
		ui.El("div.starts",
			start("Type a table", "Two players, with both payoffs in each cell.", n.table),
			start("Draw my own", "Add players, and join them one by one.", n.blank)),
		ui.El("h3").Text("Or make a network"), form, problem,
		widget.Tools(widget.Primary("Generate", "Make this network.", n.generate).Flag("disabled", !valid))))
}

func (n *NewGame) form() (form *ui.Node, valid bool) {
	valid = true
	number := func(shown bool, id, label, help string, value int, set func(int)) *ui.Node {
		field := widget.Field{ID: id, Label: label, Value: strconv.Itoa(value)}
		field.Commit = widget.Whole(func(value int) error {
			set(value)
			n.problem = nil
			return nil
		})
		valid = valid && (!shown || field.Problem() == "")
		return ui.If(shown, field.Row(help))
	}
	r := &n.recipe
	list := ui.El("textarea.code").ID("new-edges").Label("Edges, one on each line").Attr("rows", "6").Value(n.edges).
		Attr("placeholder", "Ann,Bo\nBo,Cy\nCy,Ann").
		On("input", func(e ui.Event) { n.edges, n.problem = e.Text(), nil })
	form = ui.El("div.form", n.graphChoice(), ui.If(r.Graph == pastedList, list),
		number(r.Graph != pastedList, "new-players", "Players", "How many players there are.",
			r.Players, func(v int) { r.Players = v }),
		number(r.Graph == game.Regular, "new-degree", "Edges each", "How many opponents each player has.",
			r.Degree, func(v int) { r.Degree = v }),
		n.gameChoice(),
		number(n.classic == randomGames, "new-actions", "Actions each", "How many actions each player has.",
			r.Actions, func(v int) { r.Actions = v }),
		number(true, "new-seed", "Seed", "The same seed gives the same game and starts.",
			int(r.Seed), func(v int) { r.Seed = uint64(v) }))
	return form, valid
}

func (n *NewGame) graphChoice() *ui.Node {
	var graphs []widget.Option[game.Graph]
	for _, graph := range game.Graphs() {
		graphs = append(graphs, widget.Option[game.Graph]{Value: graph, Label: capitalised(graph)})
	}
	graphs = append(graphs, widget.Option[game.Graph]{Value: pastedList, Label: "Paste a list of edges"})
	return widget.Choice("new-graph", "Network", "Who plays whom.",
		graphs, n.recipe.Graph, func(graph game.Graph) {
			n.recipe.Graph, n.problem = graph, nil
			if graph == pastedList && n.classic == randomGames {
				n.classic = 0
			}
		})
}

// gameChoice offers random payoffs only with a generated graph, whose recipe makes them.
func (n *NewGame) gameChoice() *ui.Node {
	var games []widget.Option[int]
	if n.recipe.Graph != pastedList {
		games = append(games, widget.Option[int]{Value: randomGames, Label: "Random, zero-sum"})
	}
	for i, classic := range content.Classics() {
		games = append(games, widget.Option[int]{Value: i, Label: classic.Title})
	}
	return widget.Choice("new-edge-game", "On every edge", "The game that each pair of neighbours plays.",
		games, n.classic, func(i int) { n.classic, n.problem = i, nil })
}

func capitalised(graph game.Graph) string {
	return strings.ToUpper(string(graph[:1])) + string(graph[1:])
}

func twoPlayers() scenario.Scenario {
	s := scenario.New([]scenario.Player{scenario.NewPlayer(0, 2), scenario.NewPlayer(1, 2)}, nil)
	s.Title = content.OwnTitle
	return edit.Lean(edit.Lean(s, 0), 1)
}

func (n *NewGame) blank() { n.open(twoPlayers()) }

func (n *NewGame) table() {
	n.open(edit.Unlock(edit.Connect(twoPlayers(), 0, 1), 0))
	ui.Focus("cell-0-0")
}

func (n *NewGame) generate() {
	s, note, err := n.network()
	if _, asks := errors.AsType[*format.Ambiguity](err); asks {
		n.Session.Router.OfferNetwork(intake.Source{Data: []byte(n.edges)}, n.classic)
		return
	}
	s.Title = fmt.Sprintf("%s network of %d", capitalised(n.recipe.Graph), len(s.Players))
	if err == nil && n.classic != randomGames {
		s, err = edit.Playing(s, content.Classics()[n.classic], n.recipe.Seed)
	}
	n.problem = err
	if err != nil {
		return
	}
	n.open(s)
	if note != "" {
		n.Session.Notify(note)
	}
}

// network returns the players and their edges, with a note on anything that a pasted list had besides.
func (n *NewGame) network() (s scenario.Scenario, note string, err error) {
	recipe := n.recipe
	if recipe.Graph == pastedList {
		list, err := format.ReadNetwork([]byte(n.edges), format.Options{})
		return edit.Network(list.Players, list.Edges), strings.Join(list.Notes, " "), err
	}
	if recipe.Graph != game.Regular {
		recipe.Degree = 0
	}
	if n.classic != randomGames {
		recipe.Actions = 1
	}
	s, err = scenario.Generate(recipe)
	return s, "", err
}

func (n *NewGame) open(s scenario.Scenario) {
	widget.CloseDialog()
	n.Session.Router.Adopt(edit.Paced(s))
}
