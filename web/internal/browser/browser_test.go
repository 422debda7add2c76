package browser_test

import (
	"fmt"
	"os"
	"strings"
	"testing"
	"testing/fstest"

	"polyplay/web/internal/browser"
)

var chromium *browser.Browser

func TestMain(m *testing.M) {
	var err error
	if chromium, err = browser.Launch(); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	defer chromium.Close()
	m.Run()
}

func show(t browser.T, html string, options ...browser.Option) *browser.Page {
	server := browser.Serve(t, fstest.MapFS{"index.html": {Data: []byte(`<!doctype html><meta charset="utf-8">` + html)}})
	return chromium.Open(t, server, "", options...)
}

func TestFaultsFailTheTest(t *testing.T) {
	const policy = `<meta http-equiv="Content-Security-Policy" content="connect-src 'none'">`
	inWorker := func(code string) string {
		return "new Promise((resolve) => { new Worker(URL.createObjectURL(new Blob([`" + code + "; setTimeout(() => postMessage(0), 200)`]))).onmessage = resolve; })"
	}
	for name, fault := range map[string]struct{ html, script, want string }{
		"console error":      {"", `console.error("oh no")`, "oh no"},
		"exception":          {`<script>throw new Error("oh no")</script>`, "", "oh no"},
		"in a frame":         {`<iframe sandbox="allow-scripts" srcdoc="<script>console.error('oh no')</script>"></iframe>`, "", "oh no"},
		"in a worker":        {"", inWorker(`console.error("oh no")`), "oh no"},
		"rejected in worker": {"", inWorker(`Promise.reject(new Error("oh no"))`), "oh no"},
		"in service worker":  {"", `navigator.serviceWorker.register("sw.js").then(() => navigator.serviceWorker.ready)`, "oh no"},
		"policy":             {policy, `fetch("index.html").catch(() => {})`, "Content Security Policy"},
		"policy in a worker": {policy, inWorker(`fetch("${location}").catch(() => {})`), "Content Security Policy"},
		"outside the path":   {"", `fetch("/elsewhere")`, "outside the site: /elsewhere"},
		"Go panic":           {"", `console.log("panic: oh no")`, "Go panic: oh no"},
	} {
		t.Run(name, func(t *testing.T) {
			err := browser.Run(func(t browser.T) {
				show(t, fault.html, browser.File("sw.js", `console.error("oh no")`)).Do(fault.script)
			})
			if err == nil || !strings.Contains(err.Error(), fault.want) {
				t.Errorf("got %v, want a failure with %q", err, fault.want)
			}
		})
	}
}

func TestAxeFindsViolations(t *testing.T) {
	err := browser.Run(func(t browser.T) { show(t, `<button></button>`).Axe() })
	if err == nil || !strings.Contains(err.Error(), "button-name") {
		t.Errorf("got %v, want the nameless button", err)
	}
}

func TestKeyboardAndClipboard(t *testing.T) {
	page := show(t, `<input id="a" value="old"><input id="b"><script>
		onkeydown = (e) => { if (e.ctrlKey && e.shiftKey) document.title = e.key; if (e.key === "x") e.preventDefault(); }
	</script>`)
	page.Fill("#a", "-1/3 xTτ")
	page.Press("ArrowLeft", "Backspace", "+", "Space", "Ctrl+a", "Ctrl+c", "Tab", "Ctrl+Shift+z")
	copied := page.Clipboard()
	page.Paste("pasted")
	got := fmt.Sprint(page.Value("#a"), "|", copied, "|", page.Value("#b"), "|", browser.Eval[string](page, "document.title"))
	if want := "-1/3 + τ|-1/3 + τ|pasted|Z"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestPointers(t *testing.T) {
	page := show(t, `<meta name="viewport" content="width=device-width"><p id="log"></p>
		<div style="height: 200px; touch-action: none"></div>
		<iframe style="margin: 900px 40px" srcdoc="<button onclick='this.append(`+"`ed`"+`)'>Click</button>"></iframe><script>
		const note = (text) => log.append(text + ";");
		onpointerup = (e) => note(e.pointerType + " " + Math.round(e.clientX));
		ondblclick = () => note("double");
		onwheel = (e) => note("wheel " + Math.round(e.deltaY));
	</script>`, browser.Phone())
	from, to := browser.Point{X: 20, Y: 100}, browser.Point{X: 100, Y: 120}
	page.Drag(from, to)
	page.TouchDrag(to, from)
	page.DoubleClickAt(to)
	page.Wheel(to, -30)
	page.WaitText("#log", "mouse 100;touch 20;mouse 100;mouse 100;double;wheel -30;")
	page.Click("iframe >>> button")
	page.WaitText("iframe >>> button", "Clicked")
	page.Tap("iframe >>> button")
	page.WaitText("iframe >>> button", "Clickeded")
}

func TestFiles(t *testing.T) {
	page := show(t, `<a download="out.txt" href="data:,saved">Save</a><label>Open<input type="file" hidden></label><p></p><script>
		const read = async ([file]) => document.querySelector("p").append(file.name + "=" + await file.text());
		onchange = (e) => read(e.target.files);
		ondragover = (e) => e.preventDefault();
		ondrop = (e) => { e.preventDefault(); read(e.dataTransfer.files); };
	</script>`)
	if name, content := page.Download(func() { page.ClickText("Save") }); name != "out.txt" || string(content) != "saved" {
		t.Errorf("downloaded %s with %q", name, content)
	}
	page.Upload("in.txt", []byte("picked"), func() { page.ClickText("Open") })
	page.WaitText("p", "in.txt=picked")
	page.Drop("in.csv", []byte("dropped"), browser.Point{X: 50, Y: 50})
	page.WaitText("p", "in.csv=dropped")
}

func TestOnlyTabsShareStorage(t *testing.T) {
	page := show(t, "")
	page.Do(`localStorage.setItem("key", "value")`)
	inTab := browser.Eval[int](page.NewTab(""), "localStorage.length")
	inFresh := browser.Eval[int](chromium.Open(t, page.Server, ""), "localStorage.length")
	if inTab != 1 || inFresh != 0 {
		t.Errorf("a second tab sees %d items and a fresh page %d, want 1 and 0", inTab, inFresh)
	}
}
