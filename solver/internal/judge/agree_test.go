package judge_test

import (
	"cmp"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"polyplay/solver/experiment"
	"polyplay/solver/game"
	"polyplay/solver/internal/judge"
)

func near(a, b game.Profile, distance float64) bool {
	return floats.Distance(slices.Concat(a...), slices.Concat(b...), math.Inf(1)) <= distance
}

// Each reading gets a judge of its own, as it does in the page's workers.
func TestTheVerdictTheMarkAndTheBasinAgree(t *testing.T) {
	for _, f := range families {
		t.Run(f.name, func(t *testing.T) {
			count, decided, marked, shaded := cmp.Or(*runs, 15), 0, 0, 0
			for index := range count {
				s := f.draw(index)
				study, start := experiment.NewStudy(s.Game()), game.Profile{}
				for _, p := range s.Players {
					if start = append(start, p.Start); p.Start == nil {
						start[len(start)-1] = slices.Repeat([]float64{1 / float64(len(p.Actions))}, len(p.Actions))
					}
				}
				o := must(study.Foresee(t.Context(), s))
				rests := must(must(study.Judge(t.Context(), s)).Rests(t.Context()))
				basin := must(must(study.Judge(t.Context(), s)).Destination(t.Context(), start))
				fate := judge.Fate(o.Fate)
				if fate == judge.Unknown {
					continue
				}
				decided++
				ends := fate == judge.Settles || fate == judge.Balances
				reached := slices.IndexFunc(rests, func(m judge.Mark) bool { return near(m.Policy, o.Policy, 1e-3) })
				if ends && reached >= 0 {
					marked++
					if pull := rests[reached].Pull; (pull == judge.Repels) != (fate == judge.Balances) {
						t.Errorf("%s: play %s at a point whose pull is %d", describe(index, s), fate, pull)
					}
				}
				if basin == judge.Unsure {
					continue
				}
				shaded++
				staysThere := basin >= 0 && (ends || fate == judge.Hovers) && near(rests[basin].Policy, o.Policy, 0.02)
				if !staysThere && (basin != judge.NeverRests || ends) {
					t.Errorf("%s: play %s at %v, but its basin is %d of %v",
						describe(index, s), fate, o.Policy, basin, rests)
				}
			}
			t.Logf("of %d, %d are decided, %d end at a mark and %d have a basin", count, decided, marked, shaded)
			if 5*decided < 4*count || marked == 0 || shaded == 0 {
				t.Error("4 in 5 must be decided, and some must have a mark and a basin")
			}
		})
	}
}
