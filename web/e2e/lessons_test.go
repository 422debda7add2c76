package e2e

import (
	"fmt"
	"strings"
	"testing"

	"polyplay/web/internal/browser"
)

func nextStep(page *browser.Page, heading string) {
	page.ClickText("Next")
	page.WaitText("#lesson-heading", heading)
}

func TestALessonIsWalkedToItsEnd(t *testing.T) {
	page := openApp(t, "#view=lessons")
	page.ClickText("Late feedback")
	page.WaitText("#status", "make your prediction first")
	page.Press("k", ".")
	redraw(page)
	if round := page.Text("#round"); round != "0" || page.Count("#learning") > 0 {
		t.Errorf("before the prediction, the run is at round %s and there are %d panels of controls", round, page.Count("#learning"))
	}
	wantSame(t, "the tabs", page.Texts(".stage .tabs button"), []string{"KL", "Play"})
	page.ClickText("Much the same")
	page.WaitText("#explanation .reply", "only one round ahead")
	page.WaitText("#explanation", "The answer is “It never settles”")
	page.WaitText("#status", "keeps cycling")

	nextStep(page, "Slow down")
	page.ClickText("Yes, but far more slowly")
	page.WaitText("#explanation", "As you predicted")

	nextStep(page, "Twice as late")
	page.Wait(drawn("#chart", "goal"))
	page.ClickText("Check")
	page.WaitText("#judgement", "Not yet")
	page.ClickText("Hint")
	page.WaitText(".task", "half the rate")
	enter(page, "#eta", "0.0025")
	page.ClickText("Check")
	page.WaitText("#judgement", "Solved")

	page.ClickText("Lesson 11")
	page.WaitText("#lesson-heading", "Look further ahead")
	page.Do("history.back()")
	page.WaitText("#lesson-heading", "Twice as late")
	page.Reload()
	page.WaitText("#judgement", "Solved")
	page.ClickText("Lessons")
	page.WaitText(`a[href="#lesson=delay"]`, "Done")
	if browser.Eval[bool](page, `Object.keys(localStorage).some((key) => key.startsWith("polyplay.game."))`) {
		t.Error("the lesson left a game among the user's work")
	}
}

func TestAMapWaitsForThePredictionThatItIsReadFor(t *testing.T) {
	page := openStill(t, "#lesson=timescales&step=3")
	page.Wait(`#stability-map[aria-busy="false"]`)
	page.Click("#stability-map")
	page.Press("ArrowLeft", "Enter")
	redraw(page)
	wantSame(t, "the round", page.Text("#round"), "0")
	wantSame(t, "edits to undo", page.Count("#undo:enabled"), 0)
}

func TestTheLearnerIsBeatenByHand(t *testing.T) {
	page := openApp(t, "#lesson=mixing&step=3")
	for move := range 12 {
		page.ClickText([]string{"Rock", "Scissors", "Paper"}[move%3])
		page.WaitText("#moves", fmt.Sprintf("%d of 12", move+1))
	}
	page.ClickText("Check")
	page.WaitText("#judgement", "Solved")
	page.ClickText("Start again")
	page.WaitText("#moves", "0 of 12")
}

func TestADuelsExplanationWaitsForItsMoves(t *testing.T) {
	page := openApp(t, "#lesson=mixing")
	page.ClickText("It copies you")
	playFive := func(row int) {
		for move := range 5 {
			page.Click(fmt.Sprintf(".board tbody tr:nth-child(%d) button", row))
			page.WaitText("#moves", fmt.Sprintf("%d of 12", move+1))
		}
	}
	playFive(2)
	page.WaitText("#explanation", "Those were other moves")
	page.ClickText("Start again")
	playFive(1)
	page.WaitText("#explanation", "over 90%")
	page.WaitText(".board thead th:nth-child(3)", "92%")
}

func TestWorksheetsAreDoneByKeyboard(t *testing.T) {
	page := openStill(t, "#lesson=basins")
	page.Click("#mark-1-1-1")
	page.Press("Tab", " ", "Tab", "Tab", "Tab", "Tab", "Tab", " ", "Tab", "Tab", "Enter")
	page.WaitText("#judgement", "Against Hare, Bo has a best response that is not marked")
	page.Press("Shift+Tab", " ", "Tab", "Enter")
	page.WaitText("#judgement", "Solved")
	wantAccessible(t, page, ".sheet")

	nextStep(page, "A third equilibrium")
	for field, text := range map[string]string{"1-1": "3/4", "1-2": "25%", "2-1": "0,75", "2-2": "a quarter"} {
		enter(page, "#typed-"+field, text)
	}
	page.ClickText("Check")
	page.Wait(`#typed-2-2[aria-invalid]:focus`)
	wantAccessible(t, page, ".typed")
	enter(page, "#typed-2-2", ".25")
	page.ClickText("Check")
	page.WaitText("#judgement", "Solved")
}

