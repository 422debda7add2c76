package content

import (
	"encoding/json"
	"sync"

	"polyplay/app/internal/document/edit"
	"polyplay/solver/game"
	"polyplay/solver/scenario"
)

// OwnTitle is what a game is called until its author says otherwise.
const OwnTitle = "My game"

// Classics returns the examples that can fill a table: well-known games of two players, whose stories name nobody.
var Classics = sync.OnceValue(func() []scenario.Scenario {
	var classics []scenario.Scenario
	for _, name := range []string{
		"prisoners-dilemma", "stag-hunt", "battle-of-the-sexes", "chicken", "coordination", "pennies", "rps",
	} {
		classics = append(classics, Example{Name: name}.Scenario())
	}
	return classics
})

// builtInWords gives the topic of each example's title and story, without building the games.
var builtInWords = sync.OnceValue(func() map[string]Topic {
	topics := map[string]Topic{"": ""}
	for _, example := range Examples {
		var told struct{ Title, Notes string }
		if json.Unmarshal(example.file(), &told) == nil {
			topics[told.Title], topics[told.Notes] = example.Topic, example.Topic
		}
	}
	return topics
})

// IsAboutTheory reports whether a scenario has the story of an example about the paper's theorems or their limits.
func IsAboutTheory(s scenario.Scenario) bool {
	topic := builtInWords()[s.Notes]
	return topic == LateFeedback || topic == NotZeroSum
}

// Retold gives a scenario whose game has been replaced the title and story of another, since an example's would no
// longer be true. Words of the user's own stay.
func Retold(s, as scenario.Scenario) scenario.Scenario {
	if _, builtIn := builtInWords()[s.Title]; builtIn {
		s.Title = as.Title
	}
	if _, builtIn := builtInWords()[s.Notes]; !builtIn {
		return s
	}
	// The players of an example's story, such as a kicker and a keeper, go with it.
	if s.Notes != "" && len(s.Players) == len(as.Players) {
		s = edit.Players(s, func(i int, p *scenario.Player) { p.Name = as.Players[i].Name })
	}
	s.Notes = as.Notes
	return s
}

// ClassicOn returns the well-known game that an edge holds, if any.
func ClassicOn(e game.Edge) (scenario.Scenario, bool) {
	for _, classic := range Classics() {
		if edit.SameGame(classic.Edges[0], e) {
			return classic, true
		}
	}
	return scenario.Scenario{}, false
}
