// Package learn simulates entropy-regularised optimistic multiplicative
// weights under delayed feedback, and measures how far play is from equilibrium.
package learn

// Rule names an update rule. The rules differ only in the rate η̄ of the
// prediction step.
type Rule string

// The update rules.
const (
	OMWU  Rule = "omwu"  // one timescale: η̄ = η
	OMWU2 Rule = "omwu2" // two timescales: η̄ looks as far ahead as feedback is late
	MWU   Rule = "mwu"   // no optimism: η̄ = 0
)
