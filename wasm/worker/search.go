package worker

import (
	"context"
	"slices"

	"polyplay/solver/equilibrium"
	"polyplay/solver/scenario"
)

// qreSearch is a QRE being found in a goroutine of its own.
type qreSearch struct {
	scenario scenario.Scenario
	cancel   context.CancelFunc
	done     chan struct{}
	solution equilibrium.Solution
	err      error
}

// serves reports whether the search is for the QRE that a run is measured against.
func (q *qreSearch) serves(run scenario.Scenario) bool {
	s := q.scenario
	return s.Learning.Tau == run.Learning.Tau && s.HasKL() == run.HasKL() && scenario.SameGame(s, run)
}

// qreSearches finds the live runs' QREs beside them, one after another.
type qreSearches struct {
	studies studyCache
	wanted  []*qreSearch
	// last is the search that was started last, which the next waits for since they share a study.
	last *qreSearch
}

// replace returns a search for each run. It takes over those that still serve, and cancels the rest.
func (q *qreSearches) replace(
	runs []scenario.Scenario, newContext func() (context.Context, context.CancelFunc),
) []*qreSearch {
	var wanted []*qreSearch
	for _, run := range runs {
		known := slices.Concat(wanted, q.wanted)
		index := slices.IndexFunc(known, func(search *qreSearch) bool { return search.serves(run) })
		if index >= 0 {
			wanted = append(wanted, known[index])
			continue
		}
		ctx, cancel := newContext()
		wanted = append(wanted, q.start(ctx, cancel, run))
	}
	for _, search := range q.wanted {
		if !slices.Contains(wanted, search) {
			search.cancel()
		}
	}
	q.wanted = wanted
	return wanted
}

func (q *qreSearches) start(ctx context.Context, cancel context.CancelFunc, run scenario.Scenario) *qreSearch {
	before, search := q.last, &qreSearch{scenario: run, cancel: cancel, done: make(chan struct{})}
	q.last = search
	go func() {
		defer close(search.done)
		if before != nil {
			<-before.done
		}
		search.err = ctx.Err()
		if search.err == nil {
			search.solution, search.err = q.studies.of(run).Target(ctx, run)
		}
	}()
	return search
}
