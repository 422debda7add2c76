package tangent

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/mat"
)

var errEigenvalues = errors.New("the eigenvalues did not converge")

// Modes returns the eigenvalues of K on the actions whose mass is not
// negligible, leaving out the zero of each player that only shifts its logits.
// It refuses to find more than most, since the work grows with their cube.
func (o *Operator) Modes(ctx context.Context, most int) ([]complex128, error) {
	r := o.reduce(o.negligibleMass(1e-12))
	unknowns := slices.Concat(r.unknowns...)
	if len(unknowns) > most {
		return nil, fmt.Errorf("play there can change in %d ways, and the limit is %d", len(unknowns), most)
	}
	if len(unknowns) == 0 {
		return nil, ctx.Err()
	}
	transposed := mat.NewDense(len(unknowns), len(unknowns), nil)
	y, row := make([]float64, len(o.mass)), 0
	for player, actions := range r.unknowns {
		for _, action := range actions {
			clear(y)
			y[action], y[r.references[player]] = 1, -r.ratio(player, action)
			o.apply(y, y)
			for column, k := range unknowns {
				transposed.Set(row, column, y[k])
			}
			row++
			if err := o.Poll(ctx); err != nil {
				return nil, err
			}
		}
	}
	var eigen mat.Eigen
	if !eigen.Factorize(transposed, mat.EigenNone) {
		return nil, errEigenvalues
	}
	return eigen.Values(nil), nil
}
