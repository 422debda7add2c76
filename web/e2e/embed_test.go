package e2e

import (
	"fmt"
	"html"
	"slices"
	"strings"
	"testing"

	"polyplay/solver/experiment"
	"polyplay/web/internal/browser"
)

const (
	inFigure = "iframe >>> "
	// farBelow puts what follows it well out of view.
	farBelow = `<div style="height: 3000px"></div>`
	// frameIsReady is a script for a hostPage.
	frameIsReady = `window.heard.some((message) => message.polyplay === "ready")`
	// figureRound is a script for the round that the first frame shows.
	figureRound = `frames[0].document.querySelector("#round").textContent`
	// someFrames is a script that gives a page ample chance to do what it should not.
	someFrames = `(async () => { for (let i = 0; i < 30; i++) await new Promise(requestAnimationFrame); })()`
)

// figureMessage is what an embed posts to its page.
type figureMessage struct {
	experiment.Result
	Message string
}

// figureAt returns a frame with the tightest sandbox that an embed must work in.
func figureAt(address string) string {
	return `<iframe src="` + html.EscapeString(address) + `" width="900" height="400" sandbox="allow-scripts allow-same-origin"></iframe>`
}

// hostPage is a long page that holds frames and keeps what the first one posts.
func hostPage(body string) string {
	return `<!doctype html><meta charset="utf-8"><script>
		var heard = [];
		addEventListener("message", ({source, data}) => source === frames[0] && heard.push(data));
	</script>` + body + farBelow
}

// openHost shows a hostPage, and waits for its first frame to be ready.
func openHost(t *testing.T, body string, options ...browser.Option) *browser.Page {
	t.Helper()
	options = append(options, browser.File("host.html", hostPage(body)), browser.Allow("can escape its sandboxing"))
	page := open(t, "host.html", options...)
	page.WaitFor(frameIsReady)
	return page
}

// post sends the first frame a message, written in JavaScript, and returns the next reply of a kind.
func post(page *browser.Page, message, reply string) figureMessage {
	return browser.Eval[figureMessage](page, fmt.Sprintf(`new Promise((resolve) => {
		addEventListener("message", ({data}) => data.polyplay === %q && resolve(data));
		frames[0].postMessage(%s, "*");
	})`, reply, message))
}

func wantResultOf(t *testing.T, file string, got figureMessage) {
	t.Helper()
	s := parse(t, []byte(file))
	want, err := experiment.NewStudy(s.Game()).Run(t.Context(), s)
	if err != nil || got.KL == nil {
		t.Fatalf("%v, in the result %+v", err, got)
	}
	wantSameResult(t, "beside the command", got.Result, want)
}

func wantHeard(t *testing.T, page *browser.Page, want ...string) {
	t.Helper()
	if kinds := browser.Eval[[]string](page, `heard.map((message) => message.polyplay).filter((kind) => kind !== "resize")`); !slices.Equal(kinds, want) {
		t.Errorf("the frame posted %q, want %q", kinds, want)
	}
}

func TestEmbedAnswersAPageOfAnotherSite(t *testing.T) {
	site := browser.Serve(t, builtSite)
	page := openHost(t, figureAt(site.URL+"?embed"), browser.Allow("request outside the site: "+site.URL))
	post(page, `{polyplay: "load", scenario: `+classroomGame+`}`, "loaded")
	wantResultOf(t, classroomGame, post(page, `{polyplay: "run"}`, "result"))
	wantResultOf(t, classroomGame, post(page, `{polyplay: "run"}`, "result"))
	page.WaitFor(`["round", "policy", "prediction", "kl", "qreGap", "neGap", "regret"]
		.every((field) => field in heard.findLast((message) => message.polyplay === "result"))`)

	// A page need not wait for one command before it sends the next.
	short := strings.Replace(classroomGame, `"rounds": 300`, `"rounds": 5`, 1)
	page.Do(`frames[0].postMessage({polyplay: "load", scenario: JSON.stringify(` + short + `)}, "*")`)
	wantResultOf(t, short, post(page, `{polyplay: "play"}`, "result"))

	page.Do(`for (const noise of [null, 1n, "run", {polyplay: 1n}, {other: "run"}]) frames[0].postMessage(noise, "*")`)
	if reply := post(page, `{polyplay: "stop"}`, "error"); !strings.Contains(reply.Message, `"stop"`) {
		t.Errorf("an unknown command is answered with %q", reply.Message)
	}
	wantHeard(t, page, "ready", "loaded", "result", "result", "loaded", "result", "error")
}

func TestEmbedObeysOnlyItsParent(t *testing.T) {
	page := openHost(t, figureAt("./?embed#preset=triangle")+`<iframe srcdoc="<script>function meddle() { parent[0].postMessage({polyplay: 'run'}, '*'); }</script>"></iframe>`)
	page.Wait(inFigure + atRest)
	page.Do(`frames[1].meddle()`)
	page.Do(someFrames)
	if round := page.Text(inFigure + "#round"); round != "0" {
		t.Errorf("a neighbouring frame moved the run to round %s", round)
	}
	for _, step := range [][2]string{
		{"play", figureRound + ` !== "0"`},
		{"pause", `frames[0].document.querySelector("` + atRest + `") && ` + figureRound + ` !== "0"`},
		{"reset", figureRound + ` === "0"`},
	} {
		page.Do(`frames[0].postMessage({polyplay: "` + step[0] + `"}, "*")`)
		page.WaitFor(step[1])
	}
	wantHeard(t, page, "ready")
}

