//go:build js && wasm

// Command wasm is the browser's program. The page and its workers run the same
// binary, so that it is downloaded and compiled once.
package main

import (
	"syscall/js"
	"time"

	"polyplay/app"
	"polyplay/wasm/worker"
)

func main() {
	if js.Global().Get("document").Truthy() {
		// Starting the runtime has been work enough for one of the browser's tasks.
		time.Sleep(time.Millisecond)
		app.Run()
		return
	}
	worker.Serve()
}
