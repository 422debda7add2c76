package controls

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/document"
	"polyplay/app/internal/document/edit"
	"polyplay/app/internal/session"
	"polyplay/app/internal/view/draw"
	"polyplay/app/internal/view/figure"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/solver/delay"
	"polyplay/solver/scenario"
)

// longestSlide is the longest delay in the paper. The box takes longer ones.
const longestSlide = 50

var kinds = []widget.Option[delay.Kind]{
	{Value: delay.None, Label: "None", Help: "Every payoff arrives at once."},
	{Value: delay.Fixed, Label: "Fixed", Help: "Every payoff is late by the same number of rounds."},
	{Value: delay.Uniform, Label: "Uniform", Help: "Each round’s delay is drawn evenly, from none to the longest."},
	{Value: delay.Poisson, Label: "Poisson", Help: "Each round’s delay is drawn from a Poisson distribution."},
	{Value: delay.Permuted, Label: "Permuted", Help: "Every payoff arrives exactly once, in shuffled order."},
	{
		Value: delay.Adversarial, Label: "Adversarial",
		Help: "Every payoff arrives exactly once, the newest first, so that old ones come as late as they may.",
	},
	{Value: delay.Script, Label: "Script", Help: "The delays repeat a list that you give."},
}

// Delay is the panel for how late feedback arrives.
type Delay struct {
	app.Compo
	Session *session.Session

	// preview is the distribution of previewed, which for some kinds takes a simulation.
	previewed string
	preview   []float64
}

// owner returns the player whose own delay the panel sets, or -1 if it sets the common one.
func (d *Delay) owner() int {
	if late, simple := whoIsLate(d.Session); simple {
		return late
	}
	if s := d.Session; s.Selection().Kind == document.Player && s.Scenario().Players[s.Selection().Index].Delay != nil {
		return s.Selection().Index
	}
	return -1
}

func (d *Delay) spec() delay.Spec {
	if owner := d.owner(); owner >= 0 {
		return d.Session.Scenario().DelayOf(owner)
	}
	return d.Session.Settings().Delay
}

// set gives a delay to the player whose own the panel sets, or else to all.
func (d *Delay) set(run *scenario.Scenario, spec delay.Spec) {
	if owner := d.owner(); owner >= 0 {
		*run = edit.Player(*run, owner, func(p *scenario.Player) { p.Delay = &spec })
	} else {
		run.Delay = spec
	}
}

// Render implements app.Composer.
func (d *Delay) Render() app.UI {
	s, spec := d.Session, d.spec()
	kind := widget.Select("delay-kind", "Kind of delay", kinds, spec.Kind, func(kind delay.Kind) {
		changeRun(s, func(run *scenario.Scenario) { d.set(run, converted(spec, kind)) })
	})
	return ui.Render(d, widget.Panel("delay", "Delay", widget.Tools(kind)).Add(
		widget.Help(helpOf(kinds, spec.Kind)),
		d.length(spec),
		ui.El("div.preview-row", d.distribution(spec), d.seed()),
		d.scope(),
	))
}

// distribution shows how often each delay occurs, unless there is only one.
func (d *Delay) distribution(spec delay.Spec) *ui.Node {
	if spec.Kind == delay.None || spec.Kind == delay.Fixed {
		return nil
	}
	if key := fmt.Sprint(spec); key != d.previewed {
		d.previewed, d.preview = key, spec.Distribution()
	}
	bars := widget.Picture(func(c *draw.Canvas) { figure.Distribution(c, d.preview) })
	return widget.Figure("How often each delay occurs: "+spec.Describe(), bars).
		Attr("class", "preview").Attr("title", "How often each delay occurs.")
}

