// Command wasmtest runs a js/wasm test binary in Chromium, for go test -exec.
// The tests have no file system. As in the site's worker, polyplayMemory is their memory.
//
// With -which alone, it prints the browser that it would use.
package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"testing/fstest"
	"time"

	"polyplay/web/internal/browser"
	"polyplay/web/internal/site"
)

const runBinary = `(async (argv) => {
	const go = new Go();
	let status;
	go.argv = argv;
	go.exit = (code) => {
		status = code;
		// Go leaves its timers set, and one that fires after the end throws.
		for (const timer of go._scheduledTimeouts.values()) clearTimeout(timer);
	};
	const {instance} = await WebAssembly.instantiateStreaming(fetch("test.wasm"), go.importObject);
	globalThis.polyplayMemory = instance.exports.mem;
	await go.run(instance);
	return status;
})(%s)`

func main() {
	status, err := run(os.Args[1:])
	if err != nil {
		fmt.Fprintln(os.Stderr, "wasmtest:", err)
		status = 1
	}
	os.Exit(status)
}

func run(args []string) (status int, err error) {
	if len(args) == 0 {
		return 0, errors.New("usage: wasmtest BINARY [test flags], or wasmtest -which")
	}
	if args[0] == "-which" {
		path, err := browser.Find()
		if err == nil {
			fmt.Println("Browser:", path)
		}
		return 0, err
	}
	binary, err := os.ReadFile(args[0])
	if err != nil {
		return 0, err
	}
	goRuntime, err := site.GoRuntime()
	if err != nil {
		return 0, err
	}
	argv, err := json.Marshal(args)
	if err != nil {
		return 0, err
	}
	chromium, err := browser.Launch()
	if err != nil {
		return 0, err
	}
	defer chromium.Close()
	err = browser.Run(func(t browser.T) {
		server := browser.Serve(t, fstest.MapFS{
			"index.html": {Data: []byte(`<!doctype html><script src="go.js"></script>`)},
			"go.js":      {Data: goRuntime},
			"test.wasm":  {Data: binary},
		})
		// go test enforces its own time limit.
		page := chromium.Open(t, server, "", browser.Patience(time.Hour), browser.OnLog(func(line string) { fmt.Println(line) }))
		status = browser.Eval[int](page, fmt.Sprintf(runBinary, argv))
	})
	return status, err
}
