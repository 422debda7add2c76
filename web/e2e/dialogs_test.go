package e2e

import (
	"testing"

	"polyplay/web/internal/browser"
)

func TestFileDialogsAndEmbedsAreAccessible(t *testing.T) {
	for name, options := range map[string][]browser.Option{"light": nil, "dark phone": {browser.Dark(), browser.Phone()}} {
		t.Run(name, func(t *testing.T) {
			page := openStill(t, "#preset=pennies", options...)
			check := func(shown string) {
				t.Helper()
				page.Wait(shown)
				page.Axe()
				if browser.Eval[bool](page, `[...document.querySelectorAll("html, dialog, .notice")].some((box) => box.scrollWidth > box.clientWidth)`) {
					t.Errorf("%s scrolls sideways", shown)
				}
			}
			retitle(page, "Mine")
			page.Do(`localStorage.setItem("polyplay.game.x", "{")`)
			page.Click("#file")
			check("#file-menu:popover-open")
			page.ClickText("New game")
			enter(page, "#new-players", "9000")
			page.ClickText("Generate")
			check("#new-game .problem")
			dismissDialog(page)
			chooseFromMenu(page, "#file", "My games")
			page.ClickText("Delete Mine")
			check("#library .danger")
			dismissDialog(page)
			page.Click("#share")
			page.ClickText("Copy link")
			check("#copy-outcome.good")
			page.Click("#share-embed")
			check("#embed-preview >>> " + appReady)
			dismissDialog(page)
			dropFile(page, "table.tsv", thousandOrOne)
			check("#question[open]")
			dismissDialog(page)
			dropFile(page, "empty.csv", "")
			check("#notice [data-problem]")

			page.Go("?embed&show=graph,chart,strategies,payoffs,stability,path,guarantee,controls")
			check(appReady + "[data-embedded]")
			page.Go("article/")
			check(`[aria-pressed="true"]`)
		})
	}
}
