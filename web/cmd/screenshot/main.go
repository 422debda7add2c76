// Command screenshot shows how a built site looks in Chromium, Firefox or WebKit.
//
//	screenshot [-engine NAME] [-site DIR] [-size WxH] [-dark] STEP...
//
// It opens the playground and takes the steps in order. A step is "go:ADDRESS", "click:SELECTOR",
// "text:LABEL OF A BUTTON", "press:KEY", "wait:SELECTOR", or the name of a .png file to write.
package main

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"time"

	"polyplay/web/internal/browser"
)

func main() {
	engine := flag.String("engine", "firefox", "chromium, firefox or webkit")
	site := flag.String("site", "dist/site", "the `folder` of a built site")
	size := flag.String("size", "1366x768", "the size of the page")
	dark := flag.Bool("dark", false, "prefer a dark colour scheme")
	flag.Parse()
	err := browser.Run(func(t browser.T) {
		var width, height int64
		if _, err := fmt.Sscanf(*size, "%dx%d", &width, &height); err != nil {
			t.Fatalf("the size %q is not like 1366x768", *size)
		}
		// Without motion a run is shown at its end, which is the same in every engine.
		options := []browser.Option{browser.Viewport(width, height), browser.ReducedMotion()}
		if *dark {
			options = append(options, browser.Dark())
		}
		page := start(t, *engine).Open(t, browser.Serve(t, os.DirFS(*site)), "", options...)
		page.Wait("[data-ready]")
		for _, step := range flag.Args() {
			take(t, page, step)
		}
	})
	if err != nil {
		fmt.Fprintln(os.Stderr, "screenshot:", err)
		os.Exit(1)
	}
}

func start(t browser.T, engine string) browser.Engine {
	switch engine {
	case "firefox":
		return browser.Firefox{}
	case "webkit":
		return browser.WebKit{}
	case "chromium":
		chromium, err := browser.Launch()
		if err != nil {
			t.Fatalf("%v", err)
		}
		t.Cleanup(chromium.Close)
		return chromium
	}
	t.Fatalf("%q is not one of chromium, firefox and webkit", engine)
	return nil
}

func take(t browser.T, page *browser.Page, step string) {
	verbs := map[string]func(string){
		"go": page.Go, "click": page.Click, "text": page.ClickText, "wait": page.Wait,
		"press": func(key string) { page.Press(key) },
	}
	verb, argument, _ := strings.Cut(step, ":")
	switch {
	case verbs[verb] != nil:
		verbs[verb](argument)
	case strings.HasSuffix(step, ".png"):
		time.Sleep(time.Second) // The figures catch up with the last step.
		page.WaitFor(`!document.querySelector("[data-busy]")`)
		page.Screenshot(step)
	default:
		t.Fatalf("%q is no step", step)
	}
}
