package transport

import (
	"time"

	"polyplay/app/internal/document/edit"
	"polyplay/app/internal/session"
	"polyplay/app/internal/view/draw"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/app/internal/view/words"
	"polyplay/solver/experiment"
	"polyplay/solver/scenario"
)

// A heading must stand this long before a screen reader hears it.
const steadyFor = 1500 * time.Millisecond

var tones = map[experiment.VerdictKind]string{
	experiment.Converged: "good", experiment.Converging: "good",
	experiment.NotSettling: "bad", experiment.Unstable: "bad",
}

// sentence says how the picked run is going.
type sentence struct {
	heading, detail, tone string
	// provisional marks a sentence that stands in for the solver's verdict, and balanced one that a nudge would test.
	provisional, balanced bool
}

// status shows the sentence, and reads its heading out.
type status struct {
	heading, spoken string
	since           time.Time
}

func (st *status) nodes(s *session.Session, now sentence) []*ui.Node {
	if now.heading != st.heading {
		st.heading, st.since = now.heading, time.Now()
	}
	if !now.provisional && (!s.Clock.Busy() || time.Since(st.since) > steadyFor) {
		st.spoken = now.heading
	}
	whose := ui.If(len(s.Clock.Runs) > 1, ui.El("span.whose").Text(draw.Shorten(s.Picked().Label(), 220)+" · "))
	nudge := widget.Button("Nudge", "Move every start a little, and play again. You can undo it.", func() {
		if s.Change(experiment.Nudge(s.Scenario())) {
			s.Replay()
			ui.Focus("play")
		}
	})
	return []*ui.Node{
		ui.El("p.status", whose, ui.El("b").Text(now.heading+":"), ui.Text(" "+now.detail)).
			ID("status").Attr("data-tone", now.tone),
		// A lesson decides for itself whether the start may move.
		ui.If(now.balanced && (s.Lesson == nil || s.View().Parts.Has(scenario.ShowStart)), nudge.ID("nudge")),
		remedies(s, now),
		ui.El("p.unseen").Attr("role", "status").Text(st.spoken),
	}
}

func describe(s *session.Session) sentence {
	run := s.Picked()
	switch {
	case s.Clock.Problem != nil:
		return sentence{heading: "Cannot run", detail: widget.Reason(s.Clock.Problem), tone: "bad"}
	case run.Problem != "":
		return sentence{heading: "Cannot run", detail: words.Sentence(run.Problem), tone: "bad"}
	case run.Stop != nil && !s.Held:
		return sentence{heading: "Stopped", detail: run.Stop.Message + ".", tone: "bad"}
	case s.Held:
		return sentence{heading: "Waiting", detail: "make your prediction first."}
	case !run.Started():
		return sentence{heading: "Starting", detail: "the solver is getting ready."}
	case run.Round == 0 && !run.Ended:
		return sentence{heading: "Ready", detail: "press play to watch them learn."}
	}
	if s.Lesson.HidesVerdict() {
		return sentence{heading: "Watch for yourself", detail: "the verdict comes later."}
	}
	verdict := s.Verdict()
	if verdict.Kind == "" {
		return sentence{heading: "Under way", detail: "working out where play is going.", provisional: true}
	}
	if run.Ended && run.Round < run.Scenario.Rounds && run.Scenario.Tolerance > edit.Converged {
		verdict.Detail += " The run has stopped at its tolerance."
	}
	return sentence{
		heading: verdict.Heading, detail: verdict.Detail, tone: tones[verdict.Kind],
		balanced: verdict.Kind == experiment.Unstable,
	}
}
