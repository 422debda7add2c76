// Package doubt holds the first question that arises while a file is read. A reader goes on with the likeliest
// answer, so that what would result can be shown beside the question.
package doubt

import "cmp"

// The answers to a suspicion.
const (
	Yes = "yes"
	No  = "no"
)

// Question is a point on which a file reads more than one way.
type Question struct {
	// Topic is the key of its answer.
	Topic, Text string
	Choices     []Choice
	Likeliest   string
}

// Choice is one answer, and its words.
type Choice struct{ Answer, Label string }

// Asker holds the answers given so far, by topic, and the first question that they leave open.
type Asker struct {
	Answers map[string]string
	Open    *Question
}

// Ask returns the given answer, or else notes the question and returns the likeliest.
func (a *Asker) Ask(topic, text, likeliest string, choices ...Choice) string {
	if answer := a.Answers[topic]; answer != "" {
		return answer
	}
	a.Open = cmp.Or(a.Open, &Question{topic, text, choices, likeliest})
	return likeliest
}

// Suspect is Ask for a question whose likeliest answer is yes.
func (a *Asker) Suspect(topic, text, yes, no string) bool {
	return a.Ask(topic, text, Yes, Choice{Yes, yes}, Choice{No, no}) == Yes
}