// seed is offered only to a run that draws something at random.
func (d *Delay) seed() *ui.Node {
	s, run := d.Session, d.Session.Settings()
	field := widget.Field{ID: "seed", Label: "Seed", Value: strconv.FormatUint(run.Seed, 10)}
	field.Commit = widget.Whole(func(seed int) error {
		return editRun(s, func(run *scenario.Scenario) { run.Seed = uint64(seed) })
	})
	row := field.Row("The same seed gives the same random delays and actions.")
	return ui.If(run.UsesSeed() && s.Lesson == nil, row)
}

// converted keeps a delay's length as its kind changes.
func converted(spec delay.Spec, kind delay.Kind) delay.Spec {
	length := int(math.Ceil(spec.Gamma()))
	if length == 0 {
		length = 5
	}
	switch kind {
	case delay.None:
		return delay.Spec{Kind: kind}
	case delay.Poisson:
		return delay.Spec{Kind: kind, Mean: float64(length)}
	case delay.Script:
		return delay.Spec{Kind: kind, Pattern: []int{0, length / 2, length}}
	default:
		return delay.Spec{Kind: kind, Rounds: length}
	}
}

func (d *Delay) length(spec delay.Spec) *ui.Node {
	if spec.Kind == delay.Script {
		return d.pattern(spec)
	}
	label, fractionError := "Rounds late, at most", errors.New("a delay is a whole number of rounds")
	switch spec.Kind {
	case delay.None, delay.Fixed:
		label, spec.Kind = "Rounds late", delay.Fixed
	case delay.Poisson:
		label, fractionError = "Rounds late, on average", nil
	}
	stops := make([]float64, longestSlide+1)
	for i := range stops {
		stops[i] = float64(i)
	}
	return setting{
		id: "delay-length", label: label, value: spec.Gamma(), stops: stops, fractionError: fractionError,
		help: "How many rounds pass before a player learns what its actions would have earned.",
		set: func(run *scenario.Scenario, length float64) {
			if spec.Kind == delay.Poisson {
				spec.Mean = length
			} else {
				spec.Rounds = int(max(-1e9, min(length, 1e9)))
			}
			d.set(run, spec)
		},
	}.slider(d.Session)
}

func (d *Delay) pattern(spec delay.Spec) *ui.Node {
	commit := func(text string) error {
		spec.Pattern = nil
		for _, word := range strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(" \t,;[]", r) }) {
			rounds, err := strconv.Atoi(word)
			if err != nil {
				return fmt.Errorf("“%.20s” is not a whole number of rounds", word)
			}
			spec.Pattern = append(spec.Pattern, rounds)
		}
		return editRun(d.Session, func(run *scenario.Scenario) { d.set(run, spec) })
	}
	pattern := strings.Trim(fmt.Sprint(spec.Pattern), "[]")
	return widget.Field{ID: "delay-pattern", Label: "Pattern", Value: pattern, Commit: commit}.
		Row("The delay of each round in turn, such as 0 3 1 4. The list repeats.")
}

// scope lets the selected player have a delay of its own, and otherwise says who has one.
func (d *Delay) scope() *ui.Node {
	s := d.Session
	sc := s.Scenario()
	if late, simple := whoIsLate(s); simple {
		return latePlayerChoice(s, late, d.spec())
	}
	if s.Selection().Kind == document.Player && s.Lesson == nil {
		player, own := s.Selection().Index, d.owner() >= 0
		label := "Only for " + sc.Players[player].Name
		return widget.Checkbox("own-delay", label, "Give this player a delay of its own.", own, func(on bool) {
			s.Report(s.EditSettings(edit.Player(sc, player, func(p *scenario.Player) {
				p.Delay = nil
				if on {
					p.Delay = new(s.Settings().Delay)
				}
			}), ""))
		})
	}
	first := slices.IndexFunc(sc.Players, func(p scenario.Player) bool { return p.Delay != nil })
	if first < 0 {
		return ui.If(s.Whole(), widget.Note("Select a player to give it a delay of its own."))
	}
	return someHaveTheirOwn(s, first, sc.DelayOf(first).Describe())
}
