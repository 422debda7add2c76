package main

import (
	"cmp"
	"embed"
	"fmt"
	"io/fs"
	"time"

	"polyplay/solver/delay"
	"polyplay/solver/game"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
	"polyplay/web/internal/browser"
)

//go:embed scripts
var scripts embed.FS

// Selectors for the state of the playground.
const (
	busy   = ".transport[data-busy]"
	atRest = ".transport:not([data-busy])"
)

const hostPage = `<!doctype html><script src="host.js"></script><iframe src="./?embed" width="900" height="420"></iframe>`

// bench is what every measurement needs.
type bench struct {
	t        browser.T
	chromium *browser.Browser
	// engine, if set, opens the pages in place of Chromium.
	engine  browser.Engine
	site    fs.FS
	repeats int
}

func (b bench) with(t browser.T) bench {
	b.t = t
	return b
}

func (b bench) check(err error) {
	if err != nil {
		b.t.Fatalf("%v", err)
	}
}

// apart closes the pages that f opens, so that they slow nothing after it.
func (b bench) apart(f func(bench)) {
	b.check(browser.Run(func(t browser.T) { f(b.with(t)) }))
}

// repeat takes a measurement in one fresh page after another.
func (b bench) repeat(measure func(bench) float64) (all samples) {
	for range b.repeats {
		b.apart(func(b bench) { all = append(all, measure(b)) })
	}
	return all
}

func (b bench) read(files fs.FS, name string) string {
	content, err := fs.ReadFile(files, name)
	b.check(err)
	return string(content)
}

func (b bench) script(name string) string { return b.read(scripts, "scripts/"+name) }

// open shows the playground, with probe.js in it, and waits for its first frame.
func (b bench) open(address string, options ...browser.Option) *browser.Page {
	options = append(options, browser.Script(b.script("used.js")+b.script("probe.js")), browser.Patience(2*time.Minute))
	engine := cmp.Or(b.engine, browser.Engine(b.chromium))
	page := engine.Open(b.t, browser.Serve(b.t, b.site), address, options...)
	page.WaitFor(`(frames[0] ?? window).document.querySelector(".app[data-ready]")`)
	return page
}

// openHost shows a page with an embed in it, and host.js to drive it, once the site has finished starting up.
func (b bench) openHost(options ...browser.Option) *browser.Page {
	host := b.open("host.html", append(options, browser.File("host.html", hostPage), browser.File("host.js", b.script("host.js")),
		browser.File("baseline.js", b.script("baseline.js")+b.script("baseline-worker.js")))...)
	waitUntilKept(host)
	time.Sleep(500 * time.Millisecond)
	return host
}

// waitUntilKept waits until the service worker has fetched all that it keeps for offline use.
func waitUntilKept(page *browser.Page) {
	page.WaitFor(`navigator.serviceWorker.ready.then(({active}) => active.state === "activated")`)
}

// outcome is the end of a run, and how long it took to get.
type outcome struct {
	Policy                game.Profile
	Regret                []float64
	KL                    *float64
	Milliseconds, Loading float64
}

// runIn gives a scenario to one of the functions of host.js.
func runIn(host *browser.Page, function string, s scenario.Scenario) outcome {
	host.Server.Put("scenario.json", string(scenario.Marshal(s)))
	return browser.Eval[outcome](host, fmt.Sprintf(`host.%s("scenario.json")`, function))
}

var paperGame = game.Random{Graph: game.Complete, Players: 10, Actions: 10, Seed: 1}

func sparseGame(players int) game.Random {
	return game.Random{Graph: game.Regular, Players: players, Actions: 5, Degree: 4, Seed: 1}
}

// generate returns a scenario that the baseline can play too: two timescales, under a fixed delay of 10.
func (b bench) generate(recipe game.Random, rounds int) scenario.Scenario {
	s, err := scenario.Generate(recipe)
	b.check(err)
	// At this rate play is still on its way in the last round, so runs that end alike have done the same work.
	eta := min(0.005, 20/float64(rounds))
	s.Learning = scenario.Learning{Rule: learn.OMWU2, Tau: 0.1, Eta: scenario.Rate{Value: eta}}
	s.Random, s.Delay, s.Rounds = nil, delay.Spec{Kind: delay.Fixed, Rounds: 10}, rounds
	return s
}

// endless returns a scenario that outlasts any measurement, and has a short link.
func (b bench) endless(recipe game.Random) scenario.Scenario {
	s := b.generate(recipe, 5000)
	s.Random, s.Rounds = &recipe, scenario.MaxRounds
	return s
}

func linkTo(s scenario.Scenario) string { return "#s=" + scenario.EncodeLink(s) }

// playAtFullSpeed moves the speed slider to its end, while the run plays.
func playAtFullSpeed(page *browser.Page) {
	page.Click("#limits")
	page.Click("#speed")
	page.Press("End", "Escape")
}
