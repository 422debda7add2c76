package words

// Glossary explains each term that the page uses, to someone who has met no game theory.
var Glossary = map[string]string{
	"best response": "An action that earns a player at least as much as any other, against the opponent’s action. " +
		"With two players, a cell with both payoffs underlined is a Nash equilibrium. " +
		"In a network, the marks count this edge alone.",
	"dominated": "An action is dominated if another earns strictly more, whatever the others do. " +
		"Once it is ruled out, further actions may become dominated in turn.",
	"Nash equilibrium": "A strategy for each player, such that nobody can earn more by changing only their own. " +
		"A strategy may be mixed: it then gives each action a probability. " +
		"An equilibrium attracts if these learners, started close by, stay close, and repels if they leave.",
	"QRE": "A quantal response equilibrium is where learners who explore come to rest: each plays better actions " +
		"more often, but not always. As the temperature falls to 0, it becomes a Nash equilibrium.",
	"QRE gap": "The most that any player could gain by changing its strategy, counting a reward for exploring. " +
		"It is 0 at a quantal response equilibrium (QRE).",
	"NE gap": "The most that any player could gain by changing its strategy. It is 0 at a Nash equilibrium (NE).",
	"KL divergence": "The Kullback–Leibler divergence measures how unlike two sets of probabilities are: " +
		"here, the equilibrium and what the players now do. It is 0 when they are the same.",
	"regret": "How much more a player would have earned so far with the best single strategy, chosen in hindsight.",
	"temperature": "How much players explore. Hot players mix their actions evenly; " +
		"at 0 they care only for payoffs.",
	"learning rate": "How far a player moves its strategy in one round. Too small is slow, and too large overshoots.",
	"zero-sum":      "Whatever one player wins, others lose: in every outcome the payoffs add up to zero.",
	"correlated gap": "How much a player could have gained by swapping each of its actions for another. " +
		"At 0, joint play is a correlated equilibrium. The coarse gap allows only one fixed action throughout.",
}
