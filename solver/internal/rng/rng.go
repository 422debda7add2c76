// Package rng is the solver's source of random numbers. Saved scenarios hold
// only a seed, so nothing here may ever change what a seed draws.
//
// The generator is SplitMix64 (Steele, Lea and Flood, "Fast Splittable
// Pseudorandom Number Generators", 2014), which needs integers only.
package rng

const golden = 0x9e3779b97f4a7c15

// Source is one stream of random numbers. A copy repeats the original's draws.
type Source struct{ state uint64 }

// New returns one of a seed's many unrelated streams.
func New(seed, stream uint64) Source {
	return Source{mix(mix(seed+golden) + stream*golden)}
}

// Uint64 draws 64 random bits.
func (s *Source) Uint64() uint64 {
	s.state += golden
	return mix(s.state)
}

// Below draws from 0…n−1, each with a probability within 2⁻³² of 1/n.
func (s *Source) Below(n int) int {
	return int((s.Uint64() >> 32) * uint64(n) >> 32)
}

// Float64 draws from the multiples of 2⁻⁵³ in [0, 1).
func (s *Source) Float64() float64 { return float64(int64(s.Uint64()>>11)) * 0x1p-53 }

func mix(z uint64) uint64 {
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}
