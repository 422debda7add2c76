package document

// RuleDraft is the text in the rule editor. The scenario holds the last good one, which plays on while this is wrong.
type RuleDraft struct {
	Text string
	// Values keeps each parameter's value while the text, halfway through a change, does not read it.
	Values map[string]float64
	// Refusal says why the text is not the rule, and Unknown lists the names in it that have no value.
	Refusal error
	Unknown []string
}

// DraftKey is the rule that a draft was typed over. When undo or another run brings a different one, the draft waits.
type DraftKey struct {
	Run  int
	Rule string
}
