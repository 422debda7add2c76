package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"polyplay/solver/format"
	"polyplay/solver/scenario"
)

// readFile reads a file that holds a game.
func (in *input) readFile(path string) (format.File, error) {
	data, err := readLimited(path)
	if err != nil {
		return format.File{}, fileError(path, err)
	}
	f, err := format.Read(path, data, in.options)
	if err != nil {
		return f, withAnswers(fileError(path, err))
	}
	return f, nil
}

func (in *input) openGame(path string) (scenario.Scenario, error) {
	f, err := in.readFile(path)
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
	if err := in.checkEach(path); err != nil {
		return s, err
	}
	data, err := readLimited(path)
	if err != nil {
		return s, fileError(path, err)
	}
	network, err := format.ReadNetwork(data, in.options)
	if err != nil {
		return s, withAnswers(fileError(path, err))
	}
	f, err := in.readFile(in.each)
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

// checkEach refuses a table that is also the network's input, or that the command would write over.
func (in *input) checkEach(network string) error {
	if network == standardInput && in.each == standardInput {
		return usageError("only one of FILE and -each can be standard input")
	}
	outputs := slices.Clone(in.files[1:])
	if csv := in.flags.Lookup("csv"); csv != nil {
		outputs = append(outputs, csv.Value.String())
	}
	table, _ := os.Stat(in.each)
	for _, out := range outputs {
		if existing, err := os.Stat(out); err == nil && table != nil && os.SameFile(table, existing) {
			return fileError(out, errors.New("this is the table of -each; choose another name for the output"))
		}
	}
	return nil
}

// printAfterReading prints a command's output behind what it read: as a first line, or as a first field of the JSON.
func (in *input) printAfterReading(w io.Writer, output []byte) error {
	var head bytes.Buffer
	switch asJSON := in.flags.Lookup("json"); {
	case in.understood == "":
	case asJSON != nil && asJSON.Value.String() == "true":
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
