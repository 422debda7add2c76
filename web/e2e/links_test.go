package e2e

import (
	"bytes"
	"strings"
	"testing"

	"polyplay/solver/game"
	"polyplay/solver/scenario"
	"polyplay/web/internal/browser"
)

const classroomGame = `{"title": "Classroom", "game": {
	"players": [
		{"name": "Ann", "actions": ["Rock", "Paper", "Scissors"], "x": 0.2, "y": 0.3, "start": [0.6, 0.3, 0.1]},
		{"name": "Bo", "actions": ["Left", "Right"], "x": 0.8, "y": 0.3},
		{"name": "Cy", "actions": ["Hide", "Seek", "Wait"], "x": 0.5, "y": 0.8}],
	"edges": [
		{"from": 0, "to": 1, "payoff": [[1, -0.5], [-1, 0.25], [0, 0.3333333333333333]]},
		{"from": 1, "to": 2, "payoff": [[0.7, -1, 0], [-0.2, 1, 0.1]]},
		{"from": 2, "to": 0, "payoff": [[0, 1, -1], [-1, 0, 1], [1, -1, 0]]}]},
	"learning": {"tau": 0.2, "eta": 0.02}, "delay": {"kind": "uniform", "max": 6}, "seed": 7, "rounds": 300}`

// speltOut returns a file of two players whose payoffs do not pack well.
func speltOut(t *testing.T, actions int) []byte {
	t.Helper()
	s, err := scenario.Generate(game.Random{Graph: game.Complete, Players: 2, Actions: actions, Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	s.Title, s.Random, s.Rounds, s.Learning.Eta = "Spelt out", nil, 10, scenario.Rate{Value: 0.01}
	return scenario.Marshal(s)
}

func runAsCSV(page *browser.Page, lastRound string) []byte {
	waitForRound(page, lastRound)
	_, file := page.Download(func() { chooseFromMenu(page, "#chart-export", "Save the run as CSV") })
	return file
}

func TestSharedLinkReplaysTheRun(t *testing.T) {
	teacher := openStill(t, linkTo(t, classroomGame))
	enter(teacher, "#seed", "11")
	teacher.Click("#share")
	teacher.ClickText("Copy link")
	teacher.WaitText("#copy-outcome", "Copied")
	link := teacher.Value("#copy-text")
	if copied := teacher.Clipboard(); copied != link || len(link) >= 2000 {
		t.Errorf("copied %q, shown a link of %d characters", copied, len(link))
	}
	dismissDialog(teacher)

	student := chromium.Open(t, teacher.Server, link, browser.ReducedMotion())
	run := runAsCSV(teacher, "300")
	if replay := runAsCSV(student, "300"); !bytes.Equal(replay, run) {
		t.Errorf("the link plays\n%.600s\nwant\n%.600s", replay, run)
	}
	want := parse(t, []byte(classroomGame))
	want.Seed = 11
	wantOpen(t, student, want)
}

func TestLinkIsSelectedWhereItCannotBeCopied(t *testing.T) {
	// A page served over plain HTTP has no clipboard.
	page := openStill(t, "", browser.Script(`delete Navigator.prototype.clipboard`))
	page.Click("#share")
	page.ClickText("Copy link")
	page.WaitText("#copy-outcome", "Ctrl+C")
	page.WaitFor(`document.activeElement.id === "copy-text" && document.activeElement.selectionEnd === document.activeElement.value.length`)
}

func TestLongLinksOfferTheFile(t *testing.T) {
	page := openStill(t, "")
	for actions, warning := range map[int]string{30: "too long to be safe", 120: "too large for a link"} {
		file := speltOut(t, actions)
		page.Go("#preset=pennies")
		waitForTitle(page, "Matching pennies")
		dropFile(page, "large.json", string(file))
		waitForTitle(page, "Spelt out")
		// The address of the larger game names its place in the library.
		page.Reload()
		page.Click("#share")
		page.WaitText("#share-dialog", warning)
		if _, saved := page.Download(func() { page.Click("#share-dialog .primary") }); !bytes.Equal(saved, file) {
			t.Errorf("with %d actions, the file that is offered differs from the game", actions)
		}
		dismissDialog(page)
	}
}

func TestLinksAsMailProgramsLeaveThem(t *testing.T) {
	link := linkTo(t, classroomGame)
	page := openStill(t, link[:len(link)/2])
	page.WaitText("#notice", "cut short")
	page.Go(strings.Replace(link, "=", "%3D", 1) + ").")
	waitForTitle(page, "Classroom")
	if notice := page.Text("#notice"); notice != "" {
		t.Errorf("a good link leaves the notice %q", notice)
	}
	for _, fragment := range []string{link[:len(link)-8], "#s=", "#pres"} {
		page.Go(fragment)
		page.WaitText("#notice", "cut short")
		page.ClickText("Dismiss")
	}
	wantOpen(t, page, parse(t, []byte(classroomGame)))
}

func TestBackAndForward(t *testing.T) {
	page := openStill(t, "#preset=pennies")
	retitle(page, "Edited")
	retitle(page, "Edited twice")
	page.ClickText("Examples")
	page.Click(`a[href="#preset=shapley"]`)
	page.Wait("#title")
	stops := []string{"Matching pennies", "Edited twice", "Examples", page.Value("#title")}
	move := func(way, stop string) {
		page.Do("history." + way + "()")
		page.WaitFor("document.title === `" + stop + " · Polyplay`")
	}
	for i := 2; i >= 0; i-- {
		move("back", stops[i])
	}
	for _, stop := range stops[1:] {
		move("forward", stop)
	}
	move("back", stops[2])
	move("back", stops[1])
	retitle(page, "Edited again")
	wantMyGames(t, page, "Edited again")
}

func TestSourceOpensOnlyFromThisSite(t *testing.T) {
	page := openStill(t, "?src=week%201/game.json", browser.File("week 1/game.json", classroomGame), browser.Allow("missing.json"))
	wantOpen(t, page, parse(t, []byte(classroomGame)))
	retitle(page, "Homework")
	page.Reload()
	waitForTitle(page, "Homework")
	page.Do("history.back()")
	waitForTitle(page, "Classroom")

	page.Go("?src=missing.json")
	page.WaitText("#notice", "status 404")
	other := browser.Serve(t, builtSite)
	other.Put("game.json", classroomGame)
	for _, source := range []string{other.URL + "game.json", strings.TrimPrefix(other.URL, "http:") + "game.json", "data:,1"} {
		visitAfresh(page, "?src="+source)
		page.WaitText("#notice", "same site")
		waitForTitle(page, "Homework")
	}
	if asked := other.Requests(); len(asked) > 0 {
		t.Errorf("another site was asked for %q", asked)
	}
}
