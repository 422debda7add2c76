//go:build js && wasm

// Command wasm is the browser's program. The page and its workers run the same
// binary, so that it is downloaded and compiled once.
package main

import (
	"syscall/js"

	"polyplay/app"
	"polyplay/wasm/worker"
)

func main() {
	if js.Global().Get("document").Truthy() {
		// Starting the runtime has been work enough for one of the browser's tasks.
		endTask()
		app.Run()
		return
	}
	worker.Serve()
}

// endTask goes on in a later task. A short sleep would not, since it is over before the runtime is ready to wait.
func endTask() {
	later := make(chan struct{})
	wake := js.FuncOf(func(js.Value, []js.Value) any {
		close(later)
		return nil
	})
	defer wake.Release()
	js.Global().Call("setTimeout", wake)
	<-later
}
