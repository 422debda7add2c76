package kernel

import (
	"unsafe"

	. "polyplay/solver/internal/asm" //nolint:revive,staticcheck // Unqualified, the instructions read as formulas.
)

const panelSize = int(unsafe.Sizeof(panel{}))

// emitMultiply writes multiply(panel, lastPanel, out, x): Matrix.Multiply for
// the panels from one address up to another. Each width has its own loop, with
// its sums in registers.
func emitMultiply() *Function {
	var p panel
	f := new(Function)
	at, stop, out, x := f.Parameter(), f.Parameter(), f.Parameter(), f.Parameter()
	source, lastSource, row, target, weight := f.Int(), f.Int(), f.Int(), f.Int(), f.Vector()
	widths := make([]Code, panelWidth+1)
	for width := 1; width <= panelWidth; width++ {
		var begin, add, finish Code
		for column := 0; column < width; column += 2 {
			sum, load, store := f.Vector(), Load, Store
			if column+1 == width {
				load, store = LoadOne, StoreOne
			}
			begin = Do(begin, Set(sum, Zero()))
			add = Do(add, Set(sum, Add(sum, Mul(weight, load(row, 8*column)))))
			finish = Do(finish, store(target, 8*column, sum))
		}
		addRow := Do(Set(weight, LoadOne(Plus(x, LoadInt(source, 0)), 0)), add, Step(row, 8*width), Step(source, 4))
		more := Below(source, lastSource)
		widths[width] = Do(begin, If(more, Repeat(addRow, more)), finish)
	}
	f.Body = Repeat(Do(
		Set(source, LoadInt(at, int(unsafe.Offsetof(p.sources)))),
		Set(lastSource, end(at, int(unsafe.Offsetof(p.sources)), 4)),
		Set(row, LoadInt(at, int(unsafe.Offsetof(p.entries)))),
		Set(target, Plus(out, Times(LoadInt(at, int(unsafe.Offsetof(p.first))), Int(8)))),
		Switch(LoadInt(at, int(unsafe.Offsetof(p.width))), widths),
		Step(at, panelSize),
	), Below(at, stop))
	return f
}
