package equilibrium

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"polyplay/solver/internal/sparse"
)

// tracer follows a curve of QREs by its arc length, so that it can turn back
// in temperature (Turocy, 2005). Each step predicts along the tangent, and then
// corrects across it by Newton's method.
//
// A change of a logit counts in proportion to the action's probability, so the
// huge logits of actions that nobody plays do not drown the rest. A change of
// λ = 1/τ counts as a share of λ.
type tracer struct {
	*point
	heading, next direction
	// sense is the heading's change of λ times the determinant, as a sign. It
	// stays the same along a curve, even at a fold, and flips where another crosses.
	sense float64
	// length is that of the next step to try.
	length float64
	// pace scales the longest steps.
	pace  float64
	tries int

	payoffs, lastPolicy, lastLogPolicy []float64
}

// direction is a change of the logits and of λ.
type direction struct {
	logits []float64
	lambda float64
}

const (
	// exactly is the tolerance of the linear systems.
	exactly = 1e-10
	// Two curves that come closer than forkWidth are taken to cross, and the tracer goes straight on.
	forkWidth = 2e-4
	// straight is the least cosine between the tangents at the ends of a step.
	straight = 0.95
	// mostTries ends a walk around a closed loop.
	mostTries = 200_000
)

func newTracer(p *point) *tracer {
	p.operator.Oriented = true
	vector := func() []float64 { return make([]float64, len(p.policy)) }
	return &tracer{
		point: p, pace: 1, heading: direction{logits: vector()}, next: direction{logits: vector()},
		payoffs: vector(), lastPolicy: vector(), lastLogPolicy: vector(),
	}
}

// startHot moves from uniform play onto the principal branch, at tau or
// wherever else it is so hot that the logit response is a contraction.
func (t *tracer) startHot(ctx context.Context, tau float64) error {
	t.tau = max(tau, 4*float64(slices.Max(t.game.Degrees()))*t.operator.FullSpread/slices.Min(t.operator.Weights))
	if err := t.settle(ctx); err != nil {
		return err
	}
	return t.face(ctx, 1)
}

// face heads along the curve through the point, to where λ rises (1) or falls (−1).
func (t *tracer) face(ctx context.Context, towards float64) error {
	t.linearise()
	if err := t.findSlope(ctx); err != nil {
		return err
	}
	t.sense, t.length = towards*t.operator.Orientation(), 1
	t.orient()
	t.heading, t.next = t.next, t.heading
	return nil
}

// descend follows the principal branch until it first reaches tau.
func (t *tracer) descend(ctx context.Context, tau float64) (err error) {
	if math.IsInf(t.tau, 1) {
		err = t.startHot(ctx, tau)
	}
	for err == nil && t.tau != tau {
		err = t.advance(ctx, tau)
	}
	return err
}

// advance takes one step, which ends exactly on any of the stops, given as
// temperatures, that it would otherwise pass.
func (t *tracer) advance(ctx context.Context, stops ...float64) error {
	const shortest = 1e-10
	tau := t.tau
	copy(t.lastPolicy, t.policy)
	copy(t.lastLogPolicy, t.logPolicy)
	for ; t.length > shortest && t.tries < mostTries; t.length /= 2 {
		t.tries++
		ok, err := t.try(ctx, stops)
		if ok {
			t.length *= 2
			return nil
		}
		t.tau = tau
		copy(t.policy, t.lastPolicy)
		copy(t.logPolicy, t.lastLogPolicy)
		if err != nil && !errors.Is(err, sparse.ErrSingular) {
			return err
		}
	}
	return fmt.Errorf("the branch was lost at τ = %.3g", t.tau)
}

// try takes a step of at most the present length, and reports whether it surely stayed on the curve.
func (t *tracer) try(ctx context.Context, stops []float64) (bool, error) {
	from := t.tau
	length, landing := t.predict(stops)
	if landing && t.atRest() {
		// Newton's method would fail if the stop were exactly at a fork.
		return true, nil
	}
	if converged, err := t.correct(ctx, length, landing); !converged {
		return false, err
	}
	t.orient()
	cosine := t.inner(t.heading, t.next) / math.Sqrt(t.inner(t.heading, t.heading))
	if cosine < -straight && length <= forkWidth {
		t.sense = -t.sense
		floats.Scale(-1, t.next.logits)
		t.next.lambda = -t.next.lambda
	} else if !(cosine > straight) {
		return false, nil
	}
	if slices.ContainsFunc(stops, func(stop float64) bool { return t.overshot(from, stop, length) }) {
		return false, nil
	}
	t.heading, t.next = t.next, t.heading
	return true, nil
}

