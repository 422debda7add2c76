package kernel

import (
	"slices"
	"unsafe"

	"polyplay/solver/game"
)

// panelWidth is the most actions in a panel: as many sums as fit in registers.
const panelWidth = 16

// overreach is how many entries past the end of a row a load of four may read.
const overreach = 3

// worthACall is the number of entries that Go multiplies in the time of a call to the
// module, which passes through JavaScript.
const worthACall = 400

// Matrix is a game's payoff matrix A, laid out for multiplying.
type Matrix struct {
	// First says where each player begins in a vector, and where the last one ends.
	First []int

	panels []panel
	// firstPanel says where each player's panels begin, and where the last one's end.
	firstPanel []int
	entries    int
	// chosen, out and x are the module's arguments.
	chosen []panel
	out, x []float64
}

// panel gives the payoffs of a few neighbouring actions of one player. It has
// a row for each action of each opponent, so its sums need no reduction and no
// scatter, and an edge costs the same whether or not it is zero-sum.
type panel struct {
	first, width int
	// sources holds, for each row, where its action is in x, in bytes.
	sources []uint32
	entries []float64
}

// NewMatrix lays out g for vectors that list all players' actions in order.
func NewMatrix(g game.Game) *Matrix { return layOut(g, 1) }

// Payoffs returns what each action earns against a profile. To ask more than once, keep a Matrix.
func Payoffs(g game.Game, policy game.Profile) game.Profile {
	earned := make([]float64, g.Size())
	NewMatrix(g).Multiply(earned, slices.Concat(policy...))
	return g.Split(earned)
}

// layOut rounds each player's places in a vector up to a multiple. A place beyond its actions is ignored in x,
// and in A·x repeats the last action's payoff.
func layOut(g game.Game, multiple int) *Matrix {
	first, rows := make([]int, len(g.Actions)+1), make([]int, len(g.Actions))
	for i, count := range g.Actions {
		first[i+1] = first[i] + (count+multiple-1)/multiple*multiple
	}
	for _, e := range g.Edges {
		rows[e.From] += g.Actions[e.To]
		rows[e.To] += g.Actions[e.From]
	}
	m := &Matrix{First: first, firstPanel: make([]int, len(g.Actions)+1), panels: make([]panel, 0, len(g.Actions))}
	var sourceCount, entryCount int
	for i, count := range rows {
		places := first[i+1] - first[i]
		sourceCount += count * ((places + panelWidth - 1) / panelWidth)
		entryCount += count * places
	}
	m.entries = entryCount
	sources, entries := make([]uint32, sourceCount), make([]float64, entryCount+overreach)
	for i, count := range rows {
		for at := first[i]; at < first[i+1]; at += panelWidth {
			width := min(panelWidth, first[i+1]-at)
			m.panels = append(m.panels, panel{at, width, sources[:0:count], entries[: 0 : count*width]})
			sources, entries = sources[count:], entries[count*width:]
		}
		m.firstPanel[i+1] = len(m.panels)
	}
	for _, e := range g.Edges {
		m.add(e.From, first[e.To], e.Payoff, false)
		if e.Reverse != nil {
			m.add(e.To, first[e.From], e.Reverse, false)
		} else {
			m.add(e.To, first[e.From], e.Payoff, true)
		}
	}
	return m
}

// add appends the rows for one opponent, whose actions begin at source. If
// opposed, the payoff is that opponent's, and the player earns its negative.
func (m *Matrix) add(player, source int, payoff game.Matrix, opposed bool) {
	own, others := len(payoff), len(payoff[0])
	if opposed {
		own, others = others, own
	}
	panels := m.panelsOf(player)
	for i := range panels {
		p := &panels[i]
		for other := range others {
			p.sources = append(p.sources, uint32(8*(source+other)))
			for k := range p.width {
				if action := min(i*panelWidth+k, own-1); opposed {
					p.entries = append(p.entries, -payoff[other][action])
				} else {
					p.entries = append(p.entries, payoff[action][other])
				}
			}
		}
	}
}

