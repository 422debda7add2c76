package e2e

import (
	"testing"

	"polyplay/solver/game"
	"polyplay/web/internal/browser"
)

func TestGameBuiltByTouch(t *testing.T) {
	page := openApp(t, "", browser.Phone(), browser.ReducedMotion())
	page.Tap("#file")
	page.Tap("#file-menu .item")
	page.Tap("#new-game .choice:last-child")
	waitForNetwork(page, "2 players and 0 edges")
	page.Tap("#add-player")
	page.Tap("#player-name")
	page.Press("Ctrl+a")
	page.Type("Cy")

	// Touching the network must accept the name, as Enter would.
	page.TouchDrag(playerSpot(page, 0), playerSpot(page, 1))
	for cell, text := range map[string]string{"0-0": "1", "0-1": "-1/2", "1-0": "0.5", "1-1": "2"} {
		page.Tap("#cell-" + cell)
		page.Type(text)
	}
	page.TapAt(playerSpot(page, 2))
	page.Tap("#add-action")
	page.Tap("#graph-export")
	page.Tap("#add-edge")
	page.TapAt(playerSpot(page, 2))
	page.TapAt(playerSpot(page, 1))
	page.Tap("#fill")
	page.Tap("#fill-menu .item:nth-child(6)")

	from, to := playerSpot(page, 0), page.Box(networkCanvas).At(0.3, 0.75)
	page.TouchDrag(from, to)
	wantSpot(t, "the moved player", playerSpot(page, 0), to)
	page.TapAt(edgeSpot(page, 0, 1))
	page.Wait(`.matrix[aria-label="What P1 and P2 earn"]`)

	built := openScenario(t, page)
	wantSame(t, "the typed name", built.Players[2].Name, "Cy")
	wantSame(t, "edges", built.Edges, []game.Edge{
		{From: 0, To: 1, Payoff: game.Matrix{{1, -0.5}, {0.5, 2}}}, {From: 2, To: 1, Payoff: game.Matrix{{1, -1}, {-1, 1}}},
	})
	wantNoSidewaysScroll(t, page, "the editor")
}

func TestFingersScrollPastTheNetworkUntilItIsPinched(t *testing.T) {
	page := openEditors(t, chainOfThree, browser.Phone())
	// A long verdict moves the page.
	page.WaitFor(`!/^(Starting|Ready|Under way)/.test(document.querySelector("#status").textContent)`)
	apart := boToCy(page)
	swipe := func() (scrolled bool) {
		from, before := page.Box(networkCanvas).At(0.1, 0.55), browser.Eval[float64](page, "scrollY")
		page.TouchDrag(from, browser.Point{X: from.X, Y: from.Y - 50})
		redraw(page)
		return browser.Eval[float64](page, "scrollY") != before
	}
	wantSame(t, "a swipe scrolls the page", swipe(), true)

	page.Pinch(page.Box(networkCanvas).Centre(), 160, 80)
	if ratio := boToCy(page) / apart; !(ratio >= 0.49) || !(ratio <= 0.51) {
		t.Errorf("a pinch to half scaled the network by %.3f", ratio)
	}
	// The lowest player stays in view after a swipe upwards.
	before := playerSpot(page, 2)
	wantSame(t, "a swipe scrolls the page after a pinch", swipe(), false)
	wantSpot(t, "a player after a swipe", playerSpot(page, 2), browser.Point{X: before.X, Y: before.Y - 50})
	page.Wait("#undo" + cannotPress)
}

func TestNoFieldIsSoSmallThatAPhoneZoomsIn(t *testing.T) {
	page := openApp(t, "#preset=stag-hunt", browser.Phone(), browser.ReducedMotion())
	wantLargeType := func(where string) {
		t.Helper()
		small := browser.Eval[string](page, `[...document.querySelectorAll("input[type=text], select, textarea")]
			.filter((field) => parseFloat(getComputedStyle(field).fontSize) < 16).map((field) => field.id).join()`)
		wantSame(t, "small fields in "+where, small, "")
	}
	chooseFromMenu(page, "#file", "Make an exercise…")
	page.Wait("#exercise-words")
	wantLargeType("the exercise's form")
	page.Press("Escape")
	page.Tap("#new")
	choose(page, "#new-graph", "Paste")
	page.Wait("#new-edges")
	wantLargeType("a new game")
}
