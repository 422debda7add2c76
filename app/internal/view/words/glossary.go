package words

const qre = "quantal response equilibrium (QRE). That is where learners who explore come to rest, playing better " +
	"actions more often but not always. As the temperature falls to 0, it becomes a Nash equilibrium."

// Glossary explains each term that the page uses, to someone who has met no game theory.
var Glossary = map[string]string{
	"Nash equilibrium": "Each player makes a best response: nothing would earn it more, given what the others do. " +
		"With two players, a cell with both payoffs underlined is one; others mix the actions at random. " +
		"An equilibrium attracts if these learners, started close by, stay close, and repels if they leave.",
	"QRE gap": "The most that any player could gain by changing its strategy, counting a reward for exploring. " +
		"It is 0 at a " + qre,
	"NE gap": "The most that any player could gain by changing its strategy. It is 0 at a Nash equilibrium (NE).",
	"KL divergence": "The Kullback–Leibler divergence measures how unlike two sets of probabilities are: " +
		"here, what the players now do and the " + qre,
	"Regret": "How much more a player would have earned so far with the best single strategy, chosen in hindsight.",
	"correlated gap": "How much a player could have gained by swapping each of its actions for another. " +
		"At 0, joint play is a correlated equilibrium. The coarse gap allows only one fixed action throughout.",
}
