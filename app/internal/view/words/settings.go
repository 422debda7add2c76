package words

import (
	"cmp"
	"math"

	"polyplay/solver/learn"
)

// Rule names an update rule: one of the paper's, by what tells the three apart.
func Rule(rule learn.Rule) string { return cmp.Or(rule.Info().Short, rule.Info().Name) }

// Iterate names one of the strategies that a run produces.
func Iterate(iterate learn.Iterate) string {
	return [...]string{
		learn.Last: "Last iterate π", learn.Prediction: "Prediction π̄", learn.Average: "Time average",
	}[iterate]
}

// LocalRate says what a local rate ρ does to the distance from equilibrium.
func LocalRate(rho float64) string {
	rounds := Number(Rounded(math.Abs(1/(2*math.Log10(rho))), 2))
	if rho < 1 {
		return "KL falls tenfold every " + rounds + " rounds"
	}
	return "KL grows tenfold every " + rounds + " rounds"
}
