package portrait

import (
	"math"
	"slices"

	"polyplay/solver/game"
	"polyplay/solver/learn"
)

const (
	// A step along the flow is at most this long in the plane, and this long in logits.
	stepLength = 0.014
	logitStep  = 0.3
)

// logits are the logarithms of a point's odds against the last action. In them the flow is smooth up to the edge of
// the plane, and no step can cross that edge.
type logits [2]float64

func (z logits) plus(share float64, change logits) logits {
	return logits{z[0] + share*change[0], z[1] + share*change[1]}
}

// flow is the limit of the paper's rules at small rates and without delay: ẋₖ = xₖ(vₖ − x·v), with v = g − τ log x.
type flow struct {
	plane   Plane
	payoffs [2]game.Matrix
	tau     float64
	// rates holds each player's learning rate, as a share of the larger one.
	rates [2]float64
}

// newFlow reports false for learners whom the flow does not describe.
func newFlow(g game.Game, c learn.Config) (flow, bool) {
	first, second := c.Players[0].Eta, c.Players[1].Eta
	faster := max(first, second)
	f := flow{plane: PlaneOf(g), payoffs: payoffsOf(g), tau: c.Tau, rates: [2]float64{first / faster, second / faster}}
	otherRule := slices.ContainsFunc(c.Players, func(p learn.Player) bool { return !p.Rule.Info().Paper })
	// Players with different rates do not stay alike, and so leave the triangle.
	return f, !otherRule && faster > 0 && (f.plane == Square || first == second)
}

func (f flow) logitsAt(at Point) logits {
	if f.plane == Square {
		return logits{math.Log(at[0] / (1 - at[0])), math.Log(at[1] / (1 - at[1]))}
	}
	last := 1 - at[0] - at[1]
	return logits{math.Log(at[0] / last), math.Log(at[1] / last)}
}

func (f flow) pointAt(z logits) Point {
	a, b := math.Exp(z[0]), math.Exp(z[1])
	if f.plane == Square {
		return Point{a / (1 + a), b / (1 + b)}
	}
	return Point{a / (1 + a + b), b / (1 + a + b)}
}

// advantage returns how much more an action earns than the last one, against the opponent's play at a point.
func advantage(plane Plane, payoff game.Matrix, at Point, player, action int) float64 {
	sum := 0.0
	for other, last := range payoff[len(payoff)-1] {
		sum += (payoff[action][other] - last) * plane.Chance(at, 1-player, other)
	}
	return sum
}

// velocity returns how the logits change, and how fast that moves the point.
func (f flow) velocity(z logits) (change logits, speed float64) {
	at := f.pointAt(z)
	var moves Point
	for i := range change {
		player, action := i, 0
		if f.plane == Triangle {
			player, action = 0, i
		}
		change[i] = f.rates[player] * (advantage(f.plane, f.payoffs[player], at, player, action) - f.tau*z[i])
	}
	for i := range moves {
		mean := at[i] * change[i]
		if f.plane == Triangle {
			mean += at[1-i] * change[1-i]
		}
		moves[i] = at[i] * (change[i] - mean)
	}
	return change, f.plane.distance(moves, Point{})
}

// step takes one step of the classical Runge–Kutta method, forwards for a direction of 1 and backwards for −1.
// Time is rescaled to make the steps equally long, whatever the size of the payoffs. It reports false at a rest point.
func (f flow) step(z logits, direction float64) (logits, bool) {
	slope := func(z logits) logits {
		change, speed := f.velocity(z)
		pace := math.Hypot(speed/stepLength, math.Hypot(change[0], change[1])/logitStep)
		return logits{}.plus(direction/pace, change)
	}
	k1 := slope(z)
	k2 := slope(z.plus(0.5, k1))
	k3 := slope(z.plus(0.5, k2))
	k4 := slope(z.plus(1, k3))
	// The flow turns about, or is not a number, only where a step passes over a rest point.
	onward := k1[0]*k4[0]+k1[1]*k4[1] > 0 && k1[0]*k2[0]+k1[1]*k2[1] > 0
	return z.plus(1.0/6, k1).plus(1.0/3, k2).plus(1.0/3, k3).plus(1.0/6, k4), onward
}
