package kernel

import (
	"unsafe"

	. "polyplay/solver/internal/asm" //nolint:revive,staticcheck // Unqualified, the instructions read as formulas.
	"polyplay/solver/internal/simplex"
)

// Where the module finds the engine's watch.
const (
	watchAt     = int(unsafe.Offsetof(Engine{}.watch))
	circleAt    = watchAt + int(unsafe.Offsetof(watch{}.circle))
	watchedAt   = watchAt + int(unsafe.Offsetof(watch{}.panels))
	thresholdAt = watchAt + int(unsafe.Offsetof(watch{}.threshold))
	sharpnessAt = watchAt + int(unsafe.Offsetof(watch{}.sharpness))
	activeAt    = watchAt + int(unsafe.Offsetof(watch{}.active))
)

// screen ends the call, and the watch, unless the witness's QRE gap is surely
// above the threshold. With π = exp(z)/sum and m = π·(g − τz), the gap is
// τ·log(Σ exp((g − m)/τ)/sum), so it is above the threshold just when
// Σ exp((g − m − threshold)/τ) > sum. That needs no logarithm, and for τ → 0
// becomes the test on the NE gap.
func (w roundWriter) screen() Code {
	member, policy, payoff := w.Int(), w.Int(), w.Int()
	sum, m, x, total := w.Vector(), w.Vector(), w.Vector(), w.Vector()
	logit := Sub(w.get(Policy), LoadOne(w.player, topAt))
	regularised := Sub(Load(payoff, 0), Mul(LoadOne(w.engine, tauAt), logit))
	return If(LoadInt(w.engine, activeAt),
		Set(member, LoadInt(w.engine, circleAt)),
		Repeat(Do(Set(w.player, LoadInt(member, 0)), w.softmax(Policy, topAt, sum), Step(member, 8)),
			Below(member, end(w.engine, circleAt, 8))),
		// The witness came last, so player and sum are now its own.
		w.multiply(watchedAt),
		Set(m, Zero()),
		Set(policy, w.own(predictionAt)),
		Set(payoff, w.own(payoffAt)),
		w.eachPair(Set(m, Add(m, Mul(Load(policy, 0), regularised))), policy, payoff),
		Across(Add, m),
		Set(m, Add(m, LoadOne(w.engine, thresholdAt))),
		Set(total, Zero()),
		Set(payoff, w.own(payoffAt)),
		w.eachPair(Do(
			Set(x, Min(Mul(Sub(Load(payoff, 0), m), LoadOne(w.engine, sharpnessAt)), number(-simplex.Floor))),
			emitExp(w.Function, x, w.get(floor)),
			Set(total, Add(total, x)),
		), payoff),
		Across(Add, total),
		If(Any(Greater(sum, total)), StoreInt(w.engine, activeAt, Int(0)), Return()),
	)
}
