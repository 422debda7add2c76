package main

import (
	"bytes"
	"compress/zlib"
	"encoding/base64"
	"fmt"
	"strings"

	"polyplay/solver/scenario"
	"polyplay/web/internal/browser"
)

// refusals times the two largest inputs that reach the page without being a file.
func (b bench) refusals() []row {
	var packed bytes.Buffer
	packer := zlib.NewWriter(&packed)
	for range 400 {
		_, err := packer.Write(bytes.Repeat([]byte(" "), 1<<20))
		b.check(err)
	}
	b.check(packer.Close())
	link := "#s=1." + base64.RawURLEncoding.EncodeToString(packed.Bytes())

	links := b.repeat(func(b bench) float64 {
		page := b.open(classroomGame)
		waitUntilKept(page)
		page.Do(fmt.Sprintf("void (globalThis.link = %q)", link))
		return b.timeRefusal(page, `(async () => {
			location.hash = link;
			while (!document.querySelector("#notice [data-problem]")) await probe.painted();
			return document.querySelector("#notice").textContent;
		})()`)
	})
	messages := b.repeat(func(b bench) float64 {
		return b.timeRefusal(b.openHost(), fmt.Sprintf(
			`(frames[0].postMessage({polyplay: "load", scenario: " ".repeat(%d)}), embedMessage("loaded").catch(String))`, scenario.MaxFileBytes+1))
	})
	return []row{
		links.row(row{what: "refusing a link that unpacks to 400 MB", unit: " ms", must: 1000}),
		messages.row(row{what: "refusing a page message over 64 MB", unit: " ms", must: 1000}),
	}
}

// timeRefusal takes an expression that offers too large an input, and resolves to the answer.
func (b bench) timeRefusal(page *browser.Page, offer string) float64 {
	refusal := browser.Eval[struct {
		Reason       string
		Milliseconds float64
	}](page, "(async (began) => ({reason: await "+offer+", milliseconds: performance.now() - began}))(performance.now())")
	if !strings.Contains(refusal.Reason, "64 MB") {
		b.t.Fatalf("the refusal does not name the limit: %q", refusal.Reason)
	}
	return refusal.Milliseconds
}
