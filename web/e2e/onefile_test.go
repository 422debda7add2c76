package e2e

import (
	"net/http"
	"os"
	"path/filepath"
	"testing"

	"polyplay/web/internal/browser"
	"polyplay/web/internal/site"
)

// onDisk writes a page to a folder of its own, and returns its address.
func onDisk(t *testing.T, content []byte) string {
	t.Helper()
	file := filepath.Join(t.TempDir(), "week 3.html")
	if err := os.WriteFile(file, content, 0o644); err != nil {
		t.Fatal(err)
	}
	return "file://" + filepath.ToSlash(filepath.Dir(file)) + "/week%203.html"
}

func oneFile(t *testing.T) []byte {
	t.Helper()
	content, err := site.OneFile(builtSite)
	if err != nil {
		t.Fatal(err)
	}
	return content
}

func TestOneFileRunsWithoutAServer(t *testing.T) {
	address := onDisk(t, oneFile(t))
	inEachEngine(t, func(t *testing.T, engine browser.Engine) {
		page := engine.Open(t, browser.Serve(t, builtSite), address, browser.ReducedMotion())
		page.Wait(appReady)
		page.ClickText("Lessons")
		page.Click(`a[href="#lesson=delay"]`)
		page.Wait(".lesson-text")
		page.WaitFor(`location.hash === "#lesson=delay"`)
		page.Go(address + "#preset=triangle")
		page.Wait(`#status[data-tone="good"]`)
	})
}

func TestOneFileCutShortSaysSo(t *testing.T) {
	content := oneFile(t)
	open(t, onDisk(t, content[:len(content)/2])).WaitText(loaderProblem, "This file is damaged")
}

func saveWebPage(page *browser.Page) []byte {
	_, content := page.Download(func() { chooseFromMenu(page, "#file", "Save as a web page") })
	return content
}

// reopenAsAWebPage is a stage of the journey. The site's offline copy may hold the program as Brotli.
func reopenAsAWebPage(t *testing.T, page *browser.Page) {
	enter(page, "#title", `</script><!-- <script>alert("é")</script>`)
	saved := openScenario(t, page)
	page.Go(onDisk(t, saveWebPage(page)))
	page.Wait(appReady)
	wantOpen(t, page, saved)
	wantSame(t, "requests", browser.Eval[[]string](page, `performance.getEntriesByType("resource")
		.map(({name}) => name).filter((name) => !/^(blob|data):/.test(name))`), []string{})
}

func TestOneFileSavesALessonAsAnotherPage(t *testing.T) {
	page := openStill(t, onDisk(t, oneFile(t))+"#lesson=delay", browser.Allow("Content Security Policy"))
	text := page.Text(".lesson-text")
	page.Go(onDisk(t, saveWebPage(page)))
	wantSame(t, "the lesson", page.Text(".lesson-text"), text)
	page.Do(`document.head.appendChild(document.createElement("script")).text = "window.injected = true"`)
	wantSame(t, "a script that the policy does not name", browser.Eval[bool](page, `"injected" in window`), false)
}

func TestWebPageIsSavedOfflineFromAHostThatUnpacks(t *testing.T) {
	server := browser.Serve(t, builtSite)
	name, packed := siteFile(t, builtSite, "assets/*.wasm.gz")
	server.Handle(name, func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Encoding", "gzip")
		_, _ = w.Write(packed)
	})
	page := chromium.Open(t, server, linkTo(t, classroomGame), browser.ReducedMotion())
	waitUntilKept(page)
	server.SetOffline(true)
	content := saveWebPage(page)
	if len(content) > len(oneFile(t))+10_000 {
		t.Errorf("the page has %d bytes, and so does not hold the program compressed", len(content))
	}
	page.Go(onDisk(t, content))
	waitForTitle(page, "Classroom")
}

func TestAllGamesMoveToAnotherBrowser(t *testing.T) {
	page := openStill(t, "", browser.Script(`navigator.storage.persist = async () => window.askedToPersist = true`))
	retitle(page, "Mine")
	page.WaitFor("window.askedToPersist")
	chooseFromMenu(page, "#file", "My games")
	name, file := page.Download(func() { page.ClickText("Save all as one file") })

	other := openStill(t, "")
	dropFile(other, name, string(file))
	other.WaitText("#notice", "Added 1 game to My games.")
	wantMyGames(t, other, "Mine")
}
