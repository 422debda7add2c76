package browser

import (
	"errors"
	"fmt"
	"runtime"
	"slices"
)

// T is the part of [testing.TB] that this package needs.
type T interface {
	Helper()
	Cleanup(func())
	Errorf(format string, args ...any)
	Fatalf(format string, args ...any)
}

// Run gives a command, which has no test, a [T]. It returns the failures after cleaning up.
func Run(f func(T)) error {
	var r recorder
	r.call(func() { f(&r) })
	for _, cleanup := range slices.Backward(r.cleanups) {
		r.call(cleanup)
	}
	return errors.Join(r.failures...)
}

type recorder struct {
	cleanups []func()
	failures []error
}

// call runs f on a goroutine that Fatalf may end.
func (r *recorder) call(f func()) {
	done := make(chan struct{})
	go func() {
		defer close(done)
		f()
	}()
	<-done
}

func (r *recorder) Helper() {}

func (r *recorder) Cleanup(f func()) { r.cleanups = append(r.cleanups, f) }

func (r *recorder) Errorf(format string, args ...any) {
	r.failures = append(r.failures, fmt.Errorf(format, args...))
}

func (r *recorder) Fatalf(format string, args ...any) {
	r.Errorf(format, args...)
	runtime.Goexit()
}
