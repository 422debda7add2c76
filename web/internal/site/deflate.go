package site

import (
	"io"
	"math"
	"math/bits"
	"slices"

	"github.com/andybalholm/brotli/flate"
	"github.com/andybalholm/brotli/matchfinder"
)

// Limits of the DEFLATE format (RFC 1951).
const (
	window   = 1 << 15
	minMatch = 3
	maxMatch = 258
)

// Effort, set so that the program takes some seconds.
const (
	blockSize     = 1 << 15
	maxCandidates = 512
	pricingPasses = 6
)

// newTightGzipWriter writes ordinary gzip, more slowly and tightly than compress/gzip can.
// It matters because Chromium unpacks nothing better.
func newTightGzipWriter(w io.Writer) io.WriteCloser {
	return &matchfinder.Writer{Dest: w, MatchFinder: &cheapestMatches{}, Encoder: flate.NewGZIPEncoder(), BlockSize: blockSize}
}

// cheapestMatches uses the method of Zopfli: find the sequence of literals and matches that
// costs the fewest bits, price each symbol by how often that sequence uses it, and repeat.
type cheapestMatches struct {
	data     []byte
	previous []int32 // For each position, the last earlier one with the same three bytes, or -1.
	latest   map[[minMatch]byte]int32
}

// A step covers length bytes: a literal if distance is 0, and otherwise a match.
type step struct{ length, distance int }

func (c *cheapestMatches) Reset() { *c = cheapestMatches{} }

func (c *cheapestMatches) FindMatches(dst []matchfinder.Match, block []byte) []matchfinder.Match {
	start := len(c.data)
	c.extend(block)
	candidates := make([][]step, len(block))
	for i := range block {
		candidates[i] = c.matchesAt(start + i)
	}
	var path []step
	for range pricingPasses {
		path = cheapestPath(block, candidates, pricesOf(block, path))
	}
	literals := 0
	for _, s := range path {
		if s.distance == 0 {
			literals++
			continue
		}
		dst = append(dst, matchfinder.Match{Unmatched: literals, Length: s.length, Distance: s.distance})
		literals = 0
	}
	if literals > 0 {
		dst = append(dst, matchfinder.Match{Unmatched: literals})
	}
	return dst
}

func (c *cheapestMatches) extend(block []byte) {
	if c.latest == nil {
		c.latest = map[[minMatch]byte]int32{}
	}
	c.data = append(c.data, block...)
	for at := len(c.previous); at+minMatch <= len(c.data); at++ {
		key := [minMatch]byte(c.data[at:])
		last, seen := c.latest[key]
		if !seen {
			last = -1
		}
		c.previous, c.latest[key] = append(c.previous, last), int32(at)
	}
}

// matchesAt lists the matches at a position that are longer than any nearer one.
func (c *cheapestMatches) matchesAt(at int) (matches []step) {
	if at >= len(c.previous) {
		return nil
	}
	ahead := c.data[at:min(at+maxMatch, len(c.data))]
	longest, from := minMatch-1, at
	for range maxCandidates {
		from = int(c.previous[from])
		if from < 0 || at-from > window || longest == len(ahead) {
			break
		}
		if c.data[from+longest] != ahead[longest] {
			continue
		}
		length := minMatch
		for length < len(ahead) && c.data[from+length] == ahead[length] {
			length++
		}
		if length > longest {
			longest, matches = length, append(matches, step{length, at - from})
		}
	}
	return matches
}

func cheapestPath(block []byte, candidates [][]step, p *prices) (path []step) {
	cost := slices.Repeat([]float64{math.Inf(1)}, len(block)+1)
	arrival := make([]step, len(block)+1)
	cost[0] = 0
	try := func(from int, s step, price float64) {
		if to := from + s.length; cost[from]+price < cost[to] {
			cost[to], arrival[to] = cost[from]+price, s
		}
	}
	for at, literal := range block {
		try(at, step{length: 1}, p.literal[literal])
		length := minMatch
		for _, match := range candidates[at] {
			symbol, extra := distanceSymbol(match.distance)
			for price := p.distance[symbol] + float64(extra); length <= match.length; length++ {
				try(at, step{length, match.distance}, price+p.length[length])
			}
		}
	}
	for at := len(block); at > 0; at -= arrival[at].length {
		path = append(path, arrival[at])
	}
	slices.Reverse(path)
	return path
}

// prices are in bits. Those of lengths include their extra bits; those of distances are by symbol.
type prices struct {
	literal, distance []float64
	length            [maxMatch + 1]float64
}

// pricesOf estimates the Huffman codes that a path would get. With no path, all symbols cost the same.
func pricesOf(block []byte, path []step) *prices {
	symbols, distances := make([]float64, 286), make([]float64, 30)
	at := 0
	for _, s := range path {
		if s.distance == 0 {
			symbols[block[at]]++
		} else {
			length, _ := lengthSymbol(s.length)
			distance, _ := distanceSymbol(s.distance)
			symbols[length]++
			distances[distance]++
		}
		at += s.length
	}
	p := &prices{literal: codeLengths(symbols), distance: codeLengths(distances)}
	for length := minMatch; length <= maxMatch; length++ {
		symbol, extra := lengthSymbol(length)
		p.length[length] = p.literal[symbol] + float64(extra)
	}
	return p
}

func codeLengths(counts []float64) []float64 {
	const unseen = 0.5 // Keeps an unused symbol affordable.
	total := 0.0
	for _, count := range counts {
		total += count + unseen
	}
	lengths := make([]float64, len(counts))
	for i, count := range counts {
		lengths[i] = math.Log2(total / (count + unseen))
	}
	return lengths
}

// lengthSymbol and distanceSymbol give the symbols and extra bits of RFC 1951, section 3.2.5.
func lengthSymbol(length int) (symbol, extra int) {
	if length == maxMatch {
		return 285, 0
	}
	extra = max(0, bits.Len(uint(length-minMatch))-3)
	return 257 + 4*extra + (length-minMatch)>>extra, extra
}

func distanceSymbol(distance int) (symbol, extra int) {
	extra = max(0, bits.Len(uint(distance-1))-2)
	return 2*extra + (distance-1)>>extra, extra
}
