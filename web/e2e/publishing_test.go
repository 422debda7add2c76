package e2e

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"polyplay/web/internal/browser"
	"polyplay/web/internal/site"
)

// unzipped archives the site and unpacks it in a folder outside the checkout.
func unzipped(t *testing.T) string {
	t.Helper()
	content, err := site.Zip(builtSite, time.Now())
	if err != nil {
		t.Fatal(err)
	}
	archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	if err := os.CopyFS(filepath.Join(dir, "week 3", "théorie"), archive); err != nil {
		t.Fatal(err)
	}
	return dir
}

func TestZipWorksAtAnyPath(t *testing.T) {
	page := chromium.Open(t, browser.Serve(t, os.DirFS(unzipped(t))), "week%203/th%C3%A9orie/index.html")
	page.Wait(appReady)
	waitUntilKept(page)
	page.Server.SetOffline(true)
	page.Reload()
	page.Wait(appReady)
}

func TestOpenedAsAFileExplainsHowToServeIt(t *testing.T) {
	page := open(t, "file://"+filepath.ToSlash(unzipped(t))+"/week%203/th%C3%A9orie/index.html")
	page.WaitText(loaderProblem, "http.server")
	page.Axe()
	page.ClickText("Publishing")
	page.Wait("nav")
	page.WaitText("h1", "Publishing")
}

func TestLicencesCoverWhatIsLinked(t *testing.T) {
	_, notices := siteFile(t, builtSite, "licences.txt")
	for text, want := range map[string]bool{"The Go Authors": true, "go-app/v9 v9.8.0": true, "Maxence Charriere": true, "chromedp": false} {
		if strings.Contains(string(notices), text) != want {
			t.Errorf("licences.txt mentions %q: %t, want %t", text, !want, want)
		}
	}
}

func TestManualIsAccessibleAndLinksHold(t *testing.T) {
	names, _ := fs.Glob(builtSite, "docs/*.html")
	phone := open(t, "docs/", browser.Phone())
	dark := open(t, "docs/", browser.Dark())
	for _, name := range names {
		for _, page := range []*browser.Page{phone, dark} {
			page.Go(name)
			page.Axe()
		}
		if width := browser.Eval[int](phone, "document.documentElement.scrollWidth"); width > 390 {
			t.Errorf("%s is %d px wide on a phone", name, width)
		}
		for _, link := range browser.Eval[[]string](dark, `[...document.links].filter((link) => link.origin === location.origin).map((link) => link.href)`) {
			if !leadsSomewhere(strings.TrimPrefix(link, dark.Server.URL)) {
				t.Errorf("%s has a broken link to %s", name, link)
			}
		}
	}
}

// leadsSomewhere reports whether the site has the file at an address and, within the manual, its heading.
func leadsSomewhere(address string) bool {
	link, err := url.Parse(address)
	if err != nil {
		return false
	}
	name := link.Path
	if name == "" || strings.HasSuffix(name, "/") {
		name += "index.html"
	}
	content, err := fs.ReadFile(builtSite, name)
	needsHeading := link.Fragment != "" && strings.HasPrefix(name, "docs/")
	return err == nil && (!needsHeading || bytes.Contains(content, []byte(`id="`+link.Fragment+`"`)))
}
