// Package protocol defines what the page asks of a worker, and how it is sent.
// Page and worker are one binary, so nothing here is promised to anyone else.
package protocol

import (
	"encoding/binary"
	"encoding/json"
	"fmt"
	"math"

	"polyplay/solver/game"
	"polyplay/solver/scenario"
)

// Message is a request, or the one reply to the request with the same ID.
type Message struct {
	ID     int
	Method string `json:",omitempty"`
	// Scenario is what the request is about.
	Scenario *scenario.Scenario `json:",omitempty"`
	Error    string             `json:",omitempty"`
	// Progress, if above 0, is the part of the request that is done. The reply is then still to come.
	Progress float64 `json:",omitempty"`
	// body is JSON too, but stands apart so that it is not scanned with the rest as well.
	body []byte
	// arrays follow the JSON as raw bytes, which are exact, quick and can hold NaN.
	arrays [][]float64
}

// carrier is a body with arrays that travel outside its JSON.
type carrier interface{ arrays() []*[]float64 }

// SetBody puts a request's arguments or a reply's answer into a message.
func SetBody[T any](m *Message, body T) (err error) {
	if c, ok := any(&body).(carrier); ok {
		for _, array := range c.arrays() {
			m.arrays = append(m.arrays, *array)
		}
	}
	m.body, err = json.Marshal(&body)
	return err
}

// Body is the inverse of SetBody.
func Body[T any](m Message) (body T, err error) {
	if err := json.Unmarshal(m.body, &body); err != nil {
		return body, err
	}
	if c, ok := any(&body).(carrier); ok {
		for i, array := range c.arrays() {
			*array = m.arrays[i]
		}
	}
	return body, nil
}

// Encode returns the message as bytes: its JSON, its body and each array, all
// after their lengths. A scenario's edges are the last array.
func (m Message) Encode() ([]byte, error) {
	if m.Scenario != nil {
		bare := *m.Scenario
		m.arrays = append(m.arrays, flatten(bare.Edges))
		bare.Edges, m.Scenario = nil, &bare
	}
	header, err := json.Marshal(m)
	if err != nil {
		return nil, fmt.Errorf("encoding a message: %w", err)
	}
	size := 8 + len(header) + len(m.body)
	for _, array := range m.arrays {
		size += 4 + 8*len(array)
	}
	data := make([]byte, 0, size)
	for _, text := range [...][]byte{header, m.body} {
		data = append(binary.LittleEndian.AppendUint32(data, uint32(len(text))), text...)
	}
	for _, array := range m.arrays {
		data = binary.LittleEndian.AppendUint32(data, uint32(len(array)))
		for _, number := range array {
			data = binary.LittleEndian.AppendUint64(data, math.Float64bits(number))
		}
	}
	return data, nil
}

// Decode is the inverse of Encode.
func Decode(data []byte) (Message, error) {
	var m Message
	text := func() (next []byte) {
		end := 4 + int(binary.LittleEndian.Uint32(data))
		next, data = data[4:end], data[end:]
		return next
	}
	if err := json.Unmarshal(text(), &m); err != nil {
		return m, fmt.Errorf("decoding a message: %w", err)
	}
	for m.body = text(); len(data) > 0; {
		array := make([]float64, binary.LittleEndian.Uint32(data))
		for i := range array {
			array[i] = math.Float64frombits(binary.LittleEndian.Uint64(data[4+8*i:]))
		}
		m.arrays, data = append(m.arrays, array), data[4+8*len(array):]
	}
	if m.Scenario != nil {
		m.Scenario.Edges = unflatten(m.arrays[len(m.arrays)-1], m.Scenario.Players)
	}
	return m, nil
}

// flatten lists each edge's ends, the number of rows in its reverse payoff, and its entries.
func flatten(edges []game.Edge) []float64 {
	size := 0
	for _, e := range edges {
		size += 3 + len(e.Payoff)*(len(e.Payoff[0])+len(e.Reverse))
	}
	flat := make([]float64, 0, size)
	for _, e := range edges {
		flat = append(flat, float64(e.From), float64(e.To), float64(len(e.Reverse)))
		for _, matrix := range [...]game.Matrix{e.Payoff, e.Reverse} {
			for _, row := range matrix {
				flat = append(flat, row...)
			}
		}
	}
	return flat
}

func unflatten(flat []float64, players []scenario.Player) []game.Edge {
	matrix := func(rows, columns int) game.Matrix {
		m := make(game.Matrix, rows)
		for r := range m {
			m[r], flat = flat[:columns:columns], flat[columns:]
		}
		return m
	}
	var edges []game.Edge
	for len(flat) > 0 {
		e, reverseRows := game.Edge{From: int(flat[0]), To: int(flat[1])}, int(flat[2])
		flat = flat[3:]
		e.Payoff = matrix(len(players[e.From].Actions), len(players[e.To].Actions))
		if reverseRows > 0 {
			e.Reverse = matrix(reverseRows, len(e.Payoff))
		}
		edges = append(edges, e)
	}
	return edges
}
