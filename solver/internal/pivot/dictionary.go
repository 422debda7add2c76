// Package pivot finds Nash equilibria by pivoting: all the extreme ones of a
// two-player game, exactly, and one of any polymatrix game.
package pivot

import "slices"

// table holds the numbers of a linear system in one kind of arithmetic. Row r says
//
//	(its basic variable) + Σ T[r][c]·(the variable of column c) = T[r][constant].
type table interface {
	// reset returns to the system that the table was made from.
	reset()
	// size grows with |T[r][c]|, and is 0 only if that is.
	size(r, c int) float64
	sign(r, c int) int
	// crossSign returns the sign of T[r][k]·T[q][c] − T[q][k]·T[r][c].
	crossSign(r, q, c, k int) int
	// pivot exchanges the variables of a row and a column.
	pivot(r, c int)
}

// constant is the column of right-hand sides.
const constant = 0

// shape numbers the variables of a game's system. At the start each row's
// variable is a slack, and each column's an action's probability or a payoff.
//
//	0 … slacks−1        by how much an action falls short of its player's best
//	slacks … rows−1     what a strategy lacks of adding up to 1, which must stay 0
//	rows + c            the variable of column c; from column firstFree on, it may be negative
type shape struct{ slacks, rows, firstFree, columns int }

func (s shape) cells() int { return s.rows * s.columns }

// system lists the entries that a table starts from: the payoffs, and the others, which are 1 or −1.
type system struct {
	shape
	payoffs, units func(set func(r, c int, entry float64))
}

// dictionary is a table that knows which variable stands where.
type dictionary struct {
	shape
	table
	// basic holds each row's variable, and nonbasic each column's.
	basic, nonbasic []int
	// place holds each variable's row or column.
	place []int
}

func newDictionary(s shape, t table) *dictionary {
	return &dictionary{
		shape: s, table: t,
		basic: make([]int, s.rows), nonbasic: make([]int, s.columns), place: make([]int, s.rows+s.columns),
	}
}

func (d *dictionary) isBasic(variable int) bool {
	return d.place[variable] < d.rows && d.basic[d.place[variable]] == variable
}

// exchange makes a column's variable basic in place of a row's.
func (d *dictionary) exchange(r, c int) {
	d.pivot(r, c)
	d.basic[r], d.nonbasic[c] = d.nonbasic[c], d.basic[r]
	d.place[d.basic[r]], d.place[d.nonbasic[c]] = r, c
}

// basis is a set of variables.
type basis []byte

func (s shape) newBasis() basis { return make(basis, (s.rows+s.columns+7)/8) }

func (b basis) has(variable int) bool { return b[variable/8]&(1<<(variable%8)) != 0 }

func (b basis) toggle(variable int) { b[variable/8] ^= 1 << (variable % 8) }

// moveTo solves the system for a basis, afresh so that no rounding builds up.
// It fails if the basis seems singular.
func (d *dictionary) moveTo(b basis) (ok bool) {
	d.reset()
	for r := range d.basic {
		d.basic[r], d.place[r] = r, r
	}
	for c := range d.nonbasic {
		d.nonbasic[c], d.place[d.rows+c] = d.rows+c, c
	}
	// The free variables come last and go first, because their pivots are exactly 1.
	for c, variable := range slices.Backward(d.nonbasic) {
		if !b.has(variable) {
			continue
		}
		row, largest := -1, 0.0
		for r, leaving := range d.basic {
			if !b.has(leaving) && d.size(r, c) > largest {
				row, largest = r, d.size(r, c)
			}
		}
		if row < 0 {
			return false
		}
		d.exchange(row, c)
	}
	return true
}

// blocking returns the row whose variable first reaches 0 as a column's
// variable rises (direction 1) or falls (−1), or −1 if none ever does.
func (d *dictionary) blocking(c, direction int) int {
	row := -1
	for r, variable := range d.basic {
		if variable < d.rows+d.firstFree && d.sign(r, c) == direction && (row < 0 || d.precedes(r, row, c, direction)) {
			row = r
		}
	}
	return row
}

// precedes compares two rows' ratios. A tie is broken as if slack k had εᵏ⁺¹
// added to it, for a tiny ε. That makes every game nondegenerate, so no path
// cycles, and yet every vertex of the true game is reached.
func (d *dictionary) precedes(r, q, c, direction int) bool {
	order := direction * d.crossSign(r, q, c, constant)
	for slack := 0; order == 0 && slack < d.slacks; slack++ {
		switch {
		case slack == d.basic[r]:
			return false
		case slack == d.basic[q]:
			return true
		case !d.isBasic(slack):
			order = direction * d.crossSign(r, q, c, d.place[slack])
		}
	}
	return order < 0
}
