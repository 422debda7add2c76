package delay

import "polyplay/solver/internal/rng"

// Stream draws one player's delays, round after round. A seed gives the same
// draws on every platform, in every release.
type Stream struct {
	spec          Spec
	first, source rng.Source
	round         int
	table         *quantiles // for Poisson
	backlog       backlog    // for Permuted and Adversarial
}

// Streams returns a stream for each player's valid Spec. A player's draws
// depend only on the seed, its place in the list and its own Spec.
func Streams(specs []Spec, seed uint64) []*Stream {
	streams := make([]*Stream, len(specs))
	tables := map[float64]*quantiles{}
	for player, spec := range specs {
		s := &Stream{spec: spec, first: rng.New(seed, uint64(player))}
		if spec.Kind == Poisson {
			if tables[spec.Mean] == nil {
				tables[spec.Mean] = newQuantiles(poisson(spec.Mean))
			}
			s.table = tables[spec.Mean]
		}
		if spec.Kind == Permuted || spec.Kind == Adversarial {
			s.backlog = newBacklog(spec.Rounds)
		}
		s.Reset()
		streams[player] = s
	}
	return streams
}

// Reset goes back to round 0.
func (s *Stream) Reset() {
	s.source, s.round = s.first, 0
	s.backlog.reset()
}

// Fill draws the delays of the next rounds. In round t the player receives the
// payoff of round max(t − delay, 0).
func (s *Stream) Fill(delays []int32) {
	switch s.spec.Kind {
	case Uniform:
		source, choices := s.source, s.spec.Rounds+1
		for k := range delays {
			delays[k] = int32(source.Below(choices))
		}
		s.source = source
	case Poisson:
		s.table.fill(delays, &s.source)
	case Permuted, Adversarial:
		warmUp := min(max(heldBack(s.spec.Rounds)+1-s.round, 0), len(delays))
		for k := range warmUp {
			delays[k] = int32(s.round + k)
		}
		s.backlog.fill(delays[warmUp:], &s.source, s.spec.Kind == Permuted)
	case Script:
		pattern := s.spec.Pattern
		for k := range delays {
			delays[k] = int32(pattern[(s.round+k)%len(pattern)])
		}
	default:
		rounds := int32(s.spec.Longest())
		for k := range delays {
			delays[k] = rounds
		}
	}
	s.round += len(delays)
}

// quantiles turns random bits into draws from a distribution.
type quantiles struct {
	// limits holds the cumulative probabilities, in units of 2⁻⁶³.
	limits []uint64
	// guide says where to start searching, by a draw's first eight bits.
	guide [256]int32
}

func newQuantiles(probabilities []float64) *quantiles {
	q := &quantiles{limits: make([]uint64, len(probabilities))}
	total := 0.0
	for k, p := range probabilities {
		total += p
		q.limits[k] = uint64(min(total, 1) * (1 << 63))
	}
	q.limits[len(q.limits)-1] = 1 << 63
	var k int32
	for bits := range q.guide {
		for q.limits[k] <= uint64(bits)<<55 {
			k++
		}
		q.guide[bits] = k
	}
	return q
}

func (q *quantiles) fill(draws []int32, source *rng.Source) {
	for i := range draws {
		bits := source.Uint64() >> 1
		k := q.guide[uint8(bits>>55)]
		for q.limits[k] <= bits {
			k++
		}
		draws[i] = k
	}
}
