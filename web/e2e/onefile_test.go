package e2e

import (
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
