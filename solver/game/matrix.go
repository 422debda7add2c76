package game

import (
	"math"
	"slices"
)

// Matrix is a table of payoffs, as a list of equally long rows.
type Matrix [][]float64

// NewMatrix returns the matrix whose entries the function gives, row by row.
func NewMatrix(rows, columns int, entry func(row, column int) float64) Matrix {
	cells := make([]float64, rows*columns)
	m := make(Matrix, rows)
	for r := range m {
		m[r], cells = cells[:columns:columns], cells[columns:]
		for c := range m[r] {
			m[r][c] = entry(r, c)
		}
	}
	return m
}

// Opposed returns minus the transpose: the opponent's side of a zero-sum game.
// It is nil if m is empty or its rows differ in length.
func (m Matrix) Opposed() Matrix {
	if len(m) == 0 || slices.ContainsFunc(m, func(row []float64) bool { return len(row) != len(m[0]) }) {
		return nil
	}
	// Subtracting from zero, unlike negating, never makes a negative zero.
	return NewMatrix(len(m[0]), len(m), func(r, c int) float64 { return 0 - m[c][r] })
}

// Norm returns the largest absolute entry.
func (m Matrix) Norm() float64 {
	norm := 0.0
	for _, row := range m {
		for _, entry := range row {
			if size := math.Abs(entry); size > norm {
				norm = size
			}
		}
	}
	return norm
}
