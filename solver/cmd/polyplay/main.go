// Polyplay runs, solves, sweeps, plots and converts polymatrix games with the same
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
	"strings"

	"polyplay/solver/learn"
)

var usage = `Usage:
  polyplay run FILE [SETTINGS] [-csv OUT] [-json]
  polyplay solve FILE [-tau X | -nash | -all | -pure] [-json]
  polyplay check FILE [SETTINGS] [-json]
  polyplay sweep FILE [SETTINGS] -over NAME=VALUES... [-points N] -csv OUT
  polyplay plot FILE OUT [SETTINGS] [-over NAME=VALUES...] [-measure NAME] [-width W]
  polyplay convert IN OUT
  polyplay version [-json]

FILE is a scenario, an .nfg or .gam game, or a table of payoffs, or - for
standard input. Flags may stand before or after it. SETTINGS override its own:

  -rule NAME  the common rule, from the list below
  -formula F  the rule custom, whose lines are in the file F
  -set P=X    a parameter of the formula, as in beta=0.5
  -tau X      the temperature τ
  -eta X      the common learning rate η: a number, auto or proven
  -delay D    the common delay: none, fixed:N, uniform:N, permuted:N,
              adversarial:N, poisson:MEAN or script:N,N,...
  -seed N     the seed of the delays and of sampled feedback
  -rounds N   how many rounds to play

  -csv OUT    write the course of the runs to a CSV file
  -over S=V   sweep a setting: seed=1..100, eta=0.01,0.02 or delay=fixed:0..20;
              also etaBar, order, feedback, a parameter, and game.seed for a random
              game. Several make a grid. In a plot, seeds give a mean and a band
  -points N   how many rounds of each swept run to write (100)
  -measure M  what to plot as .pdf, .svg, .png or .tex: kl, qreGap, neGap or regret
  -width W    the width of a plot, in cm, mm, in or pt (8cm)
  -nash       find a Nash equilibrium instead of the QRE
  -all        list the Nash equilibria: with two players every extreme one, exactly
  -pure       list the pure Nash equilibria
  -json       print one JSON object instead of text
  -each TABLE FILE is a network, and this two-player game goes on every edge

A table or network that reads two ways is refused until one of these settles it:

  -comma decimal|thousands|pair|cell   what a comma between digits means
  -headers none|top|left|both          where the names of actions are
  -blocks joined|players               what two equal blocks of numbers are
  -yes TOPIC, -no TOPIC                any other question, which names its topic

The rules:

` + ruleList()

func ruleList() (list string) {
	for _, rule := range learn.Rules() {
		list += fmt.Sprintf("  %-11s %s\n", rule, rule.Info().Name)
	}
	return list
}

const commands = "run, solve, check, sweep, plot, convert or version"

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
	err := dispatch(ctx, args, stdout)
	if errors.Is(err, flag.ErrHelp) {
		_, err = io.WriteString(stdout, usage)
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

func dispatch(ctx context.Context, args []string, stdout io.Writer) (err error) {
	if len(args) == 0 {
		return usageError("name a command: " + commands)
	}
	in, rest := newInput(strings.TrimLeft(args[0], "-")), args[1:]
	var output bytes.Buffer
	switch args[0] {
	case "run":
		err = run(ctx, in, rest, &output)
	case "solve":
		err = solve(ctx, in, rest, &output)
	case "check":
		err = check(ctx, in, rest, &output)
	case "sweep":
		err = sweep(ctx, in, rest, &output)
	case "plot":
		err = plot(ctx, in, rest, &output)
	case "convert":
		err = convert(in, rest, &output)
	case "version", "-version", "--version":
		err = version(in, rest, &output)
	case "help", "-h", "-help", "--help":
		err = flag.ErrHelp
	default:
		err = usageError(fmt.Sprintf("%q is not a command; use %s", args[0], commands))
	}
	if err != nil {
		return err
	}
	return in.printAfterReading(stdout, output.Bytes())
}
