// Package workertest lets a test ask a worker's server directly, through the same bytes as the page does.
package workertest

import (
	"errors"
	"runtime"
	"testing"

	"polyplay/solver/scenario"
	"polyplay/wasm/protocol"
	"polyplay/wasm/worker"
)

// Client talks to one server.
type Client struct {
	server  *worker.Server
	replies chan protocol.Message
	lastID  int
}

// New starts a server.
func New() *Client {
	c := &Client{replies: make(chan protocol.Message)}
	c.server = worker.NewServer(func(reply protocol.Message) {
		if reply.Progress == 0 {
			c.replies <- reply
		}
	}, runtime.Gosched)
	return c
}

// Start sends a request, and returns functions that cancel it and that wait for its reply.
func Start[Args, Reply any](t testing.TB, c *Client, method protocol.Method[Args, Reply], s *scenario.Scenario, args Args) (cancel func(), wait func() (Reply, error)) {
	t.Helper()
	c.lastID++
	request := protocol.Message{ID: c.lastID, Method: string(method), Scenario: s}
	if err := protocol.SetBody(&request, args); err != nil {
		t.Fatal(err)
	}
	c.server.Receive(transmitted(t, request))
	return func() { c.server.Receive(protocol.Message{ID: request.ID, Method: protocol.Cancel}) }, func() (answer Reply, err error) {
		reply := transmitted(t, <-c.replies)
		if reply.ID != request.ID {
			t.Fatalf("reply %d came when %d was due", reply.ID, request.ID)
		}
		if reply.Error != "" {
			return answer, errors.New(reply.Error)
		}
		return protocol.Body[Reply](reply)
	}
}

// Ask returns the reply to a request that must succeed.
func Ask[Args, Reply any](t testing.TB, c *Client, method protocol.Method[Args, Reply], s *scenario.Scenario, args Args) Reply {
	t.Helper()
	_, wait := Start(t, c, method, s, args)
	reply, err := wait()
	if err != nil {
		t.Fatalf("%s: %v", method, err)
	}
	return reply
}

func transmitted(t testing.TB, m protocol.Message) protocol.Message {
	t.Helper()
	data, err := m.Encode()
	if err == nil {
		m, err = protocol.Decode(data)
	}
	if err != nil {
		t.Fatal(err)
	}
	return m
}