func TestEmbedReportsItsHeightAndLetsThePageScroll(t *testing.T) {
	page := openHost(t, figureAt("./?embed&show=graph,chart,delay"))
	const fits = `heard.findLast((message) => message.polyplay === "resize")?.height === Math.ceil(frames[0].document.body.getBoundingClientRect().height)`
	for _, width := range []string{"400", "900"} {
		page.Do(`document.querySelector("iframe").width = ` + width)
		page.Do(someFrames)
		page.WaitFor(fits)
	}
	page.Do(`document.querySelector("iframe").height = heard.at(-1).height`)
	if panels := page.Count(inFigure + ".panel"); panels != 3 || page.Count(inFigure+".header") > 0 {
		t.Errorf("the embed has %d panels, or a header", panels)
	}
	for _, part := range []string{"#network-canvas", "#chart .figure", `#delay input[type="range"]`} {
		page.Wheel(page.Box(inFigure+part).Centre(), 40)
		page.WaitFor("scrollY >= 40")
		page.Do("scrollTo(0, 0)")
	}
}

func TestEmbedRestsOffScreen(t *testing.T) {
	endless := linkTo(t, strings.Replace(classroomGame, `"rounds": 300`, `"rounds": 1e8`, 1))
	page := openHost(t, `<div style="height: 2000px"></div>`+figureAt("./?embed&autoplay"+endless))
	page.Wait(inFigure + appReady)
	page.Do(someFrames)
	if round := page.Text(inFigure + "#round"); round != "0" {
		t.Errorf("it played to round %s before it was seen", round)
	}
	for range 2 {
		rested := page.Text(inFigure + "#round")
		page.Box("iframe")
		page.WaitFor(fmt.Sprintf("%s !== %q", figureRound, rested))
		page.Do("scrollTo(0, 0)")
		page.WaitFor(`(async (before) => { await ` + someFrames + `; return before === ` + figureRound + `; })(` + figureRound + `)`)
	}
}

func TestEmbedTouchesNoStorage(t *testing.T) {
	page := openHost(t, figureAt("./?embed&show=delay,chart"), browser.Script(`
		if (window === top) localStorage.setItem("polyplay.latest", "x");
		top.touched ??= [];
		for (const name of ["getItem", "setItem", "removeItem", "key", "clear"]) Storage.prototype[name] = (key) => { top.touched.push(name + " " + key); };`))
	entries := browser.Eval[int](page, "history.length")
	enter(page, inFigure+"#delay-length", "5")
	post(page, `{polyplay: "load", scenario: `+classroomGame+`}`, "loaded")
	post(page, `{polyplay: "run"}`, "result")
	page.Do(`frames[0].dispatchEvent(new Event("pagehide"))`)
	if touched := browser.Eval[[]string](page, "touched"); len(touched) > 0 || browser.Eval[int](page, "history.length") != entries {
		t.Errorf("the embed added to the history, or used storage: %q", touched)
	}
}

func TestEmbedOpensTheFullPlayground(t *testing.T) {
	page := openHost(t, figureAt("./?embed&show=delay"+linkTo(t, classroomGame)), browser.Allow("allow-popups"))
	enter(page, inFigure+"#seed", "5")
	page.Click(inFigure + "#open-full")
	address := page.Value(inFigure + "#notice-address")

	page.Do(`document.querySelector("iframe").sandbox.add("allow-popups"); frames[0].location.reload(); heard.length = 0`)
	page.WaitFor(`heard.length > 0`)
	page.Do(`{ const open = frames[0].open; frames[0].open = (...args) => globalThis.tab = open.apply(frames[0], args); }`)
	page.Click(inFigure + "#open-full")
	page.WaitFor(`tab.document.querySelector("#title")?.value === "Classroom"`)
	page.Do("tab.close()")

	page.Go(address)
	page.Wait(appReady)
	want := parse(t, []byte(classroomGame))
	want.Seed = 5
	wantOpen(t, page, want)
}

func TestEmbedShowsALesson(t *testing.T) {
	page := openHost(t, figureAt("./?embed#lesson=delay&step=2"))
	second := page.Text(inFigure + ".lesson-text")
	page.Do(`frames[0].location.replace("./?embed#lesson=delay")`)
	page.WaitFor(fmt.Sprintf(`frames[0].document.querySelector(".lesson-text").innerText.trim() !== %q`, second))
	wantHeard(t, page, "ready")
}

func TestEmbedReportsABadAddress(t *testing.T) {
	for address, reason := range map[string]string{"./?embed&show=chart,chrat": "chrat", "./?embed#s=1.eJy": "cut short"} {
		page := openHost(t, figureAt(address))
		page.WaitText(inFigure+"#notice", reason)
		wantHeard(t, page, "error", "ready")
	}
}
