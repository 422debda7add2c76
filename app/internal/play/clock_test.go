package play_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"polyplay/app/internal/browser/host"
	"polyplay/app/internal/browser/host/hosttest"
	"polyplay/app/internal/play"
	"polyplay/solver/experiment"
	"polyplay/solver/game"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
	"polyplay/wasm/protocol"
)

var reporting = protocol.Reporting{Watched: []int{0, 1}, Inspected: -1}

func pennies(stake float64) scenario.Scenario {
	players := []scenario.Player{scenario.NewPlayer(0, 2), scenario.NewPlayer(1, 2)}
	s := scenario.New(players, []game.Edge{{From: 0, To: 1, Payoff: game.Matrix{{stake, -1}, {-1, 1}}}})
	s.Learning.Eta, s.Rounds = scenario.Rate{Value: 0.1}, 2000
	return s
}

// bench is a clock in a tab.
type bench struct {
	*testing.T
	*play.Clock
	browser *hosttest.Browser
	tab     *hosttest.Tab
}

func open(t *testing.T, s scenario.Scenario) bench {
	b := bench{T: t, browser: hosttest.NewBrowser()}
	b.tab = b.browser.Open(host.Address{})
	b.Clock = play.NewClock(b.tab)
	b.Open(s, reporting)
	b.settle()
	return b
}

// settle waits for the runs to reach their goal, which takes a busy machine more frames.
func (b bench) settle() {
	b.browser.Wait(100 * time.Millisecond)
	for b.Problem == nil && (!b.Current() || b.Busy() || b.Pending) {
		b.browser.Wait(100 * time.Millisecond)
	}
}

// wantRuns checks that the clock is at a round, and each run where the library gets to by then.
func (b bench) wantRuns(s scenario.Scenario, round int) {
	b.Helper()
	b.settle()
	if b.Round != round || len(b.Runs) != len(s.Runs()) {
		b.Fatalf("%d runs are in round %d, want round %d (%v)", len(b.Runs), b.Round, round, b.Problem)
	}
	for i, run := range s.Runs() {
		run.Rounds = round
		want, err := experiment.NewStudy(s.Game()).Run(b.Context(), run)
		if got := b.Runs[i]; err != nil || !reflect.DeepEqual(got.Policy, want.Policy) || got.Label() != run.Label {
			b.Errorf("%q plays %v, want %q to play %v (%v)", got.Label(), got.Policy, run.Label, want.Policy, err)
		}
	}
}

func TestPlayKeepsItsPaceAndEnds(t *testing.T) {
	b := open(t, pennies(2))
	b.SetSpeed(100)
	b.Play()
	b.browser.Wait(2 * time.Second)
	b.Pause()
	b.settle()
	if b.Round < 190 || b.Round > 200 {
		t.Errorf("two seconds at 100 a second reached round %d", b.Round)
	}
	b.Play()
	b.wantRuns(pennies(2), 2000)
	if !b.Ended || b.Playing() {
		t.Error("play has not ended")
	}
}

func TestEveryCommandEndsAScriptsRun(t *testing.T) {
	for name, command := range map[string]func(*play.Clock){
		"seek": func(c *play.Clock) { c.Seek(7) }, "step": func(c *play.Clock) { c.Step(1) },
		"pause": (*play.Clock).Pause, "play": (*play.Clock).Play, "reset": (*play.Clock).Reset,
	} {
		b := open(t, pennies(2))
		b.Finish()
		command(b.Clock)
		if b.Finishing() {
			t.Errorf("after %s, a script is still taken to be waiting", name)
		}
		if b.settle(); b.Round != b.Goal() || name == "seek" && b.Round != 7 {
			t.Errorf("after %s, the clock rests in round %d with the goal %d", name, b.Round, b.Goal())
		}
	}
}

func TestSlowingDownFromFullSpeedNeverGoesBack(t *testing.T) {
	s := pennies(2)
	s.Rounds = 1e8
	b := open(t, s)
	b.SetSpeed(play.FullSpeed)
	b.Play()
	b.browser.Wait(0)
	b.SetSpeed(100)
	for range 10 {
		before := b.Round
		if b.browser.Wait(0); b.Round < before || before == 0 || !b.Playing() {
			t.Fatalf("the run went from round %d to %d", before, b.Round)
		}
	}
}

