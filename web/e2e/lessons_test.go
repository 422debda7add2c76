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
	page.ClickText("Delay breaks it")
	page.WaitText("#status", "make your prediction first")
	page.Press("k", ".")
	redraw(page)
	if round := page.Text("#round"); round != "0" || page.Count("#learning") > 0 {
		t.Errorf("before the prediction, the run is at round %s and there are %d panels of controls", round, page.Count("#learning"))
	}
	page.ClickText("Nothing much")
	page.WaitText("#explanation", "The answer is “It never settles”")
	page.WaitText("#status", "Not settling")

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

	page.ClickText("Lesson 7")
	page.WaitText("#lesson-heading", "Look further ahead")
	page.Do("history.back()")
	page.WaitText("#lesson-heading", "Twice as late")
	if saved := browser.Eval[int](page, "localStorage.length"); saved > 0 {
		t.Errorf("the lesson left %d entries among the user's work", saved)
	}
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

func TestEveryStepOfEveryLessonRunsOnAPhone(t *testing.T) {
	page := openStill(t, "#lesson=mixing", browser.Phone())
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
		onward := page.Text(".lesson-navigation .primary")
		if onward == "To the playground" {
			break
		}
		if strings.HasPrefix(onward, "Lesson") {
			lessons++
		}
		page.Tap(".lesson-navigation .primary")
		page.WaitFor(fmt.Sprintf(`document.querySelector(".kicker").textContent !== %q`, place))
	}
	if lessons != 9 {
		t.Errorf("the way through has %d lessons, want 9", lessons)
	}
}

func TestATeachersLessonLoadsFromTheirSiteAsPlainText(t *testing.T) {
	const markup = "<img src=x onerror=alert(1)> <b>Münzen</b>"
	lesson := fmt.Sprintf(`{"format": "polyplay-lesson", "version": 1, "language": "de", "title": %[1]q, "steps": [
		{"heading": %[1]q, "text": [%[1]q], "show": ["chart"], "scenario": {"game": {"random": {"graph": "ring", "players": 3, "actions": 2}}}},
		{"heading": "Zwei", "text": ["Ende."]}]}`, markup)
	page := openApp(t, "?src=kurs/eins.json", browser.File("kurs/eins.json", lesson))
	if text := page.Text(`[lang="de"] .lesson-text`); text != markup || page.Count("#lesson :is(img, b)") > 0 {
		t.Errorf("the text reads %q", text)
	}
	nextStep(page, "Zwei")
}

func TestEveryExampleHasAPictureAndOpens(t *testing.T) {
	page := openStill(t, "#view=examples")
	page.Wait(`.examples[aria-busy="false"]`)
	titles := page.Texts(".card h3")
	page.WaitFor(fmt.Sprintf("document.querySelectorAll(%q).length === %d", drawn(".thumbnail", "run"), len(titles)))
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
