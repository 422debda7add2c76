package site

import (
	"bytes"
	"encoding/binary"
	"math"
	"slices"
)

// Codes of the WebAssembly binary format (WebAssembly Core Specification, section 5).
const (
	wasmHeaderSize   = 8
	dataSection      = 11
	dataCountSection = 12
	activeSegment    = 0x00
	i32Const         = 0x41
	endExpression    = 0x0b
)

// joinDataSegments rewrites a module's data as one segment, which leaves its initial memory the same.
// Go's linker starts a new segment after every short run of zeros, and those tens of thousands
// of headers compress far worse than the zeros do. A module of any other shape is returned as it is.
func joinDataSegments(module []byte) []byte {
	r := wasmReader{rest: module}
	joined := slices.Clone(r.take(min(wasmHeaderSize, len(module))))
	for len(r.rest) > 0 {
		id := r.take(1)[0]
		content := r.take(r.number())
		if id == dataSection {
			content = asOneSegment(content)
		}
		if r.bad || id == dataCountSection {
			return module
		}
		joined = append(binary.AppendUvarint(append(joined, id), uint64(len(content))), content...)
	}
	return joined
}

func asOneSegment(section []byte) []byte {
	r := wasmReader{rest: section}
	var memory []byte
	for range r.number() {
		r.expect(activeSegment, i32Const)
		address := r.number() // Signed, but one that is not negative reads the same.
		r.expect(endExpression)
		data := r.take(r.number())
		if r.bad {
			return section
		}
		memory = append(memory, make([]byte, max(0, address+len(data)-len(memory)))...)
		copy(memory[address:], data)
	}
	const count, address = 1, 0
	return append(binary.AppendUvarint([]byte{count, activeSegment, i32Const, address, endExpression}, uint64(len(memory))), memory...)
}

// wasmReader consumes bytes, and notes rather than reports that they were not as expected.
type wasmReader struct {
	rest []byte
	bad  bool
}

func (r *wasmReader) take(n int) []byte {
	if n > len(r.rest) {
		r.rest, r.bad = nil, true
		return nil
	}
	taken := r.rest[:n]
	r.rest = r.rest[n:]
	return taken
}

func (r *wasmReader) expect(codes ...byte) {
	if !bytes.Equal(r.take(len(codes)), codes) {
		r.bad = true
	}
}

func (r *wasmReader) number() int {
	value, size := binary.Uvarint(r.rest)
	if size <= 0 || value > math.MaxInt32 {
		r.rest, r.bad = nil, true
		return 0
	}
	r.take(size)
	return int(value)
}