func TestAHandInReachesTheTeachersTable(t *testing.T) {
	const name = "=<b>Zoë</b>"
	page := openStill(t, "#lesson=reading")
	page.ClickText("They pay the same")
	page.Go("#lesson=reading&step=5")
	for cell, pair := range map[string]string{"0-1": "2, 2", "1-0": "2, 0"} {
		enter(page, "#cell-"+cell, pair)
	}
	page.ClickText("Check")
	page.WaitText("#judgement", "Solved")
	page.ClickText("Hand in your answers")
	page.Click("#save-hand-in")
	page.WaitText(".hand-in .problem", "name")
	page.Type(name)
	file, handIn := page.Download(func() { page.Click("#save-hand-in") })

	teacher := openStill(t, "#view=lessons")
	teacher.Drop(file, handIn, browser.Point{X: 300, Y: 300})
	teacher.WaitText("#class-table tbody", "1 of 3")
	teacher.Upload("cut short.json", handIn[:100], func() { teacher.Click("#choose-hand-ins") })
	teacher.WaitText("#refused-files", "cut short.json")
	if shown := teacher.Text("#class-table tbody th"); shown != name {
		t.Errorf("the name reads %q", shown)
	}
	wantAccessible(t, teacher, "#class-table")
	_, table := teacher.Download(func() { teacher.Click("#save-class") })
	if !strings.Contains(string(table), `"'`+name+`"`) || !strings.Contains(string(table), ",1,1,0,0,,,,1,") {
		t.Errorf("the CSV is %s", table)
	}
}

func TestEveryStepOfEveryLessonRunsOnAPhone(t *testing.T) {
	page := openStill(t, "#lesson=reading", browser.Phone())
	lessons := 1
	for {
		place := page.Text(".kicker")
		if page.Count("button.choice") > 0 {
			page.Tap("button.choice")
			page.Wait("#explanation p")
		}
		waitForNone(page, ".transport[data-busy]")
		wantNoSidewaysScroll(t, page, place)
		if notice := page.Text("#notice"); notice != "" {
			t.Errorf("%s says %q", place, notice)
		}
		onward := page.Text("#lesson-next")
		if onward == "To the playground" {
			break
		}
		if strings.HasPrefix(onward, "Lesson") {
			lessons++
		}
		page.Tap("#lesson-next")
		page.WaitFor(fmt.Sprintf(`document.querySelector(".kicker").textContent !== %q`, place))
	}
	if lessons != 13 {
		t.Errorf("the way through has %d lessons, want 13", lessons)
	}
}

func TestATeachersLessonLoadsFromTheirSiteAsPlainText(t *testing.T) {
	const markup = "<img src=x onerror=alert(1)> <b>Münzen</b>"
	lesson := fmt.Sprintf(`{"format": "polyplay-lesson", "version": 1, "language": "de", "title": %[1]q, "steps": [
		{"heading": %[1]q, "text": [%[1]q], "show": ["chart"], "scenario": {"game": {"random": {"graph": "ring", "players": 3, "actions": 2}}}},
		{"heading": "Zwei", "text": ["Ende."], "claims": [{"of": "kl", "atMost": 1}, {"of": "tau", "atLeast": 5}]}]}`, markup)
	page := openApp(t, "?src=kurs/eins.json", browser.File("kurs/eins.json", lesson))
	if text := page.Text(`[lang="de"] .lesson-text`); text != markup || page.Count("#lesson :is(img, b)") > 0 {
		t.Errorf("the text reads %q", text)
	}
	nextStep(page, "Zwei")
	page.Reload()
	page.WaitText("#lesson-heading", "Zwei")
	wantSame(t, "the author’s tools", page.Count("#author"), 0)
	page.ClickText("Lessons")
	chooseFromMenu(page, "#as-author", markup)
	page.Click("#audit")
	page.WaitText("#findings", "1 of 2 checks failed")
	page.WaitText("#findings li", "Step 2, claim 2")
}

func TestEveryExampleHasAPictureAndOpens(t *testing.T) {
	page := openStill(t, "#view=examples")
	page.Wait(`.examples[aria-busy="false"]`)
	titles := page.Texts(".card h4")
	// A picture may hold several runs, or a band for each action.
	wantSame(t, "pictures with a run", page.Count(`.thumbnail:has([data-name="run"])`), len(titles))
	if len(titles) < 13 {
		t.Errorf("there are %d examples", len(titles))
	}
	for _, title := range titles {
		page.ClickText(title)
		waitForTitle(page, title)
		page.Wait(drawn("#chart", "run"))
		page.ClickText("Examples")
	}
}
