package learn

import "polyplay/solver/delay"

// recentRounds is how many rounds of delays RecentDelays can show.
const recentRounds = 48

// schedule draws the players' delays a block of rounds ahead. Blocks begin at
// multiples of their length, whatever the calls that lead there.
type schedule struct {
	streams []*delay.Stream
	// longest holds each player's longest delay.
	longest []int
	// constant marks the players whose delays need not be drawn again.
	constant []bool
	// delays holds, for each player, the last recentRounds of the previous
	// block and then this block.
	delays [][]int32
	// begin is this block's first round, and length its number of rounds.
	begin, length int
}

func newSchedule(specs []delay.Spec, seed uint64) schedule {
	s := schedule{
		streams:  delay.Streams(specs, seed),
		longest:  make([]int, len(specs)),
		constant: make([]bool, len(specs)),
		delays:   make([][]int32, len(specs)),
		length:   1024,
	}
	// A block is long enough to hide the cost of starting one, and no longer.
	for s.length > 64 && s.length*len(specs) > 4096 {
		s.length /= 2
	}
	all, each := make([]int32, len(specs)*(recentRounds+s.length)), recentRounds+s.length
	for i, spec := range specs {
		// Most players share one delay, and a Poisson one is slow to size.
		if i > 0 && spec.Kind == delay.Poisson && specs[i-1].Kind == delay.Poisson && spec.Mean == specs[i-1].Mean {
			s.longest[i], s.constant[i] = s.longest[i-1], s.constant[i-1]
		} else {
			s.longest[i] = spec.Longest()
			_, s.constant[i] = spec.Constant()
		}
		s.delays[i] = all[i*each : (i+1)*each]
	}
	return s
}

// reset draws the block that begins with round 0.
func (s *schedule) reset() {
	s.begin = 0
	for i, stream := range s.streams {
		stream.Reset()
		stream.Fill(s.delays[i][recentRounds:])
	}
}

// next draws the next block.
func (s *schedule) next() {
	s.begin += s.length
	for i, stream := range s.streams {
		// The second block is the first without a warm-up, so it can be kept.
		if s.constant[i] && s.begin > s.length {
			continue
		}
		copy(s.delays[i], s.delays[i][s.length:])
		stream.Fill(s.delays[i][recentRounds:])
	}
}

// index returns where a round is in a player's delays.
func (s *schedule) index(round int) int { return recentRounds + round - s.begin }

// lateness returns how old the payoff is that the player receives in a recent round.
func (s *schedule) lateness(player, round int) int {
	return min(int(s.delays[player][s.index(round)]), round)
}
