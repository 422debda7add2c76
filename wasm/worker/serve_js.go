package worker

import (
	"syscall/js"
	"time"

	"polyplay/wasm/internal/simd"
	"polyplay/wasm/protocol"
)

// breathInterval is the longest that a pause or a new scenario waits to be heard.
const breathInterval = 8 * time.Millisecond

// Serve answers the page's messages for ever.
func Serve() {
	// Where the browser refuses the kernel, plain Go gives the same results more slowly.
	_ = simd.Install()
	loop := newEventLoop()
	server := NewServer(post, loop.breathe)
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

// eventLoop lets a goroutine wait behind the messages that have arrived. A
// message to oneself does that without the 4 ms that a timer would add.
type eventLoop struct {
	port    js.Value
	waiting []chan struct{}
	resumed time.Time
}

func newEventLoop() *eventLoop {
	channel := js.Global().Get("MessageChannel").New()
	loop := &eventLoop{port: channel.Get("port1")}
	channel.Get("port2").Set("onmessage", js.FuncOf(func(js.Value, []js.Value) any {
		close(loop.waiting[0])
		loop.waiting, loop.resumed = loop.waiting[1:], time.Now()
		return nil
	}))
	return loop
}

func (l *eventLoop) breathe() {
	if time.Since(l.resumed) < breathInterval {
		return
	}
	wake := make(chan struct{})
	l.waiting = append(l.waiting, wake)
	l.port.Call("postMessage", nil)
	<-wake
}
