package game

import (
	"math"

	"polyplay/solver/internal/rng"
)

// pairing is an edge without its payoffs.
type pairing struct{ low, high int }

// adjacency is a simple graph, as one bit for each pair of players.
type adjacency struct {
	players int
	bits    []uint64
}

func (a adjacency) place(i, j int) (word *uint64, bit uint64) {
	at := min(i, j)*a.players + max(i, j)
	return &a.bits[at/64], 1 << (at % 64)
}

func (a adjacency) has(i, j int) bool {
	word, bit := a.place(i, j)
	return *word&bit != 0
}

func (a adjacency) toggle(i, j int) {
	word, bit := a.place(i, j)
	*word ^= bit
}

// pairings lists the edges in order.
func (a adjacency) pairings() []pairing {
	var pairings []pairing
	for w, word := range a.bits {
		for at := 64 * w; word != 0; at, word = at+1, word>>1 {
			if word&1 != 0 {
				pairings = append(pairings, pairing{at / a.players, at % a.players})
			}
		}
	}
	return pairings
}

// pairings lists the edges of a valid recipe in order.
func (r Random) pairings() []pairing {
	n := r.Players
	graph := adjacency{n, make([]uint64, n*n/64+1)}
	source := rng.New(r.Seed, graphStream)
	if r.Graph == Regular {
		graph.makeRegular(r.Degree, &source)
		return graph.pairings()
	}
	for i := 1; i < n; i++ {
		for _, earlier := range r.earlierNeighbours(i, &source) {
			graph.toggle(earlier, i)
		}
	}
	return graph.pairings()
}

// earlierNeighbours returns the players before player i ≥ 1 that it is joined to.
func (r Random) earlierNeighbours(i int, source *rng.Source) []int {
	var earlier []int
	switch r.Graph {
	case Complete:
		for j := range i {
			earlier = append(earlier, j)
		}
	case Ring, Path:
		earlier = append(earlier, i-1)
		if r.Graph == Ring && i == r.Players-1 && i > 1 {
			earlier = append(earlier, 0)
		}
	case Star:
		earlier = append(earlier, 0)
	case Tree:
		earlier = append(earlier, source.Below(i))
	case Grid:
		columns := gridColumns(r.Players)
		if i%columns != 0 {
			earlier = append(earlier, i-1)
		}
		if i >= columns {
			earlier = append(earlier, i-columns)
		}
	case Regular: // Not built a player at a time.
	}
	return earlier
}

func gridColumns(players int) int {
	return int(math.Ceil(math.Sqrt(float64(players))))
}

// makeRegular seats the players in a circle and joins each to its nearest
// neighbours and, for an odd degree, to the one opposite. It then shuffles the
// edges by swapping their ends, which keeps every degree and so cannot fail.
// The circle's own edges stay, and keep the graph connected.
func (a adjacency) makeRegular(degree int, source *rng.Source) {
	n := a.players
	var chords [][2]int
	for i := range n {
		for step := 1; step <= degree/2; step++ {
			a.toggle(i, (i+step)%n)
			if step > 1 {
				chords = append(chords, [2]int{i, (i + step) % n})
			}
		}
		if degree%2 == 1 && i < n/2 {
			a.toggle(i, i+n/2)
			chords = append(chords, [2]int{i, i + n/2})
		}
	}
	// A large graph is well mixed by fewer swaps for each edge.
	for range min(10*len(chords), 1<<19) {
		first := &chords[source.Below(len(chords))]
		second := &chords[source.Below(len(chords))]
		end := source.Below(2)
		p, q, r, s := first[0], first[1], second[end], second[1-end]
		if p == r || q == s || a.has(p, r) || a.has(q, s) || first == second {
			continue
		}
		a.toggle(p, q)
		a.toggle(r, s)
		a.toggle(p, r)
		a.toggle(q, s)
		*first, *second = [2]int{p, r}, [2]int{q, s}
	}
}
