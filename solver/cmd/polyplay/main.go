// Polyplay runs, solves, checks and converts polymatrix games with the same
// solver as the web page. Run it with -help for a summary.
package main

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
)

const usage = `Usage:
  polyplay run FILE [-tau X] [-eta X] [-rounds N] [-csv OUT] [-json]
  polyplay solve FILE [-tau X | -nash | -all | -pure] [-json]
  polyplay check FILE [-tau X] [-eta X] [-json]
  polyplay convert IN OUT

FILE is a scenario, an .nfg or .gam game, or a table of payoffs.
Flags may stand before or after it.

  -tau X      the temperature τ
  -eta X      the common learning rate η: a number, auto or proven
  -rounds N   how many rounds to play
  -csv OUT    also write the course of the run to a CSV file
  -nash       find a Nash equilibrium instead of the QRE
  -all        list the Nash equilibria: with two players every extreme one, exactly
  -pure       list the pure Nash equilibria
  -json       print one JSON object instead of text

A table that reads two ways is refused until one of these settles it:

  -comma decimal|thousands|pair|cell   what a comma between digits means
  -headers none|top|left|both          where the names of actions are
  -blocks joined|players               what two equal blocks of rows are
`

// Exit statuses.
const (
	badInput = 1
	badUsage = 2
)

// usageError is a mistake in the command line itself.
type usageError string

func (e usageError) Error() string { return string(e) + "; see polyplay -help" }

func main() { os.Exit(execute(context.Background(), os.Args[1:], os.Stdout, os.Stderr)) }

// execute runs a command line and returns its exit status. A command that
// fails prints nothing but one line on stderr.
func execute(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	var output bytes.Buffer
	err := dispatch(ctx, args, &output)
	if errors.Is(err, flag.ErrHelp) {
		_, err = io.WriteString(stdout, usage)
	} else if err == nil {
		_, err = output.WriteTo(stdout)
	}
	if err == nil {
		return 0
	}
	fmt.Fprintln(stderr, "polyplay:", printable(err.Error()))
	if _, ok := errors.AsType[usageError](err); ok {
		return badUsage
	}
	return badInput
}

func dispatch(ctx context.Context, args []string, stdout io.Writer) error {
	if len(args) == 0 {
		return usageError("name a command: run, solve, check or convert")
	}
	switch name, rest := args[0], args[1:]; name {
	case "run":
		return run(ctx, rest, stdout)
	case "solve":
		return solve(ctx, rest, stdout)
	case "check":
		return check(ctx, rest, stdout)
	case "convert":
		return convert(rest, stdout)
	case "help", "-h", "-help", "--help":
		return flag.ErrHelp
	default:
		return usageError(fmt.Sprintf("%q is not a command; use run, solve, check or convert", name))
	}
}
