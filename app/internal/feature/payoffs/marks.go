package payoffs

import (
	"math"
	"slices"
	"strconv"

	"polyplay/app/internal/document/edit"
	"polyplay/app/internal/play/workers"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/words"
	"polyplay/solver/game"
	"polyplay/wasm/protocol"
)

// tints is the number of shades on each side of zero in the stylesheet.
const tints = 4

// marks is what a table shows besides its numbers.
type marks struct {
	row, column playerMarks
	// largest is the payoff with the deepest tint. Only a zero-sum table is tinted, and in any other this is 0.
	largest float64
	dense   bool
}

// playerMarks is one player's part of the marks.
type playerMarks struct {
	// payoff has a row for each of the player's own actions.
	payoff game.Matrix
	// best holds the most that the player can earn against each opposing action, or is nil if that is not shown.
	best []float64
	// crossedOut lists the actions that are dominated, at once or after others have gone.
	crossedOut []int
	// chosen is the player's strategy in the chosen equilibrium, or nil.
	chosen []float64
}

func (ed *Editor) marks() marks {
	s, edge := ed.Session, ed.edge()
	m := marks{row: playerMarks{payoff: edge.Payoff}, column: playerMarks{payoff: edge.ReversePayoff()}}
	m.dense = ed.size().column > mostRoomy
	if edge.Reverse == nil {
		m.largest = edge.Payoff.Norm()
	}
	// The marks would give away the answer to a lesson's question, and say nothing of a blank table.
	if s.Held || s.View().Unmarked || edit.IsBlank(edge) && s.Chosen() == nil {
		return m
	}
	m.row.best, m.column.best = bestPayoffs(m.row.payoff), bestPayoffs(m.column.payoff)
	structure := workers.Ask(s.Pool, protocol.Structure, s.GameOnly(), protocol.None{}).Value
	if structure != nil {
		m.row.crossedOut, m.column.crossedOut = structure.Dominated[edge.From], structure.Dominated[edge.To]
	}
	chosen := s.Chosen()
	if chosen != nil {
		m.row.chosen, m.column.chosen = chosen.Policy[edge.From], chosen.Policy[edge.To]
	}
	return m
}

// bestPayoffs returns the largest payoff in each column.
func bestPayoffs(payoff game.Matrix) []float64 {
	best := slices.Clone(payoff[0])
	for _, row := range payoff {
		for column, value := range row {
			best[column] = max(best[column], value)
		}
	}
	return best
}

func (m playerMarks) isBest(own, opposing int) bool {
	return m.best != nil && m.payoff[own][opposing] == m.best[opposing]
}

func (m playerMarks) dominated(action int) bool { return slices.Contains(m.crossedOut, action) }

func (m playerMarks) played(action int) bool { return m.chosen != nil && m.chosen[action] > 0 }

// cell lays a cell's box over its two payoffs. The box's own text shows only while it is being edited.
func (m marks) cell(at cell, box *ui.Node) *ui.Node {
	payoffs := ui.El("span.pair", m.number(m.row, at.row, at.column), m.number(m.column, at.column, at.row))
	rowBest, columnBest := m.row.isBest(at.row, at.column), m.column.isBest(at.column, at.row)
	switch {
	case rowBest && columnBest:
		box.Attr("aria-description", "A best response for both players")
	case rowBest:
		box.Attr("aria-description", "A best response for the row player")
	case columnBest:
		box.Attr("aria-description", "A best response for the column player")
	}
	return ui.El("td.outcome", payoffs.Attr("aria-hidden", "true"), box).
		Attr("data-tint", strconv.Itoa(m.tint(at))).
		Flag("data-dominated", m.row.dominated(at.row) || m.column.dominated(at.column)).
		Flag("data-chosen", m.row.played(at.row) && m.column.played(at.column))
}

func (m marks) number(player playerMarks, own, opposing int) *ui.Node {
	room := payoffDigits
	if m.dense {
		room = 3
	}
	return ui.El("span").Text(words.Brief(player.payoff[own][opposing], room)).
		Flag("data-best", player.isBest(own, opposing))
}

func (m marks) tint(at cell) int {
	if m.largest == 0 {
		return 0
	}
	value := m.row.payoff[at.row][at.column]
	return int(math.Copysign(math.Ceil(tints*math.Abs(value)/m.largest), value))
}

// key explains the marks that the table has.
func (m marks) key(players int) string {
	switch {
	case m.row.best == nil:
		return ""
	// In a network, a second line that came and went with each answer would move the table.
	case players == 2 && len(m.row.crossedOut)+len(m.column.crossedOut) > 0:
		return " Best responses are underlined. Dominated actions are crossed out, one after another."
	}
	return " Best responses are underlined."
}
