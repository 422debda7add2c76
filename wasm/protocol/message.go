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
	Body     json.RawMessage    `json:",omitempty"`
	Error    string             `json:",omitempty"`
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
	m.Body, err = json.Marshal(&body)
	return err
}

// Body is the inverse of SetBody.
func Body[T any](m Message) (body T, err error) {
	if c, ok := any(&body).(carrier); ok {
		for i, array := range c.arrays() {
			*array = m.arrays[i]
		}
	}
	err = json.Unmarshal(m.Body, &body)
	return body, err
}

// Encode returns the message as bytes: the length of its JSON, the JSON, and
// each array after its length. A scenario's edges are the last array.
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
	size := 4 + len(header)
	for _, array := range m.arrays {
		size += 4 + 8*len(array)
	}
	data := append(binary.LittleEndian.AppendUint32(make([]byte, 0, size), uint32(len(header))), header...)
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
	end := 4 + int(binary.LittleEndian.Uint32(data))
	if err := json.Unmarshal(data[4:end], &m); err != nil {
		return m, fmt.Errorf("decoding a message: %w", err)
	}
	for data = data[end:]; len(data) > 0; {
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