func (m *Matrix) panelsOf(player int) []panel {
	return m.panels[m.firstPanel[player]:m.firstPanel[player+1]]
}

// Multiply sets out to A·x. The two must not overlap.
func (m *Matrix) Multiply(out, x []float64) { m.multiplyPanels(m.panels, m.entries, out, x) }

// MultiplyFor is Multiply for one player's places in out, and leaves the rest as they are.
func (m *Matrix) MultiplyFor(player int, out, x []float64) {
	panels := m.panelsOf(player)
	m.multiplyPanels(panels, len(panels)*len(panels[0].entries), out, x)
}

// multiplyPanels takes some panels, which hold about so many entries.
func (m *Matrix) multiplyPanels(panels []panel, entries int, out, x []float64) {
	if len(panels) == 0 {
		return
	}
	// The vector code checks no bounds, so these slices do.
	last := &m.panels[len(m.panels)-1]
	out, x = out[:last.first+last.width], x[:last.first+last.width]
	switch {
	case run != nil && entries >= worthACall:
		m.chosen, m.out, m.x = panels, out, x
		call(multiplyTask, unsafe.Pointer(m))
	case useAVX:
		var sums [panelWidth]float64
		for i := range panels {
			p := &panels[i]
			multiplyAVX(p, &sums, &x[0])
			copy(out[p.first:], sums[:p.width])
		}
	default:
		for i := range panels {
			panels[i].multiply(out, x)
		}
	}
}

// multiply takes the panel's columns in strips, whose sums stay in registers.
func (p *panel) multiply(out, x []float64) {
	out = out[p.first : p.first+p.width]
	for column := 0; column < p.width; {
		switch left := p.width - column; {
		case left >= 10 && left != 12:
			p.sumTen((*[10]float64)(out[column:]), x, column)
			column += 10
		case left >= 6:
			p.sumSix((*[6]float64)(out[column:]), x, column)
			column += 6
		case left >= 2:
			p.sumTwo((*[2]float64)(out[column:]), x, column)
			column += 2
		default:
			out[column] = 0
			for row, source := range p.sources {
				out[column] += x[source/8] * p.entries[row*p.width+column]
			}
			column++
		}
	}
}

func (p *panel) sumTen(out *[10]float64, x []float64, at int) {
	var s0, s1, s2, s3, s4, s5, s6, s7, s8, s9 float64
	for _, source := range p.sources {
		weight, a := x[source/8], (*[10]float64)(p.entries[at:at+10])
		s0, s1, s2, s3, s4 = s0+weight*a[0], s1+weight*a[1], s2+weight*a[2], s3+weight*a[3], s4+weight*a[4]
		s5, s6, s7, s8, s9 = s5+weight*a[5], s6+weight*a[6], s7+weight*a[7], s8+weight*a[8], s9+weight*a[9]
		at += p.width
	}
	out[0], out[1], out[2], out[3], out[4] = s0, s1, s2, s3, s4
	out[5], out[6], out[7], out[8], out[9] = s5, s6, s7, s8, s9
}

func (p *panel) sumSix(out *[6]float64, x []float64, at int) {
	var s0, s1, s2, s3, s4, s5 float64
	for _, source := range p.sources {
		weight, a := x[source/8], (*[6]float64)(p.entries[at:at+6])
		s0, s1, s2 = s0+weight*a[0], s1+weight*a[1], s2+weight*a[2]
		s3, s4, s5 = s3+weight*a[3], s4+weight*a[4], s5+weight*a[5]
		at += p.width
	}
	out[0], out[1], out[2], out[3], out[4], out[5] = s0, s1, s2, s3, s4, s5
}

func (p *panel) sumTwo(out *[2]float64, x []float64, at int) {
	var s0, s1 float64
	for _, source := range p.sources {
		weight, a := x[source/8], (*[2]float64)(p.entries[at:at+2])
		s0, s1 = s0+weight*a[0], s1+weight*a[1]
		at += p.width
	}
	out[0], out[1] = s0, s1
}
