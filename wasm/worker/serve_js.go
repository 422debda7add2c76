package worker

import (
	"syscall/js"
	"time"

	"polyplay/wasm/internal/simd"
	"polyplay/wasm/protocol"
)

// A pause or a new scenario is heard within two yieldIntervals. Each outlasts the 4 ms of the shortest timer.
const yieldInterval = 5 * time.Millisecond

// Serve answers the page's messages for ever.
func Serve() {
	// Where the browser refuses the kernel, plain Go gives the same results more slowly.
	_ = simd.Install()
	loop := newEventLoop()
	server := NewServer(post, loop.yield)
	js.Global().Set("onmessage", js.FuncOf(func(_ js.Value, args []js.Value) any {
		loop.resumed = time.Now()
		array := args[0].Get("data")
		data := make([]byte, array.Length())
		js.CopyBytesToGo(data, array)
		switch request, err := protocol.Decode(data); {
		case err != nil:
			// The page learns of a worker that has ended, and starts another.
			panic(err)
		case request.Method == protocol.Ping:
			postAlive()
		default:
			server.Receive(request)
		}
		return nil
	}))
	postAlive()
	select {}
}

func postAlive() { js.Global().Call("postMessage", nil) }

func post(reply protocol.Message) {
	data, err := reply.Encode()
	if err != nil {
		panic(err)
	}
	array := js.Global().Get("Uint8Array").New(len(data))
	js.CopyBytesToJS(array, data)
	js.Global().Call("postMessage", array, []any{array.Get("buffer")})
}

// eventLoop lets a goroutine wait behind the messages that have arrived. The task that wakes it is ordered
// as its work resumes, so even a timer has run out by then. A message to oneself would not do,
// since WebKit sends it by way of the page's thread.
type eventLoop struct {
	wake js.Func
	// woken is closed by that task, and is nil while none has been ordered.
	woken   chan struct{}
	resumed time.Time
}

func newEventLoop() *eventLoop {
	loop := &eventLoop{}
	loop.wake = js.FuncOf(func(js.Value, []js.Value) any {
		close(loop.woken)
		loop.woken, loop.resumed = nil, time.Now()
		return nil
	})
	return loop
}

func (l *eventLoop) yield() {
	if l.woken == nil {
		l.woken = make(chan struct{})
		callSoon(l.wake)
	}
	if time.Since(l.resumed) >= yieldInterval {
		<-l.woken
	}
}

// callSoon avoids a timer where it can, since Firefox may slow those of a hidden tab's workers.
func callSoon(task js.Func) {
	scheduler := js.Global().Get("scheduler")
	if scheduler.Truthy() {
		scheduler.Call("postTask", task)
		return
	}
	js.Global().Call("setTimeout", task)
}
