package e2e

import (
	"testing"

	"polyplay/web/internal/browser"
)

// visibleControls lists all that can be pressed or typed in, payoff cells aside.
const visibleControls = `[...document.querySelectorAll("a[href], button, input, select, textarea, summary, [role=listbox]")]
	.filter((e) => e.checkVisibility({visibilityProperty: true}) && !e.id.startsWith("cell-"))
	.map((e) => e.id || e.ariaLabel || e.textContent)`

func TestTheFirstScreenIsCalm(t *testing.T) {
	const mostControls = 45
	for _, address := range []string{"", "#preset=stag-hunt"} {
		page := openStill(t, address, browser.Viewport(1366, 768))
		page.Wait("#welcome")
		page.Wait("#equilibrium-1")
		page.Wait(atRest)
		if controls := browser.Eval[[]string](page, visibleControls); len(controls) > mostControls {
			t.Errorf("%q opens with %d controls: %q", address, len(controls), controls)
		}
		scrolling := browser.Eval[[]string](page, `[...document.querySelectorAll("html, .column")]
			.filter((e) => e.scrollHeight > e.clientHeight + 1).map((e) => e.localName + "." + e.className)`)
		wantSame(t, "what scrolls at "+address, scrolling, []string{})
	}
}

func TestThePictureIsOnAPhonesFirstScreenAndTheGameOnAProjectors(t *testing.T) {
	const tableInView = `document.querySelector(".matrix").getBoundingClientRect().bottom + scrollY <= innerHeight`
	phone := openStill(t, "", browser.Phone())
	phone.Wait(drawn("#strategies", "trail"))
	phone.WaitFor(`scrollY === 0 && document.querySelector("#strategies").getBoundingClientRect().bottom <=
		document.querySelector(".welcome-step").getBoundingClientRect().top`)

	projector := openStill(t, "", browser.Viewport(1366, 768))
	projector.Press("p")
	projector.Wait("[data-presenting]")
	projector.WaitFor(tableInView)
}

func TestTheWelcomeLeadsThroughTheOpeningAndDoesNotComeBack(t *testing.T) {
	page := openStill(t, "")
	page.WaitText("#welcome", "Asynchronous Gradient Play")
	page.Click("#welcome-next")
	page.Wait(atRest + ` #status[data-tone="bad"]`)
	page.Click("#welcome-next")
	page.Wait(atRest + ` #status[data-tone="good"]`)
	page.WaitText("#welcome", "They settle again")
	page.Reload()
	page.Wait(appReady)
	wantSame(t, "welcomes after a reload", page.Count("#welcome"), 0)
}

func TestALinkKeepsTheViewAndTheStory(t *testing.T) {
	page := openStill(t, "#preset=blotto")
	page.WaitText("#story", "five soldiers")
	showNumbers(page, "Table")
	page.ClickText("Stability")
	page.Reload()
	page.Wait("#strategies table")
	page.Wait("#stability")
	wantSame(t, "what looking has saved", page.Text("#saved"), "")

	page.ClickText("Network")
	chooseFromMenu(page, "#graph-export", "Edit the story")
	page.Type("<b>Mine</b>")
	page.ClickText("Done")
	page.Click("#share")
	page.Wait("#copy-text")
	other := page.NewTab(page.Value("#copy-text"))
	other.WaitText("#story", "<b>Mine</b>")
	// Typing adds to the story, and does not replace it.
	other.WaitText("#story", "five soldiers")
	other.Wait("#stability")
}

func TestATermIsExplainedByKeyboard(t *testing.T) {
	page := openStill(t, "")
	k := keyboardUser{t, page}
	k.reach("Tab", "Nash equilibria")
	k.press("Enter")
	page.WaitText(".definition:popover-open", "makes a best response")
	wantAccessible(t, page, ".definition:popover-open")
	k.press("Escape")
	waitForNone(page, ".definition:popover-open")
}

func TestAPanelFillsTheWindow(t *testing.T) {
	page := openStill(t, "#preset=paper", browser.Viewport(1366, 768))
	for menu, part := range map[string]string{"#table-menu": "#payoffs", "#chart-export": "#chart"} {
		chooseFromMenu(page, menu, "Fill the window")
		waitForFocus(page, "#shrink")
		if box := page.Box(part); !(box.Width >= 1300) || !(box.Height >= 600) {
			t.Errorf("%s fills only %v", part, box)
		}
		page.Press("Escape")
		waitForFocus(page, menu)
	}
	page.WaitFor(`(e => e.scrollWidth <= e.clientWidth && e.scrollHeight <= e.clientHeight)(
		document.querySelector("#cell-9-9").closest(".scroller"))`)
}

func TestTheNetworksCaptionFitsBesideAScrollBar(t *testing.T) {
	page := openStill(t, "")
	for _, example := range []string{"triangle", "look-ahead", "grid"} {
		visitAfresh(page, "#preset="+example)
		spare := browser.Eval[float64](page, `((caption, text) => {
			text.selectNodeContents(caption);
			return caption.clientWidth - text.getBoundingClientRect().width;
		})(document.querySelector("#network-caption"), new Range())`)
		const scrollBar = 12
		if !(spare >= scrollBar) {
			t.Errorf("%q has %g px to spare", page.Text("#network-caption"), spare)
		}
	}
}
