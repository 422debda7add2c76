package theory

// Cause names an assumption that fails.
type Cause string

// The reasons why convergence may not be guaranteed.
const (
	OtherRule          Cause = "other-rule"
	TakingTurns        Cause = "taking-turns"
	NoisyFeedback      Cause = "noisy-feedback"
	NotZeroSum         Cause = "not-zero-sum"
	Weighted           Cause = "weighted"
	NoOptimism         Cause = "no-optimism"
	UnevenStart        Cause = "uneven-start"
	UnequalRates       Cause = "unequal-rates"
	NoTemperature      Cause = "no-temperature"
	IrregularDelay     Cause = "irregular-delay"
	NeedsTwoTimescales Cause = "needs-two-timescales"
	NeedsOneTimescale  Cause = "needs-one-timescale"
	TooHot             Cause = "too-hot"
	OwnEtaBar          Cause = "own-eta-bar"
	UnequalDelays      Cause = "unequal-delays"
	EtaTooLarge        Cause = "eta-too-large"
)

// Obstacle is the first assumption that fails, with a sentence on what is
// wrong and one on what would mend it.
type Obstacle struct {
	Cause   Cause  `json:"cause"`
	Problem string `json:"problem"`
	Remedy  string `json:"remedy"`
}

var obstacles = map[Cause]Obstacle{
	OtherRule: {
		Problem: "The paper's theorems are about multiplicative weights, and a player follows another rule.",
		Remedy:  "Give every player one of the paper's optimistic rules.",
	},
	TakingTurns: {
		Problem: "The theorems assume that all players update at once.",
		Remedy:  "Let the players update together.",
	},
	NoisyFeedback: {
		Problem: "The theorems assume that players see their exact expected payoffs.",
		Remedy:  "Switch to exact feedback.",
	},
	NotZeroSum: {
		Problem: "The game is not zero-sum, and every theorem needs that.",
		Remedy:  "Make the game zero-sum.",
	},
	Weighted: {
		Problem: "The game is zero-sum only with weights; " +
			"for that, Remark 1 gives an order of convergence but no proven rate.",
		Remedy: "Use the automatic rate, which gives each player its own, or make the game zero-sum.",
	},
	NoOptimism: {
		Problem: "The players do not look ahead, and every theorem needs optimism.",
		Remedy:  "Choose an optimistic rule.",
	},
	UnevenStart: {
		Problem: "The theorems assume that everyone starts with all actions equally likely.",
		Remedy:  "Start every player from uniform play.",
	},
	UnequalRates: {
		Problem: "The theorems assume one learning rate for all.",
		Remedy:  "Give every player the common rate η.",
	},
	NoTemperature: {
		Problem: "At temperature 0 there is no QRE to converge to.",
		Remedy:  "Raise the temperature τ above 0.",
	},
	IrregularDelay: {
		Problem: "The delays are neither all independent draws nor all a reordering of the payoffs.",
		Remedy:  "Give everyone the same kind of delay, other than a script.",
	},
	NeedsTwoTimescales: {
		Problem: "With one timescale, nothing is proven for feedback that is reordered.",
		Remedy:  "Switch to two timescales.",
	},
	NeedsOneTimescale: {
		Problem: "With two timescales, nothing is proven for random delays, which repeat some payoffs and lose others.",
		Remedy:  "Switch to one timescale, or to a fixed or permuted delay.",
	},
	TooHot: {
		Problem: "With delays and one timescale, Theorem 2 needs τ below both 1 and d‖A‖ " +
			"(the most edges at a player times the largest payoff).",
		Remedy: "Lower the temperature τ.",
	},
	OwnEtaBar: {
		Problem: "The theorems hold only for the look-ahead rate η̄ that their formula gives.",
		Remedy:  "Use the formula's η̄.",
	},
	UnequalDelays: {
		Problem: "With two timescales, the theorems need the same longest delay for all.",
		Remedy:  "Give every player the common delay.",
	},
	EtaTooLarge: {
		Problem: "The learning rate is above the largest proven one, so the run may converge but need not.",
		Remedy:  "Lower η to the proven rate.",
	},
}

var claims = map[int]string{
	1: "Without delay, play approaches the QRE by a fixed factor every round.",
	2: "Under independent delays, play approaches the QRE by a fixed factor every round, on average over the draws.",
	5: "Under a fixed delay, two timescales approach the QRE by a fixed factor every round.",
	6: "However the feedback is reordered, the distance to the QRE, averaged over the rounds so far, falls like 1/T.",
}

// TableRow is a row of the paper's Table 1: the order of the number of rounds
// needed for an ε-QRE and for an ε-Nash equilibrium, up to logarithms.
type TableRow struct {
	Rate  string `json:"rate"`
	Delay string `json:"delay"`
	QRE   string `json:"qre"`
	Nash  string `json:"nash"`
}

var table = map[int]TableRow{
	1: {"single-timescale", "none", "τ⁻¹ d‖A‖ log ε⁻¹", "d‖A‖ ε⁻¹"},
	2: {"single-timescale", "statistical", "τ⁻² d²‖A‖² (γ+1)² log ε⁻¹", "d²‖A‖² (γ+1)² ε⁻²"},
	5: {"two-timescale", "constant", "τ⁻¹ d‖A‖ (γ+1)² log ε⁻¹", "d‖A‖ (γ+1)² ε⁻¹"},
	6: {"two-timescale", "bounded", "τ⁻² n d³‖A‖³ (γ+1)⁵ᐟ² ε⁻¹", "n d³‖A‖³ (γ+1)⁵ᐟ² ε⁻³"},
}
