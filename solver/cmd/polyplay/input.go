package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"

	"polyplay/solver/format"
	"polyplay/solver/scenario"
)

// standardInput stands in place of a file's name.
const standardInput = "-"

// input is the part of a command line that says what to read, and how.
type input struct {
	flags   *flag.FlagSet
	options format.Options
	// each is the table for a network's edges.
	each   string
	asJSON bool
	// sources are the files that have been read, which no output may replace.
	sources           []fs.FileInfo
	usedStandardInput bool
	// understood says what a table or a network was taken for.
	understood string
	// changes holds what the flags do to the scenario, in order.
	changes []func(*scenario.Scenario)
	typed   typedRule
	axes    []axis
}

func newInput(command string) *input {
	in := &input{flags: flag.NewFlagSet(command, flag.ContinueOnError)}
	in.flags.SetOutput(io.Discard)
	return in
}

// allow declares a flag for each of the named settings.
func (in *input) allow(names ...string) {
	for _, name := range names {
		in.flags.Func(name, "", func(typed string) error {
			v, err := settings[name](typed)
			in.changes = append(in.changes, v.apply)
			return err
		})
	}
}

// allowRunSettings declares the flags of a command that is about runs.
func (in *input) allowRunSettings() {
	in.allow("rule", "tau", "eta", "delay", "seed", "rounds")
	in.allowFormula()
}

func (in *input) allowJSON() { in.flags.BoolVar(&in.asJSON, "json", false, "") }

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
		return nil, usageError("the form is: polyplay " + strings.Join(slices.Insert(names, 0, in.flags.Name()), " "))
	}
	return files, nil
}

// read parses a command line, opens the first of its files and applies the flags to it. It also returns the last.
func (in *input) read(args []string, names ...string) (s scenario.Scenario, last string, err error) {
	in.allowTableOptions()
	files, err := in.parse(args, names...)
	if err != nil {
		return s, "", err
	}
	open := in.openGame
	if in.each != "" {
		open = in.openNetwork
	}
	if s, err = open(files[0]); err == nil {
		err = in.loadFormula(&s)
	}
	if err != nil {
		return s, "", err
	}
	for _, change := range in.changes {
		change(&s)
	}
	return s, files[len(files)-1], cmp.Or(in.typed.checkNames(s), s.Validate())
}

// readFile hands a file to a reader, and names the file in any error. Of an oversized one it reads just enough for it
// to be refused.
func (in *input) readFile(path string, read func(data []byte) error) (err error) {
	file := os.Stdin
	switch {
	case path != standardInput:
		if file, err = os.Open(path); err != nil {
			return fileError(path, err)
		}
		defer file.Close()
	case in.usedStandardInput:
		return usageError("only one file can be standard input")
	default:
		in.usedStandardInput = true
	}
	if info, err := file.Stat(); err == nil {
		in.sources = append(in.sources, info)
	}
	data, err := io.ReadAll(io.LimitReader(file, scenario.MaxFileBytes+1))
	if err == nil {
		err = read(data)
	}
	if err != nil {
		return withAnswers(fileError(path, err))
	}
	return nil
}

// fileError names the file once, and not the system call.
func fileError(path string, err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	if path == standardInput {
		path = "standard input"
	}
	return fmt.Errorf("%s: %w", path, err)
}
