package transport

import (
	"time"

	"polyplay/app/internal/history"
	"polyplay/app/internal/session"
	"polyplay/app/internal/ui"
	"polyplay/app/internal/widget"
	"polyplay/app/internal/words"
	"polyplay/solver/learn"
	"polyplay/wasm/protocol"
)

// A verdict must stand this long before a screen reader hears it.
const steadyFor = 1500 * time.Millisecond

// status is the sentence that says how the run is going.
type status struct {
	verdict, spoken string
	since           time.Time
}

func (st *status) nodes(s *session.Session) []*ui.Node {
	verdict, detail, tone := describe(s)
	if verdict != st.verdict {
		st.verdict, st.since = verdict, time.Now()
	}
	if !s.Clock.Busy() || time.Since(st.since) > steadyFor {
		st.spoken = verdict
	}
	return []*ui.Node{
		ui.El("p.status", ui.El("b").Text(verdict+":"), ui.Text(" "+detail)).ID("status").Attr("data-tone", tone),
		ui.El("p.unseen").Attr("role", "status").Text(st.spoken),
	}
}

func describe(s *session.Session) (verdict, detail, tone string) {
	run := s.Main()
	switch {
	case s.Clock.Problem != nil:
		return "Cannot run", widget.Reason(s.Clock.Problem), "bad"
	case s.Held:
		return "Waiting", "make your prediction first.", ""
	case !run.Started():
		return "Starting", "the solver is getting ready.", ""
	case run.Round == 0 && !run.Ended:
		return "Ready", "press play to watch them learn.", ""
	}
	gap := "QRE gap"
	if run.Scenario.Learning.Tau == 0 {
		gap = "NE gap"
	}
	if s.View.Iterate == learn.Average {
		gap = "time average’s " + gap
	}
	switch trend := run.Trend(); trend.Course {
	case history.Converged:
		return "Converged", "the " + gap + " is down to " + words.Number(run.Measure(protocol.QREGapColumn)) + ".", "good"
	case history.Converging:
		// Play that closes in on a cycle from outside also gains, though ever more slowly.
		if trend.RoundsPerDecade > float64(run.Round) && s.View.Iterate != learn.Average && s.LocalRate() > 1 {
			return "Not settling", "close to the equilibrium, play is pushed away.", "bad"
		}
		return "Converging", "the " + gap + " falls tenfold every " + words.Number(words.Rounded(trend.RoundsPerDecade, 2)) + " rounds.", "good"
	case history.NotSettling:
		return "Not settling", "play gets no closer to an equilibrium.", "bad"
	default:
		if run.Ended {
			return "Too slow to tell", "at this rate, play needs more rounds.", ""
		}
		return "Under way", "it is too early to tell where play is going.", ""
	}
}
