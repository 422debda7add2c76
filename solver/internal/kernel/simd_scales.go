package kernel

import (
	"unsafe"

	. "polyplay/solver/internal/asm" //nolint:revive,staticcheck // Unqualified, the instructions read as formulas.
	"polyplay/solver/internal/simplex"
)

// emitWeigh writes weigh(scales): Scales.Weigh. These vectors have no spare
// lanes, so it takes one number at a time.
func emitWeigh() *Function {
	var w simplex.Weights
	const listAt, size = int(unsafe.Offsetof(Scales{}.Players)), int(unsafe.Sizeof(w))
	f := new(Function)
	scales, player, at, stop, term := f.Parameter(), f.Int(), f.Int(), f.Int(), f.Int()
	x, top, sum := f.Vector(), f.Vector(), f.Vector()
	first := LoadInt(player, int(unsafe.Offsetof(w.X)))
	eachEntry := func(steps ...Code) Code {
		return Do(Set(at, first), Repeat(Do(Do(steps...), Step(at, 8)), Below(at, stop)))
	}
	f.Body = Do(Set(player, LoadInt(scales, listAt)), Repeat(Do(
		Set(stop, end(player, int(unsafe.Offsetof(w.X)), 8)),
		Set(top, LoadOne(first, 0)),
		eachEntry(Set(top, Max(top, LoadOne(at, 0)))),
		Set(sum, Zero()),
		Set(term, LoadInt(player, int(unsafe.Offsetof(w.Terms)))),
		eachEntry(
			Set(x, Div(Sub(LoadOne(at, 0), top), LoadOne(scales, int(unsafe.Offsetof(Scales{}.tau))))),
			emitExp(f, x, number(simplex.Floor)),
			StoreOne(term, 0, x),
			Set(sum, Add(sum, x)),
			Step(term, 8),
		),
		StoreOne(player, int(unsafe.Offsetof(w.Top)), top),
		StoreOne(player, int(unsafe.Offsetof(w.Sum)), sum),
		Step(player, size),
	), Below(player, end(scales, listAt, size))))
	return f
}
