package tangent

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// iterate runs conjugate gradients on the normal equations, which for a
// shifted skew-symmetric matrix is as good as any Krylov method. No singular
// value of I − K is below 1, so the residual bounds the error.
func (o *Operator) iterate(ctx context.Context, tolerance float64) (done bool, err error) {
	s := &o.solver
	clear(s.y)
	clear(s.direction)
	copy(s.residual, s.target)
	previous := 1.0
	for ; s.steps < s.patience; s.steps++ {
		o.apply(s.gradient, s.residual)
		slope := 0.0
		for k, residual := range s.residual {
			s.gradient[k] += residual
			slope += s.gradient[k] * s.gradient[k]
		}
		if slope == 0 {
			return true, nil
		}
		keep := slope / previous
		for k, gradient := range s.gradient {
			s.direction[k] = gradient + keep*s.direction[k]
		}
		previous = slope

		o.apply(s.image, s.direction)
		curvature := 0.0
		for k, direction := range s.direction {
			s.image[k] = direction - s.image[k]
			curvature += s.image[k] * s.image[k]
		}
		length, found, left := slope/curvature, 0.0, 0.0
		for k, direction := range s.direction {
			s.y[k] += length * direction
			s.residual[k] -= length * s.image[k]
			found += s.y[k] * s.y[k]
			left += s.residual[k] * s.residual[k]
		}
		if left <= tolerance*tolerance*found {
			return true, nil
		}
		if err := o.Poll(ctx); err != nil {
			return false, err
		}
	}
	return false, nil
}

// refine solves (I − K)y = target by generalised conjugate residuals, guided by
// rough factors. Those leave out about half the actions of a sparse game near
// its Nash equilibrium, and cost a twentieth as much; some ten steps make up for it.
func (o *Operator) refine(ctx context.Context, tolerance float64) (done bool, err error) {
	const mostSteps = 40
	s := &o.solver
	shifted := func(out, y []float64) {
		o.apply(out, y)
		floats.SubTo(out, y, out)
	}
	clear(s.y)
	copy(s.residual, s.target)
	var directions, images [][]float64
	for floats.Norm(s.residual, 2) > tolerance*floats.Norm(s.y, 2) {
		if len(directions) == mostSteps {
			return false, nil
		}
		// The factors are used twice, so that the light actions and the others each feel the other.
		direction, image := slices.Clone(s.residual), make([]float64, len(s.y))
		s.reduced.solve(direction, s.factors.Solve)
		shifted(image, direction)
		floats.SubTo(image, s.residual, image)
		s.reduced.solve(image, s.factors.Solve)
		floats.Add(direction, image)

		shifted(image, direction)
		for k, earlier := range images {
			overlap := floats.Dot(image, earlier)
			floats.AddScaled(image, -overlap, earlier)
			floats.AddScaled(direction, -overlap, directions[k])
		}
		scale := 1 / floats.Norm(image, 2)
		floats.Scale(scale, image)
		floats.Scale(scale, direction)
		directions, images = append(directions, direction), append(images, image)

		length := floats.Dot(image, s.residual)
		floats.AddScaled(s.y, length, direction)
		floats.AddScaled(s.residual, -length, image)
		if err := o.Poll(ctx); err != nil {
			return false, err
		}
	}
	return !floats.HasNaN(s.y), nil
}
