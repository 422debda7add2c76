package e2e

import (
	"bytes"
	"fmt"
	"image/png"
	"math"
	"slices"
	"strings"
	"testing"

	"polyplay/solver/experiment"
	"polyplay/solver/game"
	"polyplay/web/internal/browser"
)

// inEachEngine runs a test in Chromium, Firefox and WebKit.
func inEachEngine(t *testing.T, test func(*testing.T, browser.Engine)) {
	t.Helper()
	t.Run("Chromium", func(t *testing.T) { test(t, chromium) })
	t.Run("Firefox", func(t *testing.T) { test(t, browser.Firefox{}) })
	t.Run("WebKit", func(t *testing.T) { test(t, browser.WebKit{}) })
}

// TestJourney is the one test of the whole page that every engine takes. Each stage goes on from the last.
func TestJourney(t *testing.T) {
	inEachEngine(t, func(t *testing.T, engine browser.Engine) {
		page := engine.Open(t, browser.Serve(t, builtSite), "", browser.ReducedMotion())
		page.Wait(appReady)
		for _, stage := range []func(*testing.T, *browser.Page){
			joinTwoPlayers, typeAndPaste, playToTheEnd, compareARun, exportTheChart, shareAndReopen, typeAStagHunt,
			reopenAsAWebPage, openACutLink, runKnownAnswers, driveAFigureOfAnotherSite,
		} {
			stage(t, page)
		}
	})
}

func joinTwoPlayers(t *testing.T, page *browser.Page) {
	startBlankGame(page)
	page.Drag(playerSpot(page, 0), playerSpot(page, 1))
	waitForNetwork(page, "2 players and 1 edge")
	const selectedText = `document.activeElement.matches("input") ? "" : String(getSelection())`
	wantSame(t, "text selected by a drag", browser.Eval[string](page, selectedText), "")
}

func typeAndPaste(t *testing.T, page *browser.Page) {
	page.Click("#cell-0-0")
	page.Paste("2\t-1\r\n-1\t2\r\n")
	waitForValue(page, "#cell-1-1", "2")
	page.Click("#cell-1-1")
	page.Type("7\n")
	wantSame(t, "payoffs", openScenario(t, page).Edges[0].Payoff, game.Matrix{{2, -1}, {-1, 7}})
	page.Click("#undo")
	waitForValue(page, "#cell-1-1", "2")
}

func waitForValue(page *browser.Page, field, value string) {
	page.WaitFor(fmt.Sprintf("document.querySelector(%q)?.value === %q", field, value))
}

func playToTheEnd(_ *testing.T, page *browser.Page) {
	runToEnd(page)
	page.Wait(`#status[data-tone="good"]`)
}

func compareARun(_ *testing.T, page *browser.Page) {
	page.Click("#add-run")
	page.Wait(drawn("#chart", "compared run"))
	page.Click("#run-1")
	page.WaitText(atRest+" #status", "One timescale · ")
}

func typeAStagHunt(t *testing.T, page *browser.Page) {
	chooseFromMenu(page, "#file", "New game…")
	page.ClickText("Type a table")
	waitForFocus(page, "#cell-0-0")
	page.Type("4,4\t0,3\t3,0\t3,3\n")
	page.WaitText("#equilibria", "There are exactly 3")
	page.WaitText("#equilibria", "3/4")
	page.WaitFor(`getComputedStyle(document.querySelector(".matrix [data-best]")).textDecorationLine === "underline"`)
	stagHunt := game.Matrix{{4, 0}, {3, 3}}
	wantSame(t, "edges", openScenario(t, page).Edges, []game.Edge{{From: 0, To: 1, Payoff: stagHunt, Reverse: stagHunt}})
}

func exportTheChart(t *testing.T, page *browser.Page) {
	_, svg := page.Download(func() { chooseFromMenu(page, "#chart-export", "Save as SVG") })
	if words := textOfSVG(t, svg); !strings.Contains(words, "KL divergence") {
		t.Errorf("the chart's SVG says %q", words)
	}
	_, file := page.Download(func() { chooseFromMenu(page, "#chart-export", "Save as PNG") })
	if picture, err := png.DecodeConfig(bytes.NewReader(file)); err != nil || picture.Width != 2400 {
		t.Errorf("the chart's PNG is %d wide (%v)", picture.Width, err)
	}
}

func shareAndReopen(t *testing.T, page *browser.Page) {
	shared := openScenario(t, page)
	page.Click("#share")
	link := page.Value("#copy-text")
	page.Click("#copy-text")
	page.WaitFor(fmt.Sprint("document.activeElement.selectionEnd - document.activeElement.selectionStart === ", len(link)))
	dismissDialog(page)

	enter(page, "#cell-0-1", "-3")
	page.WaitText("#saved", "Saved")
	page.Reload()
	waitForValue(page, "#cell-0-1", "-3")

	// Under its other name the site has none of this work in its storage.
	page.Go(strings.Replace(link, page.Server.URL, page.Server.OtherSite, 1))
	page.Wait(appReady)
	wantOpen(t, page, shared)
}

func openACutLink(_ *testing.T, page *browser.Page) {
	page.Go("#s=1.eJyUk%2")
	page.WaitText("#notice", "cut short")
	page.Wait(appReady)
}

// runKnownAnswers plays the solver's cases in a frame of another site, to which Firefox refuses storage.
func runKnownAnswers(t *testing.T, page *browser.Page) {
	page.Server.Put("host.html", hostPage(figureAt(page.Server.URL+"?embed")))
	page.Go(page.Server.OtherSite + "host.html")
	page.WaitFor(frameIsReady)
	for _, c := range readCases[experiment.Result](t, "runs.json") {
		post(page, fmt.Sprintf(`{polyplay: "load", scenario: %s}`, c.Scenario), "loaded")
		wantSameResult(t, c.Name, post(page, `{polyplay: "run"}`, "result").Result, c.Expect)
	}
}

func wantSameResult(t *testing.T, what string, got, want experiment.Result) {
	t.Helper()
	numbers := func(r experiment.Result) []float64 {
		measures := []float64{float64(r.Round), r.QREGap, r.NEGap}
		if want.KL != nil && r.KL != nil {
			measures = append(measures, *r.KL)
		}
		return slices.Concat(measures, r.Regret, slices.Concat(r.Policy...), slices.Concat(r.Prediction...))
	}
	agree := slices.EqualFunc(numbers(got), numbers(want), func(a, b float64) bool { return math.Abs(a-b) <= 1e-9 })
	if !agree || want.KL != nil && got.KL == nil {
		t.Errorf("%s: the result is %v with KL %v, want %v", what, numbers(got), got.KL, numbers(want))
	}
}

func TestFirefoxWithCookiesBlocked(t *testing.T) {
	page := browser.Firefox{}.Open(t, browser.Serve(t, builtSite), linkTo(t, chainOfThree), browser.BlockCookies())
	page.Wait(appReady)
	enter(page, "#cell-0-0", "9")
	page.WaitText("#saved", "blocks storage")
	chooseFromMenu(page, "#file", "My games…")
	page.WaitText("#library", "blocks storage")
}