// overshot reports whether a step from one temperature may have passed a stop.
func (t *tracer) overshot(from, stop, length float64) bool {
	// A step around a fold first goes up to this far towards its tip, and then back.
	tip := 2 * length * math.Abs(t.heading.lambda)
	folded := t.heading.lambda*t.next.lambda < 0 && tip > 1e-12
	if from == stop {
		return folded && (t.tau-stop)*t.heading.lambda > 0
	}
	return (from-stop)*(t.tau-stop) < 0 || folded && math.Abs(from/stop-1) < tip
}

// predict moves along the heading, and reports how far and whether onto a stop.
func (t *tracer) predict(stops []float64) (length float64, landing bool) {
	const farthestKL, farthestLambda = 0.05, 0.5
	copy(t.step, t.heading.logits)
	t.length = min(t.length, t.pace*farthestLambda/math.Abs(t.heading.lambda))
	for t.divergence(t.length) > t.pace*t.pace*farthestKL {
		t.length *= 0.7
	}
	length = t.length
	tau := t.tau / (1 + length*t.heading.lambda)
	for _, stop := range stops {
		if distance := (t.tau/stop - 1) / t.heading.lambda; stop != t.tau && distance >= 0 && distance <= length {
			length, tau, landing = distance, stop, true
		}
	}
	t.tau = tau
	t.move(length)
	return length, landing
}

// atRest reports whether the residual is only rounding.
func (t *tracer) atRest() bool {
	t.linearise()
	for k, residual := range t.residual {
		if !(math.Abs(residual) <= 1e-15*(t.reach+t.tau*(1-t.logPolicy[k]))) {
			return false
		}
	}
	return true
}

// correct returns to the curve, across the heading or else at a fixed temperature.
// It gives up unless the corrections are short beside the step, and shrink fast.
func (t *tracer) correct(ctx context.Context, length float64, fixed bool) (converged bool, err error) {
	const corrections, contraction = 8, 0.4
	enough := max(1e-9, t.noise()/100)
	limit := contraction * length
	for range corrections {
		t.linearise()
		if err := t.respond(ctx, t.step, t.residual, exactly); err != nil {
			return false, err
		}
		if err := t.findSlope(ctx); err != nil {
			return false, err
		}
		rise := 0.0
		if !fixed {
			rise = -t.inner(t.heading, direction{logits: t.step}) / t.inner(t.heading, t.next)
			floats.AddScaled(t.step, rise, t.next.logits)
		}
		size := math.Sqrt(2*t.divergence(1) + rise*rise)
		if !(size <= max(min(limit, 0.1), enough)) {
			return false, nil
		}
		t.tau /= 1 + rise
		t.move(1)
		if size <= enough {
			return true, nil
		}
		limit = contraction * size
	}
	return false, nil
}

// findSlope sets next to the change of the logits as λ rises by its own size.
func (t *tracer) findSlope(ctx context.Context) error {
	t.operator.Payoffs(t.payoffs, t.policy)
	t.next.lambda = 1
	return t.respond(ctx, t.next.logits, t.payoffs, exactly)
}

// orient scales the slope to the tangent of unit length that keeps the sense.
func (t *tracer) orient() {
	scale := t.sense * t.operator.Orientation() / math.Sqrt(t.inner(t.next, t.next))
	floats.Scale(scale, t.next.logits)
	t.next.lambda *= scale
}

// inner is the inner product at the present policy. Each direction's logits
// must be centred there, or else the other's.
func (t *tracer) inner(a, b direction) float64 {
	sum := a.lambda * b.lambda
	for k, p := range t.policy {
		sum += p * a.logits[k] * b.logits[k]
	}
	return sum
}
