//go:build js && wasm

// Command probe stands in for the real program where a test needs one that dies on request.
// It is also a second release for the tests of upgrading.
package main

import "syscall/js"

func main() {
	self := js.Global()
	crash := js.FuncOf(func(js.Value, []js.Value) any { panic("asked to crash") })
	if document := self.Get("document"); document.Truthy() {
		self.Set("crash", crash)
		document.Get("body").Set("innerHTML", `<main id="probe">Probe</main>`)
	} else {
		self.Set("onmessage", crash)
		self.Call("postMessage", self.Get("polyplayMemory").InstanceOf(self.Get("WebAssembly").Get("Memory")))
	}
	select {}
}
