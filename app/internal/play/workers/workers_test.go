package workers_test

import (
	"errors"
	"slices"
	"testing"
	"time"

	"polyplay/app/internal/browser/host"
	"polyplay/app/internal/browser/host/hosttest"
	"polyplay/app/internal/play/workers"
	"polyplay/solver/equilibrium"
	"polyplay/solver/experiment"
	"polyplay/solver/game"
	"polyplay/solver/scenario"
	"polyplay/wasm/protocol"
)

func newPool() (*hosttest.Browser, *hosttest.Tab, *workers.Pool) {
	b := hosttest.NewBrowser()
	tab := b.Open(host.Address{})
	return b, tab, workers.NewPool(tab)
}

// pennies is a game in which the first player's equilibrium plays heads with the chance 1/(1 + stake).
func pennies(stake float64) scenario.Scenario {
	players := []scenario.Player{scenario.NewPlayer(0, 2), scenario.NewPlayer(1, 2)}
	s := scenario.New(players, []game.Edge{{From: 0, To: 1, Payoff: game.Matrix{{stake, 0}, {0, 1}}}})
	s.Rounds = 10
	return s
}

func askNash(p *workers.Pool, s scenario.Scenario) workers.Answer[equilibrium.Solution] {
	return workers.Ask(p, protocol.Nash, s, protocol.None{})
}

func wantHeads(t *testing.T, answer workers.Answer[equilibrium.Solution], want float64) {
	t.Helper()
	if answer.Value == nil {
		t.Fatalf("there is no answer (%v)", answer.Err)
	}
	if heads := answer.Value.Policy[0][0]; !(heads > want-1e-9 && heads < want+1e-9) {
		t.Errorf("heads has the chance %v, want %v", heads, want)
	}
}

func stallsTraces(method string) bool { return method == string(protocol.Trace) }

func TestAnAnswerIsKeptUnderItsQuestion(t *testing.T) {
	b, _, p := newPool()
	askNash(p, pennies(1))
	b.Wait(time.Second)
	renamed := pennies(1)
	renamed.Title = "Renamed"
	wantHeads(t, askNash(p, renamed), 0.5)
	if other := askNash(p, pennies(3)); !other.Pending() {
		t.Errorf("another game has the answer %+v at once", other)
	}
	b.Wait(time.Second)
	wantHeads(t, askNash(p, pennies(3)), 0.25)

	p.Rendered(pennies(3))
	p.Rendered(pennies(3))
	wantHeads(t, askNash(p, pennies(3)), 0.25)
	if !askNash(p, pennies(1)).Pending() {
		t.Error("the answer about a closed game is still held in memory")
	}
}

func TestWorkStopsOnQuestionsThatNobodyAsks(t *testing.T) {
	b, tab, p := newPool()
	tab.Stall = stallsTraces
	for samples := range 20 {
		workers.Ask(p, protocol.Trace, pennies(1), samples)
	}
	p.Rendered(pennies(1))
	b.Wait(time.Second)
	askNash(p, pennies(1))
	p.Rendered(pennies(1))
	b.Wait(50 * time.Millisecond)
	wantHeads(t, askNash(p, pennies(1)), 0.5)
}

func TestTheScreenDoesNotWaitForLongJobs(t *testing.T) {
	for name, c := range map[string]struct {
		newBatch func(*workers.Pool) *workers.Batch
		jobs     int
	}{
		"in the background": {(*workers.Pool).NewBackgroundBatch, 30},
		"on the screen":     {(*workers.Pool).NewBatch, 3},
	} {
		t.Run(name, func(t *testing.T) {
			b, tab, p := newPool()
			tab.Stall = stallsTraces
			long := c.newBatch(p)
			for range c.jobs {
				workers.Submit(long, protocol.Trace, pennies(1), 1, func(experiment.Trace, error) {})
			}
			p.Rendered(pennies(1))
			b.Wait(time.Minute)
			for _, stake := range []float64{1, 3, 4} {
				askNash(p, pennies(stake))
				b.Wait(200 * time.Millisecond)
				wantHeads(t, askNash(p, pennies(stake)), 1/(1+stake))
			}
			if !long.Busy() || len(tab.Threads) > 4 {
				t.Errorf("the long work is busy: %t, with %d workers", long.Busy(), len(tab.Threads))
			}
		})
	}
}

func TestJobsAreServedInOrderOfUrgency(t *testing.T) {
	b, _, p := newPool()
	p.SaveMemory()
	var order []string
	submit := func(batch *workers.Batch, name string) {
		workers.Submit(batch, protocol.Trace, pennies(1), 1, func(experiment.Trace, error) { order = append(order, name) })
	}
	sweep, cancelled := p.NewBackgroundBatch(), p.NewBatch()
	submit(sweep, "background")
	submit(p.NewBatch(), "first")
	submit(cancelled, "cancelled")
	submit(p.NewBatch(), "second")
	cancelled.Cancel()
	b.Wait(time.Second)
	if want := []string{"first", "second", "background"}; !slices.Equal(order, want) {
		t.Errorf("the order was %q, want %q", order, want)
	}
	if sweep.Busy() || sweep.Progress() != 1 {
		t.Errorf("the finished batch has got to %v", sweep.Progress())
	}
}

func TestANewerQuestionGoesBeforeOlderJobsThatWait(t *testing.T) {
	b, tab, p := newPool()
	tab.Stall = stallsTraces
	older := p.NewBatch()
	for range 30 {
		workers.Submit(older, protocol.Trace, pennies(1), 1, func(experiment.Trace, error) {})
	}
	p.Rendered(pennies(1))
	askNash(p, pennies(1))
	p.Rendered(pennies(1))
	b.Wait(0)
	wantHeads(t, askNash(p, pennies(1)), 0.5)
}

func TestTheEquilibriaGoBeforeSlowQuestionsOfTheSameRender(t *testing.T) {
	b, tab, p := newPool()
	tab.Stall = func(method string) bool { return method == string(protocol.Portrait) }
	for size := range 8 {
		workers.Ask(p, protocol.Portrait, pennies(1), size)
	}
	workers.Ask(p, protocol.Equilibria, pennies(1), protocol.None{})
	p.Rendered(pennies(1))
	b.Wait(0)
	if list := workers.Ask(p, protocol.Equilibria, pennies(1), protocol.None{}); list.Value == nil {
		t.Errorf("after one frame there is no list (%v)", list.Err)
	}
}

func TestAJobOutlivesOneWorkerButNotTwo(t *testing.T) {
	b, tab, p := newPool()
	askNash(p, pennies(1))
	p.Rendered(pennies(1))
	tab.Threads[0].Stop()
	b.Wait(11 * time.Second)
	wantHeads(t, askNash(p, pennies(1)), 0.5)

	tab.Fatal = func(string, int) bool { return true }
	tab.OnRender = func() { askNash(p, pennies(3)) }
	tab.Refresh()
	b.Wait(time.Minute)
	if err := askNash(p, pennies(3)).Err; !errors.Is(err, workers.ErrStopped) || len(tab.Threads) != 3 {
		t.Errorf("after %d workers, the error is %v", len(tab.Threads), err)
	}
}

func TestAPoolThatSavesMemoryEndsIdleWorkers(t *testing.T) {
	b, tab, p := newPool()
	p.SaveMemory()
	for _, stake := range []float64{1, 3} {
		askNash(p, pennies(stake))
		b.Wait(time.Second)
		wantHeads(t, askNash(p, pennies(stake)), 1/(1+stake))
		if living := len(tab.Living()); living > 0 {
			t.Errorf("%d workers live on", living)
		}
	}
}
