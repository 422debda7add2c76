//go:build js && wasm

// Package worker answers the page's requests inside a Web Worker.
package worker

import "syscall/js"

// Serve answers requests for ever.
func Serve() {
	js.Global().Call("postMessage", nil)
	select {}
}
