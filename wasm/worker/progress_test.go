package worker_test

import (
	"runtime"
	"testing"

	"polyplay/solver/scenario"
	"polyplay/wasm/protocol"
	"polyplay/wasm/worker"
)

func TestALongExportReportsProgressUntilItIsCancelled(t *testing.T) {
	s := generate(t, 10, 10)
	s.Rounds = scenario.MaxRounds
	replies := make(chan protocol.Message)
	server := worker.NewServer(func(reply protocol.Message) { replies <- reply }, runtime.Gosched)
	request := protocol.Message{ID: 1, Method: string(protocol.Record), Scenario: &s}
	if err := protocol.SetBody(&request, protocol.None{}); err != nil {
		t.Fatal(err)
	}
	server.Receive(request)
	first, second := <-replies, <-replies
	if !(first.Progress > 0 && second.Progress > first.Progress && second.Progress < 1) {
		t.Errorf("the progress was %v, and then %v", first.Progress, second.Progress)
	}
	server.Receive(protocol.Message{ID: 1, Method: protocol.Cancel})
	last := <-replies
	for last.Progress > 0 {
		last = <-replies
	}
	if last.Error == "" {
		t.Error("the cancelled export has no error")
	}
}
