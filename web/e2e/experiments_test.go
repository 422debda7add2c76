package e2e

import (
	"bytes"
	"fmt"
	"testing"
	"time"

	"polyplay/web/internal/browser"
)

func cores(count int) browser.Option {
	return browser.Script(fmt.Sprintf(`Object.defineProperty(navigator, "hardwareConcurrency", {value: %d})`, count))
}

func panelAsCSV(page *browser.Page, panel int) []byte {
	_, file := page.Download(func() { chooseFromMenu(page, fmt.Sprintf("#panel-%d-export", panel), "Save as CSV") })
	return file
}

func sweep(page *browser.Page, parameter, values string) {
	page.ClickText("Experiments")
	page.ClickText("Sweep my game")
	choose(page, "#sweep-parameter", parameter)
	enter(page, "#sweep-values", values)
	page.ClickText("Run the sweep")
	page.WaitText("#progress", "runs in")
}

func TestThePapersPanelsAreComputedCancelledAndOpened(t *testing.T) {
	page := openApp(t, "#view=experiments", cores(1), browser.Patience(3*time.Minute))
	page.ClickText("Cancel")
	page.WaitText("#progress", "Cancelled after")
	page.ClickText("Run again")
	page.WaitText("#progress", "runs in")
	for panel := 1; panel <= 6; panel++ {
		if _, rows := readRun(t, panelAsCSV(page, panel)); len(rows) < 4 {
			t.Errorf("panel %d has %d rows", panel, len(rows))
		}
	}
	page.Wait(drawn(".experiments", "starred"))

	page.Click("#panel-1 .figure")
	page.Wait(`.app[data-screen="playground"]`)
	if s := openScenario(t, page); len(s.Players) != 10 || len(s.Edges) != 45 {
		t.Errorf("the point opened a game of %d players and %d edges", len(s.Players), len(s.Edges))
	}
}

func TestASweepDoesNotDependOnTheNumberOfWorkers(t *testing.T) {
	var files [][]byte
	for _, workers := range []int{1, 3} {
		page := openStill(t, "#preset=ring", cores(workers))
		sweep(page, "Delay", "0 5 40")
		files = append(files, append(panelAsCSV(page, 1), panelAsCSV(page, 2)...))
	}
	if !bytes.Equal(files[0], files[1]) {
		t.Errorf("one worker gave\n%s\nand three gave\n%s", files[0], files[1])
	}
}

func TestASweptPointOpensByItsButton(t *testing.T) {
	page := openStill(t, "#preset=pennies")
	sweep(page, "Temp", "0.3, 0.7")
	page.Click("#panel-1 summary")
	page.Click("#panel-1 tr:last-child td button")
	page.Wait("#tau")
	if tau := openScenario(t, page).Learning.Tau; tau != 0.7 {
		t.Errorf("τ is %g, want 0.7", tau)
	}
}

func TestARunThatStopsLeavesTheRestOfASweep(t *testing.T) {
	page := openStill(t, linkTo(t, `{`+unevenPennies+`, "learning": {"rule": "custom",
		"formula": ["policy = project(policy + eta*g)", "x = 1/(t - end)"], "parameters": {"end": 0.5}}}`))
	sweep(page, "end", "0.5 7 8.5")
	page.WaitText("body", "Some runs failed: line 2 of the formula gives an infinity for Ann in round 7")
	if _, rows := readRun(t, panelAsCSV(page, 1)); len(rows) != 2 {
		t.Errorf("got the rows %v", rows)
	}
}
