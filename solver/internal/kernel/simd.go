package kernel

import (
	"math"
	"unsafe"

	. "polyplay/solver/internal/asm" //nolint:revive,staticcheck // Unqualified, the instructions read as formulas.
	"polyplay/solver/internal/simplex"
)

// The simd files write the package's loops once more, as a WebAssembly module.
// Go compiles a loop for the browser into a jump table, and without SIMD; this
// module has neither handicap. It shares Go's memory and reads Go's own structs,
// at the offsets that the compiler gives, so nothing is copied. That is safe
// because Go never moves what is on the heap, the module writes no pointers,
// and nothing else runs until it returns.
//
// The module does the same arithmetic in the same order as the Go methods that
// its parts are named after, so the two agree to the last bit.

// run calls the module. It is nil unless one is installed.
var run func(task int, address uint32)

// The tasks for run, each with the type at the address.
const (
	multiplyTask = iota // *Matrix
	playTask            // *Engine
	weighTask           // *Scales
)

// The places of the module's functions.
const (
	multiplyFunction = 1 + iota
	playFunction
	weighFunction
)

// Install has load instantiate the module on this program's own memory, and
// uses it from then on. A nil load goes back to plain Go.
func Install(load func(module []byte) (func(task int, address uint32), error)) error {
	run = nil
	if load == nil {
		return nil
	}
	loaded, err := load(module())
	if err == nil {
		run = loaded
	}
	return err
}

// inUse is the object that the module is working on. Being stored here keeps it
// alive, and makes the compiler put it on the heap, not on a stack that can move.
var inUse unsafe.Pointer

func call(task int, object unsafe.Pointer) {
	inUse = object
	run(task, uint32(uintptr(inUse)))
	inUse = nil
}

func module() []byte {
	var m Matrix
	entry := new(Function)
	task, object := entry.Parameter(), entry.Parameter()
	panels := int(unsafe.Offsetof(m.chosen))
	entry.Body = Switch(task, []Code{
		multiplyTask: Call(multiplyFunction, LoadInt(object, panels), end(object, panels, panelSize),
			LoadInt(object, int(unsafe.Offsetof(m.out))), LoadInt(object, int(unsafe.Offsetof(m.x)))),
		playTask:  Call(playFunction, object),
		weighTask: Call(weighFunction, object),
	})
	return Module(entry, emitMultiply(), emitPlay(), emitWeigh())
}

// A slice is the address of its first element, and then its length.
const lengthOffset = 8

// end returns the address after the last element of the slice at address + offset.
func end(address Code, offset, elementSize int) Code {
	return Plus(LoadInt(address, offset), Times(LoadInt(address, offset+lengthOffset), Int(elementSize)))
}

// constants holds the module's numbers, which are quicker to load than to build.
var constants struct {
	values [32]lanes
	count  int
}

// number returns the vector (x, x).
func number(x float64) Code {
	at := 0
	for at < constants.count && constants.values[at][0] != x {
		at++
	}
	constants.values[at], constants.count = lanes{x, x}, max(constants.count, at+1)
	return Load(Int(0), int(uintptr(unsafe.Pointer(&constants.values[at]))))
}

// emitExp replaces the variable x by simplex.Exp(x), or by 0 where x ≤ floor.
func emitExp(f *Function, x, floor Code) Code {
	rounded, k, r, r2, r4 := f.Vector(), f.Vector(), f.Vector(), f.Vector(), f.Vector()
	line := func(a, b float64) Code { return Add(number(a), Mul(r, number(b))) }
	low := Add(line(1.0/2, 1.0/6), Mul(r2, line(1.0/24, 1.0/120)))
	middle := Add(line(1.0/720, 1.0/5040), Mul(r2, line(1.0/40320, 1.0/362880)))
	high := Add(line(1.0/3628800, 1.0/39916800), Mul(r2, number(1.0/479001600)))
	series := Add(number(1), Add(r, Mul(r2, Add(low, Mul(r4, Add(middle, Mul(r4, high)))))))
	return Do(
		Set(rounded, Add(Mul(x, number(math.Log2E)), number(simplex.Rounder))),
		Set(k, Sub(rounded, number(simplex.Rounder))),
		Set(r, Sub(Sub(x, Mul(k, number(simplex.Ln2High))), Mul(k, number(simplex.Ln2Low)))),
		Set(r2, Mul(r, r)),
		Set(r4, Mul(r2, r2)),
		Set(x, Where(Greater(x, floor), Mul(series, ShiftLeft(rounded, 52)))),
	)
}
