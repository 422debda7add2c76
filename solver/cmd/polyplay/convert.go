package main

import (
	"fmt"
	"io"

	"polyplay/solver/format"
)

// convert writes a game in the format that OUT's extension picks.
func convert(in *input, args []string, stdout io.Writer) error {
	s, out, err := in.read(args, "IN", "OUT")
	if err != nil {
		return err
	}
	data, err := format.Save(out, s)
	if err != nil {
		return fileError(out, err)
	}
	if err := in.writeOutput(out, data); err != nil {
		return err
	}
	_, err = fmt.Fprintln(stdout, "Wrote", printable(out))
	return err
}
