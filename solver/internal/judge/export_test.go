package judge

// Horizon returns the most rounds that the judge plays from one start.
func (j *Judge) Horizon() int { return j.horizon }