func TestRunsShareTheClockAndFollowEdits(t *testing.T) {
	s := pennies(2)
	s.Compare = []scenario.Variation{{Rule: learn.MWU}, {Tau: new(0.5)}}
	b := open(t, s)
	for _, round := range []int{700, 30, 31} {
		b.Seek(round)
		b.wantRuns(s, round)
	}
	if reflect.DeepEqual(b.Runs[0].Equilibrium, b.Runs[2].Equilibrium) || b.Reached() != 700 {
		t.Errorf("the hotter run has the equilibrium %v, and %d rounds are known", b.Runs[2].Equilibrium, b.Reached())
	}
	s.Edges, s.Compare = pennies(3).Edges, s.Compare[1:]
	b.Follow(s, reporting)
	b.wantRuns(s, 31)

	s.Label = "Renamed"
	b.Follow(s, reporting)
	if !b.Current() || b.Runs[0].Label() != "Renamed" || len(b.tab.Threads) != 1 {
		t.Errorf("renaming gave %q, after %d workers", b.Runs[0].Label(), len(b.tab.Threads))
	}
}

func TestEachRunStopsAtItsOwnTolerance(t *testing.T) {
	s := pennies(2)
	s.Tolerance, s.Compare = 1e-3, []scenario.Variation{{Tau: new(0.5)}}
	b := open(t, s)
	b.Seek(s.Rounds)
	b.settle()
	if !b.Ended || b.Runs[1].Round >= b.Round || b.Runs[0].Round != b.Round || b.Round == s.Rounds {
		t.Fatalf("the runs stopped in rounds %d and %d, and the clock in %d", b.Runs[0].Round, b.Runs[1].Round, b.Round)
	}
	b.Seek(b.Runs[1].Round + 1)
	b.wantRuns(s, b.Goal())
}

func TestAComparedRunThatCannotStartLeavesTheRest(t *testing.T) {
	s := pennies(2)
	s.Compare = []scenario.Variation{{Tau: new(0.0), Eta: &scenario.Rate{Choice: scenario.Proven}}}
	b := open(t, s)
	b.Seek(s.Rounds)
	b.settle()
	if !b.Ended || b.Runs[0].Round != s.Rounds || !strings.Contains(b.Runs[1].Problem, "proven") {
		t.Errorf("the main run is in round %d, and the other says %q", b.Runs[0].Round, b.Runs[1].Problem)
	}
}

func TestAnotherGamesRunDoesNotStayOnShow(t *testing.T) {
	b := open(t, pennies(2))
	b.tab.Stall = func(string) bool { return true }
	b.Follow(pennies(3), reporting)
	if !b.Runs[0].Started() {
		t.Error("the curve flashed off")
	}
	b.browser.Wait(300 * time.Millisecond)
	if run := b.Runs[0]; run.Started() || run.Equilibrium != nil {
		t.Errorf("the old equilibrium %v still stands", run.Equilibrium)
	}
}

func TestADeadWorkersRunGoesOn(t *testing.T) {
	b := open(t, pennies(2))
	restarts := 0
	b.OnRestart = func() { restarts++ }
	b.Seek(500)
	b.settle()
	b.tab.Threads[0].Crash()
	b.wantRuns(pennies(2), 500)
	b.tab.Threads[1].Stop()
	b.Seek(900)
	b.browser.Wait(11 * time.Second)
	b.wantRuns(pennies(2), 900)
	if restarts != 2 || !slices.IsSorted(b.Runs[0].History.Rounds) {
		t.Errorf("after %d restarts the history has the rounds %v", restarts, b.Runs[0].History.Rounds)
	}
}

func TestAWorkerThatKeepsDyingIsGivenUp(t *testing.T) {
	for _, fatal := range []int{1, 4, 50} {
		s := pennies(2)
		s.Rounds = 1e6
		b := open(t, s)
		b.tab.Fatal = func(_ string, place int) bool { return place >= fatal }
		b.Play()
		b.browser.Wait(10 * time.Second)
		if b.Problem == nil || b.Busy() || len(b.tab.Threads) != 4 {
			t.Fatalf("dying on step %d: %d workers were started, and the problem is %v", fatal, len(b.tab.Threads), b.Problem)
		}
		b.tab.Fatal = nil
		b.Play()
		b.Seek(40)
		b.wantRuns(s, 40)
	}
}

func TestARestingClockGivesUpItsWorkerAndKeepsItsPicture(t *testing.T) {
	b := open(t, pennies(2))
	b.Play()
	b.browser.Wait(time.Second)
	b.Rest(true, true)
	b.browser.Wait(time.Second)
	rested, history := b.Round, b.Runs[0].History
	if rested == 0 || len(b.tab.Living()) > 0 || !b.Runs[0].Started() {
		t.Fatalf("in round %d, %d workers live on", rested, len(b.tab.Living()))
	}
	b.Rest(false, false)
	b.wantRuns(pennies(2), 2000)
	if b.Runs[0].History != history || !slices.IsSorted(history.Rounds) {
		t.Error("the picture was drawn anew")
	}
}
