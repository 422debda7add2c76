package e2e

import (
	"testing"

	"polyplay/solver/scenario"
	"polyplay/web/internal/browser"
)

// atRest matches the transport when the run has reached its round and nothing is still being solved.
const atRest = ".transport:not([data-busy])"

// linkTo returns the address that opens a scenario file.
func linkTo(t *testing.T, file string) string {
	t.Helper()
	return "#s=" + scenario.EncodeLink(parse(t, []byte(file)))
}

func parse(t *testing.T, file []byte) scenario.Scenario {
	t.Helper()
	s, err := scenario.Parse(file)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// openScenario returns what the page would save now.
func openScenario(t *testing.T, page *browser.Page) scenario.Scenario {
	t.Helper()
	_, file := page.Download(func() { page.Press("Ctrl+s") })
	return parse(t, file)
}

// enter types a value into a field and accepts it.
func enter(page *browser.Page, selector, text string) {
	page.Fill(selector, text)
	page.Press("Enter")
	redraw(page)
}

// redraw waits until the page shows the effect of the last event.
func redraw(page *browser.Page) {
	page.Do("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(() => done())))")
}

// runToEnd plays from round 0 at full speed, until the run ends.
func runToEnd(page *browser.Page) {
	page.Click("#speed")
	page.Press("End")
	page.Click("#reset")
	page.WaitFor(`document.querySelector("` + atRest + ` #round")?.textContent === "0"`)
	page.Click("#play")
	page.WaitFor(`!["0", undefined].includes(document.querySelector("` + atRest + ` #round")?.textContent)`)
}
