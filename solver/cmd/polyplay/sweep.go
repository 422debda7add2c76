package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime"
	"strconv"
	"strings"
	"syscall"

	"polyplay/solver/internal/number"
	"polyplay/solver/learn"
	"polyplay/solver/wording"
)

// sweep plays a scenario at every combination of some settings, and writes the distances to a CSV file.
func sweep(ctx context.Context, in *input, args []string, stdout io.Writer) error {
	in.allowRunSettings()
	in.allowOver()
	points, out := in.flags.Int("points", 100, ""), in.flags.String("csv", "", "")
	s, _, err := in.read(args, "FILE")
	switch {
	case err != nil:
		return err
	case len(in.axes) == 0 || *out == "":
		return usageError("the form is: polyplay sweep FILE -over NAME=VALUES -csv OUT")
	case *points < 1:
		return usageError("-points must be at least 1")
	}
	g, err := newGrid(s, in.axes)
	if err == nil {
		err = g.check(*points)
	}
	if err != nil {
		return err
	}

	// An interruption is caught, so that the unfinished file is cleared away.
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()
	err = in.streamOutput(*out, func(w io.Writer) (err error) {
		g.stopped, err = g.write(ctx, w, *points, runtime.GOMAXPROCS(0))
		return err
	})
	if err != nil && ctx.Err() != nil {
		return fmt.Errorf("the sweep was interrupted, and %s was not written", *out)
	}
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(stdout, "Wrote %s: %s runs, by %s\nWhat is not swept is as in %s\n%s",
		printable(*out), wording.Count(g.size), versionLine(), settingsOf(s), g.warnings())
	return err
}

// write plays the grid on several cores, and writes the runs in their order. It lists those that stopped.
func (g grid) write(ctx context.Context, w io.Writer, points, cores int) ([]error, error) {
	var header []string
	for _, a := range g.axes {
		header = append(header, a.name)
	}
	if _, err := io.WriteString(w, strings.Join(header, ",")+",round,kl,qreGap,neGap\n"); err != nil {
		return nil, err
	}
	rows := func(ctx context.Context, run gridRun) ([]byte, error) { return rowsOf(ctx, run, points) }
	return playGrid(ctx, g, cores, rows, func(_ int, rows []byte) error {
		_, err := w.Write(rows)
		return err
	})
}

// rowsOf plays a run, and returns its rows of the file, which begin with its swept values.
func rowsOf(ctx context.Context, run gridRun, points int) ([]byte, error) {
	prefix := strings.Join(run.written, ",") + ","
	var rows []byte
	atStart := false
	err := run.study.Sample(ctx, run.Scenario, points, func(play *learn.Simulation, hasKL bool) {
		// Round 0 is kept only for a run that ends there.
		if atStart {
			rows = rows[:0]
		}
		atStart = play.Round() == 0
		m := play.Measure(learn.Last)
		rows = append(rows, prefix+strconv.Itoa(play.Round())+","...)
		if play.Err() != nil {
			// With distances, this row would pass for the end of a run that met its tolerance.
			rows = append(rows, ",,\n"...)
			return
		}
		if hasKL {
			rows = number.Append(rows, m.KL)
		}
		rows = append(rows, ","+number.Format(m.QREGap)+","+number.Format(m.NEGap)+"\n"...)
	})
	return rows, err
}
