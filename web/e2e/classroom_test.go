package e2e

import (
	"testing"

	"polyplay/solver/game"
)

func TestStagHuntTypedAsTheTextbookPrintsIt(t *testing.T) {
	page := openStill(t, "#preset=pennies")
	page.Click("#cell-0-0")
	page.Type("4,4\t0, 3\t(3, 0)\t3,3\n")
	waitForFocus(page, "#unlock")
	wantAccessible(t, page, "#unlock")
	page.Press("Enter")
	page.WaitText("#equilibria", "There are exactly 3")
	stagHunt := game.Matrix{{4, 0}, {3, 3}}
	wantPayoffs(t, page, stagHunt, stagHunt)
	wantSame(t, "a cell", page.Value("#cell-0-1"), "0, 3")
	wantSame(t, "best responses", page.Texts(".matrix [data-best]"), []string{"4", "4", "3", "3"})
	page.WaitText("#equilibrium-3", "3/4")
	page.WaitText("#equilibrium-2", "attracts")
	page.WaitText("#equilibrium-3", "repels")

	page.Click("#equilibrium-1")
	page.Wait("[data-chosen] #cell-0-0")
	page.Wait(drawn("#graph", "chosen equilibrium"))
	page.Press("ArrowDown", "Enter")
	page.Wait("[data-chosen] #cell-1-1")
	if start := openScenario(t, page).Players[0].Start; !(start[1] >= 0.9) || start[1] == 1 {
		t.Errorf("beside the second equilibrium, play starts at %v", start)
	}
}

func TestADecimalCommaHasAWayIn(t *testing.T) {
	page := openStill(t, "#preset=pennies")
	enter(page, "#cell-0-0", "0,5")
	page.ClickText("I meant 0.5")
	wantPayoffs(t, page, game.Matrix{{0.5, -1}, {-1, 1}}, nil)

	chooseFromMenu(page, "#fill", "Prisoner’s Dilemma")
	page.Wait("[data-dominated] #cell-0-1")
	enter(page, "#cell-1-0", "5,5; 0,5")
	wantPayoffs(t, page, game.Matrix{{3, 0}, {5.5, 1}}, game.Matrix{{3, 0.5}, {5, 1}})
}

func TestOneGameOnEveryEdgeOfAPastedList(t *testing.T) {
	page := openStill(t, "")
	chooseFromMenu(page, "#file", "New game…")
	choose(page, "#new-graph", "Paste")
	page.ClickText("Generate")
	page.Wait("#new-game .problem")
	page.Click("#new-edges")
	page.Paste("Ann,Bo\nBo,Cy\nCy,Di\n")
	page.ClickText("Generate")
	waitForNetwork(page, "4 players and 3 edges")
	waitForNoDialog(page)

	chooseFromMenu(page, "#fill", "Pure coordination")
	chooseFromMenu(page, "#fill", "Put this game on every edge")
	page.WaitText("#equilibria", "pure")
	s, same := openScenario(t, page), game.Matrix{{1, 0}, {0, 1}}
	wantSame(t, "the last edge", s.Edges[2], game.Edge{From: 2, To: 3, Payoff: same, Reverse: same})
	wantSame(t, "the last player", s.Players[3].Name+s.Players[3].Actions[0], "DiLeft")
}

func TestTheChosenGameOutlastsAQuestionAboutAPastedList(t *testing.T) {
	page := openStill(t, "")
	chooseFromMenu(page, "#file", "New game…")
	choose(page, "#new-graph", "Paste")
	choose(page, "#new-edge-game", "Stag")
	page.Click("#new-edges")
	page.Paste("Left,Right\nAnn,Bo\nBo,Cy\nCy,Ann\n")
	page.ClickText("Generate")
	page.Click("#intake-use")
	waitForNoDialog(page)
	wantSame(t, "the first action", openScenario(t, page).Players[0].Actions[0], "Stag")
}
