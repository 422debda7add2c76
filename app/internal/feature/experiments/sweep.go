package experiments

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/app/internal/view/words"
	"polyplay/solver/experiment"
	"polyplay/solver/scenario"
)

// mostValues is as many curves as a chart can tell apart.
const mostValues = 20

var parameters = []widget.Option[experiment.Parameter]{
	{Value: experiment.OverEta, Label: "Learning rate η"},
	{Value: experiment.OverEtaBar, Label: "Look-ahead rate η̄"},
	{Value: experiment.OverTau, Label: "Temperature τ"},
	{Value: experiment.OverDelay, Label: "Delay"},
	{Value: experiment.OverSeed, Label: "Seed"},
}

func (sc *Screen) sweepForm() *ui.Node {
	s, b := sc.Session, sc.Bench
	offered := parametersOf(s.Scenario())
	parameter, values := b.parameter, b.values
	if !slices.ContainsFunc(offered, func(o widget.Option[experiment.Parameter]) bool { return o.Value == parameter }) {
		parameter, values = offered[0].Value, nil
	}
	if values == nil {
		values = experiment.Grid(s.Scenario(), parameter, cmp.Or(s.Clock.Runs[0].Eta, 0.01))
	}
	texts := make([]string, len(values))
	for i, value := range values {
		texts[i] = words.Exact(value)
	}
	field := widget.Field{ID: "sweep-values", Label: "Values", Value: strings.Join(texts, " ")}
	field.Commit = func(text string) (err error) {
		values, err = parseValues(text)
		if err == nil {
			b.parameter, b.values = parameter, values
		}
		return err
	}
	run := widget.Primary("Run the sweep", "Play the game to its last round for each value.", func() {
		plan, err := experiment.Sweep(s.Scenario(), parameter, values)
		s.Report(err)
		if err == nil {
			b.sweep.cancel()
			b.sweep, b.swept, sc.cards = begin(s.Pool, s.Scenario().Title, plan), s.Scenario(), nil
		}
	})
	return ui.El("div.stack",
		ui.El("p.lede").Text(fmt.Sprintf("Plays each run of “%s” for %s at each value, with its other settings "+
			"as they are. With random delays or feedback, a line is the mean of five seeds, and a band their range.",
			cmp.Or(s.Scenario().Title, "your game"), words.Plural(s.Scenario().Rounds, "round"))),
		ui.El("div.row.sweep", widget.Choice("sweep-parameter", "Vary", "The setting to vary.", offered, parameter,
			func(p experiment.Parameter) { b.parameter, b.values = p, nil }),
			field.Row("The values to try, with spaces between them."), run.Flag("disabled", field.Problem() != "")))
}

// sweepOfOpenGame hides the sweep of any other game, which comes back when that game does.
func (sc *Screen) sweepOfOpenGame(progress, results *ui.Node) (shownProgress, shownResults *ui.Node) {
	b, open := sc.Bench, sc.Session.Scenario()
	switch {
	case scenario.SameRun(b.swept, open):
		return progress, results
	case scenario.SameGame(b.swept, open):
		return progress, ui.El("div.stack", widget.Note("The settings have changed since this sweep was run."), results)
	case b.sweep.busy():
		title := cmp.Or(b.swept.Title, "an earlier game")
		return progress, widget.Note("The sweep of “" + title + "” is still running.")
	}
	return nil, nil
}

// parametersOf leaves out the settings that none of a scenario's runs uses.
func parametersOf(s scenario.Scenario) []widget.Option[experiment.Parameter] {
	used := map[experiment.Parameter]bool{experiment.OverDelay: true, experiment.OverSeed: true}
	var names []string
	for _, run := range s.Runs() {
		uses := run.Uses()
		used[experiment.OverEta] = used[experiment.OverEta] || uses.Eta
		used[experiment.OverTau] = used[experiment.OverTau] || uses.Tau
		// A sweep of η̄ gives any of the paper's rules two timescales.
		used[experiment.OverEtaBar] = used[experiment.OverEtaBar] || uses.EtaBar || run.FollowsPaper()
		names = append(names, run.ActiveFormula().Parameters()...)
	}
	slices.Sort(names)
	offered := slices.DeleteFunc(slices.Clone(parameters), func(o widget.Option[experiment.Parameter]) bool {
		return !used[o.Value]
	})
	for _, name := range slices.Compact(names) {
		// A parameter that is named like a setting would be taken for it.
		if p := experiment.Parameter(name); labelOf(p) == name && p != experiment.OverRounds {
			offered = append(offered, widget.Option[experiment.Parameter]{Value: p, Label: name})
		}
	}
	return offered
}

// labelOf names a setting. A typed rule's parameter is its own label.
func labelOf(p experiment.Parameter) string {
	for _, option := range parameters {
		if option.Value == p {
			return option.Label
		}
	}
	return string(p)
}

func parseValues(text string) ([]float64, error) {
	var values []float64
	for _, word := range strings.Fields(strings.ReplaceAll(text, ";", " ")) {
		value, err := scenario.ParseNumber(strings.TrimSuffix(word, ","))
		if err != nil {
			return nil, err
		}
		values = append(values, value)
	}
	slices.Sort(values)
	values = slices.Compact(values)
	if len(values) == 0 || len(values) > mostValues {
		return nil, errors.New("give from 1 to " + strconv.Itoa(mostValues) + " values")
	}
	return values, nil
}
