package e2e

import (
	"strings"
	"testing"

	"polyplay/solver/learn"
	"polyplay/solver/scenario"
	"polyplay/web/internal/browser"
)

const unevenPennies = `"game": {"players": [{"name": "Ann", "actions": ["H", "T"]}, {"actions": ["H", "T"]}],
	"edges": [{"from": 0, "to": 1, "payoff": [[2, -1], [-1, 1]]}]}, "rounds": 1000`

func typeAtEnd(page *browser.Page, text string) {
	page.Do(`{ const box = document.querySelector("#formula-text"); box.focus(); box.selectionStart = box.value.length; }`)
	for index, line := range strings.Split(text, "\n") {
		if index > 0 {
			page.Press("Enter")
		}
		page.Type(line)
	}
}

func TestATermIsAddedToGradientAscentAndComparedWithIt(t *testing.T) {
	page := openStill(t, linkTo(t, `{`+unevenPennies+`, "learning": {"rule": "gda"}}`))
	waitForRound(page, "1,000")
	eta := page.Value("#eta")
	page.ClickText("Edit this rule")
	page.Wait("#formula-text:focus")
	page.Press("ArrowLeft")
	page.Type(" + beta*(g - last)")
	page.WaitText("#formula-message", "Line 1, column 35: beta has no value")
	page.WaitText(".formula-lines mark", "beta")
	page.Axe()

	// The draft outlasts the editor, and the last good rule stays.
	draft := page.Value("#formula-text")
	page.Click("#close-editor")
	page.ClickText("Edit this rule")
	wantSame(t, "draft", page.Value("#formula-text"), draft)

	typeAtEnd(page, "\nlast = g # <b>")
	page.ClickText("Add a slider for beta")
	page.Wait("#parameter-beta-slider:focus")
	for page.Value("#parameter-beta") != "0.1" {
		page.Press("ArrowRight")
	}
	page.WaitText(atRest+" #status", "Converg")
	wantSame(t, "η", page.Value("#eta"), eta)
	page.ClickText("+ Another run")
	page.WaitText("#run-2", "Gradient ascent")

	page.WaitText("#saved", "Saved")
	made := openScenario(t, page)
	if l := made.Learning; l.Formula.String() != draft+"\nlast = g # <b>" || l.Eta.Choice != scenario.Given ||
		l.Parameters.Values()["beta"] != 0.1 || made.Compare[0] != (scenario.Variation{Rule: learn.GDA}) {
		t.Fatalf("got %s", scenario.Marshal(made))
	}
	other := openStill(t, "#s="+scenario.EncodeLink(made))
	other.WaitText(atRest+" #status", "Converg")
	other.WaitText(".rule-lines", "last = g # <b>")
	other.Wait("#learning #parameter-beta-slider")
}

func TestARunThatStopsShowsItsRoundsAndItsLine(t *testing.T) {
	page := openStill(t, linkTo(t, `{`+unevenPennies+`, "learning": {"rule": "gda"}}`))
	waitForRound(page, "1,000")
	page.ClickText("Edit this rule")
	typeAtEnd(page, "\nx = sqrt(60 - t)")
	page.WaitText(atRest+" #status", "Stopped: line 2 of the formula gives NaN (not a number) for Ann in round 61.")
	waitForRound(page, "61")
	page.WaitText(".formula-lines [data-wrong]", "x = sqrt")
	page.Click("#chart-export")
	_, csv := page.Download(func() { page.ClickText("Save the run as CSV") })
	if !strings.Contains(string(csv), "x = sqrt(60 - t)") || !strings.Contains(string(csv), "\n60,") ||
		!strings.Contains(string(csv), "# Stopped: line 2") {
		t.Errorf("the CSV file is %.400s", csv)
	}
	page.Click("#undo")
	waitForRound(page, "1,000")
	wantSame(t, "text", page.Value("#formula-text"), learn.GDA.Formula().String())
}

func TestADraftWithAMistakeOutlastsALessonAndAReload(t *testing.T) {
	page := openStill(t, linkTo(t, `{`+unevenPennies+`, "learning": {"rule": "gda"}}`))
	rule := learn.GDA.Formula().String()
	page.ClickText("Edit this rule")
	typeAtEnd(page, " +")
	page.Do(`location.hash = "#lesson=reading"`)
	page.Wait("#lesson")
	page.ClickText("Playground")
	page.Wait("#formula-text")
	wantSame(t, "the draft after a lesson", page.Value("#formula-text"), rule+" +")

	page.Reload()
	page.ClickText("Edit this rule")
	page.WaitText("#formula-message", "Line 1")
	wantSame(t, "the draft after a reload", page.Value("#formula-text"), rule+" +")

	page.ClickText("Go back to it")
	wantSame(t, "the text", page.Value("#formula-text"), rule)
	page.Reload()
	page.ClickText("Edit this rule")
	wantSame(t, "the text after another reload", page.Value("#formula-text"), rule)
}

func TestAFigureShowsAParameterThatSetMoves(t *testing.T) {
	link := linkTo(t, `{`+unevenPennies+`, "learning": {"rule": "custom",
		"formula": "policy = softmax(a*log(policy) + b*g)", "parameters": {"a": 0.5, "b": 0.1}}}`)
	page := openHost(t, figureAt("./?embed=figure&show=chart,parameters"+link))
	page.Do(`frames[0].postMessage({polyplay: "set", fields: {learning: {parameters: {b: 0.25}}}}, "*")`)
	page.WaitFor(`frames[0].document.querySelector("#parameter-b")?.value === "0.25"`)
	wantSame(t, "a", page.Value(inFigure+"#parameter-a"), "0.5")

	page.Do(`frames[0].postMessage({polyplay: "set", fields: {learning: {formula: "policy = policy/b"}}}, "*")`)
	page.WaitText(inFigure+"#status", "Stopped: line 1 of the formula gives no strategy")
	page.Do(`frames[0].postMessage({polyplay: "run", id: 7}, "*")`)
	page.WaitFor(`heard.some((m) => m.id === 7 && m.polyplay === "error" && m.message.includes("Ann in round 1"))`)
}
