package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"polyplay/solver/format"
	"polyplay/solver/scenario"
)

func (in *input) readGame(path string) (f format.File, err error) {
	err = in.readFile(path, func(data []byte) (err error) {
		f, err = format.Read(path, data, in.options)
		return err
	})
	return f, err
}

func (in *input) openGame(path string) (scenario.Scenario, error) {
	f, err := in.readGame(path)
	if errors.Is(err, format.ErrNetwork) {
		return f.Scenario, fmt.Errorf("%w; name the game for its edges with -each TABLE", err)
	}
	if err == nil && f.Grid != nil {
		if in.understood = f.Reading.Describe() + "."; f.MayBeNetwork {
			in.understood += " If it is a network, name the game for its edges with -each TABLE."
		}
	}
	return f.Scenario, err
}

// openNetwork puts the table of -each on every edge of a network.
func (in *input) openNetwork(path string) (s scenario.Scenario, err error) {
	var network format.Network
	err = in.readFile(path, func(data []byte) (err error) {
		network, err = format.ReadNetwork(data, in.options)
		return err
	})
	if err != nil {
		return s, err
	}
	f, err := in.readGame(in.each)
	if err != nil {
		return s, err
	}
	if f.Grid == nil {
		if f.Reading.Table, err = format.TableOf(f.Scenario); err != nil {
			return s, fileError(in.each, fmt.Errorf("an edge needs a game of two players, and this has %d",
				len(f.Scenario.Players)))
		}
	}
	read := network.Describe() + ", and for each edge " + f.Reading.Describe() + "."
	in.understood = strings.Join(append([]string{read}, network.Notes...), " ")
	return network.Scenario(f.Reading.Table)
}

// printAfterReading prints a command's output behind what it read: as a first line, or as a first field of the JSON.
func (in *input) printAfterReading(w io.Writer, output []byte) error {
	var head bytes.Buffer
	switch {
	case in.understood == "":
	case in.asJSON:
		if err := printJSON(&head, map[string]string{"read": in.understood}); err != nil {
			return err
		}
		head.Truncate(head.Len() - len("}\n"))
		output[0] = ','
	default:
		fmt.Fprintln(&head, "Read", printable(in.understood))
	}
	_, err := w.Write(append(head.Bytes(), output...))
	return err
}
