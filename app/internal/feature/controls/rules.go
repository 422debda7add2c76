package controls

import (
	"slices"
	"strings"

	"polyplay/app/internal/document"
	"polyplay/app/internal/document/edit"
	"polyplay/app/internal/session"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/app/internal/view/words"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
)

var orders = []widget.Option[learn.Order]{
	{Value: learn.Together, Label: "Together", Help: "All players update at once."},
	{
		Value: learn.InTurn, Label: "In turn",
		Help: "Players update in turn, and each sees the moves of those before it.",
	},
}

var feedbacks = []widget.Option[learn.Feedback]{
	{Value: learn.Exact, Label: "Exact", Help: "A player learns what each action would earn on average."},
	{
		Value: learn.Actions, Label: "Sampled actions",
		Help: "A player learns what each action would earn against one draw of the others’ actions.",
	},
	{Value: learn.Bandit, Label: "Bandit", Help: "A player learns only the payoff of the one action that it drew."},
}

func ruleOptions(name func(learn.Rule) string, rules ...learn.Rule) []widget.Option[learn.Rule] {
	var options []widget.Option[learn.Rule]
	for _, rule := range rules {
		options = append(options, widget.Option[learn.Rule]{Value: rule, Label: name(rule), Help: rule.Info().Does})
	}
	return options
}

// allRules ends with the run's typed rule, if it has one.
func allRules(s *session.Session) []widget.Option[learn.Rule] {
	rules := learn.Rules()
	if s.Settings().Learning.Formula != nil {
		rules = append(rules, learn.Custom)
	}
	return ruleOptions(func(rule learn.Rule) string { return rule.Info().Name }, rules...)
}

func chooseRule(s *session.Session) func(learn.Rule) {
	return func(rule learn.Rule) { s.Change(s.WithSettings(edit.Rule(s.Settings(), rule))) }
}

// ruleControl lists the rules, and says what the present one does. Among the paper's three, one click switches.
func ruleControl(s *session.Session) *ui.Node {
	learning := s.Settings().Learning
	info := learning.Rule.Info()
	about := []string{info.Does}
	if learning.Order != learn.Together {
		about = append(about, helpOf(orders, learning.Order))
	}
	if learning.Feedback != learn.Exact {
		about = append(about, helpOf(feedbacks, learning.Feedback))
	}
	papers := ruleOptions(words.Rule, learn.MWU, learn.OMWU, learn.OMWU2)
	list := widget.Select("rule", "Rule", allRules(s), learning.Rule, chooseRule(s))
	return ui.El("div.control.rule", ui.If(offersAllRules(s), list),
		ui.If(info.Paper, widget.Segments("Learning rule", papers, learning.Rule, chooseRule(s)).Attr("class", "wide")),
		ui.El("p.note").ID("rule-does").Text(strings.Join(about, " ")),
		ui.If(!editsFromMenu(s), ruleDefinition(s, widget.Button)))
}

// editsFromMenu keeps the definitions of the paper's rules off the first screen.
func editsFromMenu(s *session.Session) bool {
	return s.Settings().Learning.Rule.Info().Paper && s.Settings().ActiveFormula() == nil
}

// ruleDefinition shows the rule's text and the way to edit it, unless the editor does.
func ruleDefinition(s *session.Session, button func(label, help string, click func()) *ui.Node) *ui.Node {
	run, label := s.Settings(), "Edit this rule"
	typed := run.ActiveFormula() != nil
	if showsEditor(s) || !s.Whole() && !typed {
		return nil
	}
	if typed && run.Learning.Rule != learn.Custom {
		label = "Edit the typed rule"
	}
	lines := ui.El("div.rule-lines.rule-text").Attr("role", "group").Label("The rule’s definition").
		Attr("tabindex", "0")
	for line := range strings.Lines(edit.RuleText(run).String()) {
		lines.Add(ui.El("p").Text(strings.TrimSpace(line)))
	}
	open := button(label, "Change its lines, and watch the run replay.", func() { openEditor(s) })
	return ui.El("div", lines, ui.If(s.Whole(), open.ID("edit-rule")))
}

// offersAllRules is false in a lesson on the paper's rules, which keeps to them.
func offersAllRules(s *session.Session) bool {
	return s.Lesson == nil || !s.Lesson.Present().Scenario.FollowsPaper()
}

// ruleChoices offers the order of updates and the kind of feedback.
func ruleChoices(s *session.Session) []*ui.Node {
	learning := s.Settings().Learning
	return []*ui.Node{
		choice("order", "Updates", orders, learning.Order, func(order learn.Order) {
			changeRun(s, func(run *scenario.Scenario) { run.Learning.Order = order })
		}),
		choice("feedback", "Feedback", feedbacks, learning.Feedback, func(feedback learn.Feedback) {
			changeRun(s, func(run *scenario.Scenario) { run.Learning.Feedback = feedback })
		}),
	}
}

// ownRule lets the selected player follow a rule of its own, and otherwise says who does.
func ownRule(s *session.Session) *ui.Node {
	sc := s.Scenario()
	if s.Selection().Kind == document.Player && s.Lesson == nil {
		player := s.Selection().Index
		own := sc.Players[player].Rule
		options := append([]widget.Option[learn.Rule]{{Label: "The common rule"}}, allRules(s)...)
		list := choice("own-rule", "Rule for "+sc.Players[player].Name, options, own, func(rule learn.Rule) {
			changeRun(s, func(run *scenario.Scenario) {
				*run = edit.Player(*run, player, func(p *scenario.Player) { p.Rule = rule })
			})
		})
		return ui.El("div.own-rule", list).Flag("data-help", own != "")
	}
	first := slices.IndexFunc(sc.Players, func(p scenario.Player) bool { return p.Rule != "" })
	if first < 0 {
		return nil
	}
	return someHaveTheirOwn(s, first, strings.ToLower(sc.Players[first].Rule.Info().Name))
}
