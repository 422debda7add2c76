package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"polyplay/solver/format"
	"polyplay/solver/scenario"
)

// input is the part of a command line that says what to read, and how.
type input struct {
	flags   *flag.FlagSet
	options format.Options
	// changes holds what the flags do to the scenario, in order.
	changes []func(*scenario.Scenario)
}

func newInput(command string) *input {
	in := &input{flags: flag.NewFlagSet(command, flag.ContinueOnError)}
	in.flags.SetOutput(io.Discard)
	return in
}

// number declares a flag that takes a number, written as in a payoff table.
func (in *input) number(name string, set func(*scenario.Scenario, float64)) {
	in.flags.Func(name, "", func(typed string) error {
		value, err := scenario.ParseNumber(typed)
		in.changes = append(in.changes, func(s *scenario.Scenario) { set(s, value) })
		return err
	})
}

func (in *input) allowTau() {
	in.number("tau", func(s *scenario.Scenario, tau float64) { s.Learning.Tau = tau })
}

func (in *input) allowEta() {
	in.flags.Func("eta", "", func(typed string) (err error) {
		rate := scenario.Rate{Choice: scenario.RateChoice(typed)}
		if rate.Choice != scenario.Auto && rate.Choice != scenario.Proven {
			rate.Choice = scenario.Given
			rate.Value, err = scenario.ParseNumber(typed)
		}
		in.changes = append(in.changes, func(s *scenario.Scenario) { s.Learning.Eta = rate })
		return err
	})
}

// parse reads the flags, wherever they stand, and returns the other
// arguments, of which there must be one for each name.
func (in *input) parse(args []string, names ...string) ([]string, error) {
	var files []string
	for len(args) > 0 {
		if err := in.flags.Parse(args); errors.Is(err, flag.ErrHelp) {
			return nil, err
		} else if err != nil {
			return nil, usageError(err.Error())
		}
		if args = in.flags.Args(); len(args) > 0 {
			files, args = append(files, args[0]), args[1:]
		}
	}
	if len(files) != len(names) {
		return nil, usageError(fmt.Sprintf("the form is: polyplay %s %s", in.flags.Name(), strings.Join(names, " ")))
	}
	return files, nil
}

// read parses a command line that names one file, and opens it.
func (in *input) read(args []string) (s scenario.Scenario, path string, err error) {
	in.allowTableOptions()
	files, err := in.parse(args, "FILE")
	if err != nil {
		return s, "", err
	}
	s, err = in.open(files[0])
	return s, files[0], in.withAnswers(err)
}

// open reads a file and applies the flags to it.
func (in *input) open(path string) (scenario.Scenario, error) {
	data, err := readLimited(path)
	if err != nil {
		return scenario.Scenario{}, fileError(path, err)
	}
	s, err := format.Open(path, data, in.options)
	if err != nil {
		return scenario.Scenario{}, fileError(path, err)
	}
	for _, change := range in.changes {
		change(&s)
	}
	return s, s.Validate()
}

// readLimited reads just enough of an oversized file for it to be refused.
func readLimited(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(io.LimitReader(file, scenario.MaxFileBytes+1))
}

// fileError names the file once, and not the system call.
func fileError(path string, err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	return fmt.Errorf("%s: %w", path, err)
}

// writeOutput writes a file, unless that would destroy the one that was read.
func writeOutput(path string, data []byte, source string) error {
	read, readErr := os.Stat(source)
	existing, existingErr := os.Stat(path)
	if readErr == nil && existingErr == nil && os.SameFile(read, existing) {
		return fileError(path, errors.New("this is the input file; choose another name for the output"))
	}
	if err := replaceFile(path, data); err != nil {
		return fileError(path, err)
	}
	return nil
}
