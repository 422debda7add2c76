// Package content holds the built-in examples and lessons, which are files in the formats that anyone can write.
package content

import (
	"embed"
	"fmt"
	"slices"

	"polyplay/solver/scenario"
)

//go:embed examples lessons
var files embed.FS

// Topic is a heading in the gallery.
type Topic string

// The topics.
const (
	LateFeedback Topic = "Learning from late feedback"
	Conflict     Topic = "Two players in pure conflict"
	Cooperation  Topic = "Trust and coordination"
	Learners     Topic = "Learners side by side"
	NotZeroSum   Topic = "Zero-sum in disguise, or not at all"
)

// Example is a built-in scenario.
type Example struct {
	// Name stands in addresses, and never changes.
	Name  string
	Topic Topic
	// Notice says what to look for.
	Notice string
}

// Examples lists the gallery, topic by topic. It begins with games that a beginner knows.
var Examples = []Example{
	{"prisoners-dilemma", Cooperation,
		"Both start out trusting, and both learn to defect, though each then earns 1 and not 3."},
	{"stag-hunt", Cooperation,
		"Three equilibria, and the start decides. From most starts, caution beats the better prize."},
	{"battle-of-the-sexes", Cooperation,
		"Each begins by holding out for their own choice. The less stubborn gives way."},
	{"chicken", Cooperation,
		"Both start out reckless, and the one who is a little less so ends up swerving every time."},
	{"coordination", Cooperation,
		"Left and right are equally good. A small lean at the start becomes the rule of the road."},
	{"grid", Cooperation,
		"Four players in a corner take up a better tool, and it crosses the grid from neighbour to neighbour."},

	{"pennies", Conflict,
		"The smallest game with no pure equilibrium. Play circles the centre of the square as it closes in."},
	{"rps", Conflict,
		"Each action beats another, so play goes round the triangle on its way in to a third each."},
	{"biased-rps", Conflict,
		"Make rock more valuable, and it is paper that gets played more."},
	{"penalty-kick", Conflict,
		"The kicker is better to the left, yet shoots there only 55% of the time: the keeper dives that way 73%."},
	{"oneill", Conflict,
		"Four cards each. The equilibrium is near 40% for the joker, which nobody guesses from the rules."},
	{"blotto", Conflict,
		"Five soldiers against four, over three fields. The weaker side gives up a field; nobody keeps all on one."},

	{"triangle", LateFeedback,
		"Three players spiral in. Drag the delay up and they spiral out; two timescales bring them back."},
	{"slow-player", LateFeedback,
		"One player hears 30 rounds late. It alone looks far ahead, and that is enough; one timescale fails."},
	{"ring", LateFeedback,
		"Each player sees only two neighbours, yet the whole ring settles, with feedback shuffled by up to 10 rounds."},
	{"star", LateFeedback,
		"One hub must use a single strategy against six opponents, whose news reaches it after Poisson delays."},
	{"paper", LateFeedback,
		"The paper’s experiment: ten players, ten actions, and feedback permuted by up to 25 rounds."},
	{"large", LateFeedback,
		"Each of a thousand players hears only from four others, five rounds late, and still they all settle."},

	{"look-ahead", Learners,
		"With payoffs four rounds late, looking three or four rounds ahead fails. Five works, and six is quick."},
	{"rebound", Learners,
		"Optimistic weights seem settled for two thousand rounds, and then leap away. Optimistic gradient ascent stays."},
	{"taking-turns", Learners,
		"Of four kinds of regret matching, only the one that predicts and takes turns comes to rest."},
	{"fictitious", Learners,
		"Shapley’s example: each replies to the whole past, and not even the average settles."},
	{"momentum", Learners,
		"A typed rule. Players who take turns circle for ever, unless each takes back a part of its last move."},
	{"magnet", Learners,
		"A typed rule. A pull towards a fixed strategy settles play in the wrong place; let it trail, and play is exact."},

	{"inspection", NotZeroSum,
		"No edge is zero-sum, but every evader is either caught or free, so the network is constant-sum."},
	{"weighted", NotZeroSum,
		"The stakes differ: Rich feels each win four times as much as Poor. With weights, the game is zero-sum after " +
			"all."},
	{"shapley", NotZeroSum,
		"Not zero-sum. Play chases round the corners for ever, at a small rate or a large one."},
}

// FindExample returns the example with a name.
func FindExample(name string) (Example, error) {
	if i := slices.IndexFunc(Examples, func(e Example) bool { return e.Name == name }); i >= 0 {
		return Examples[i], nil
	}
	return Example{}, fmt.Errorf("there is no example called %.40q", name)
}

// Scenario reads the example's file.
func (e Example) Scenario() scenario.Scenario { return builtIn(scenario.Parse(e.file())) }

func (e Example) file() []byte { return builtIn(files.ReadFile("examples/" + e.Name + ".json")) }

// Opening returns the scenario that a newcomer sees.
func Opening() scenario.Scenario { return Example{Name: "triangle"}.Scenario() }

// builtIn stops at a fault in the program's own files, all of which the tests read.
func builtIn[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
