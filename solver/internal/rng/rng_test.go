package rng

import (
	"slices"
	"testing"
)

// Saved scenarios depend on these numbers: never update them.
func TestDrawsNeverChange(t *testing.T) {
	var zero Source
	first, second := New(1, 0), New(1, 1)
	got := []uint64{zero.Uint64(), zero.Uint64(), first.Uint64(), second.Uint64(), uint64(second.Below(1000))}
	// The first two are SplitMix64's own, from a state of zero.
	want := []uint64{0xe220a8397b1dcdaf, 0x6e789e6aa1b965f4, 0x6ec85f1f8547bc0c, 0xb18a02f46d8d86c3, 971}
	if !slices.Equal(got, want) {
		t.Errorf("got %#v, want %#v", got, want)
	}
}
