// Command site builds, archives and serves Polyplay's static web site.
//
//	site build [-quick] [-out DIR]
//	site zip [-dir DIR] [-out FILE] [-date SECONDS]
//	site page [-dir DIR] [-out FILE]
//	site serve [-port N]
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"time"

	"polyplay/web/internal/site"
)

func main() {
	commands := map[string]func(*flag.FlagSet, []string) error{
		"build": build, "zip": archive, "page": oneFile, "serve": serve,
	}
	if len(os.Args) < 2 || commands[os.Args[1]] == nil {
		fmt.Fprintln(os.Stderr, "usage: site build|zip|page|serve [flags]")
		os.Exit(2)
	}
	if err := commands[os.Args[1]](flag.NewFlagSet(os.Args[1], flag.ExitOnError), os.Args[2:]); err != nil {
		fmt.Fprintln(os.Stderr, "site:", err)
		os.Exit(1)
	}
}

func parse(flags *flag.FlagSet, args []string) error {
	if err := flags.Parse(args); err != nil || flags.NArg() == 0 {
		return err
	}
	return errors.New("unexpected argument " + flags.Arg(0))
}

func build(flags *flag.FlagSet, args []string) error {
	out := flags.String("out", "dist/site", "the `folder` to write")
	quick := flags.Bool("quick", false, "compress lightly")
	if err := parse(flags, args); err != nil {
		return err
	}
	files, err := site.Build(site.Options{Quick: *quick})
	if err != nil {
		return err
	}
	// Files named after their content would otherwise pile up from one build to the next.
	if err := site.RemoveAssets(*out); err != nil {
		return err
	}
	return files.Write(*out)
}

func archive(flags *flag.FlagSet, args []string) error {
	dir := flags.String("dir", "dist/site", "the `folder` of a built site")
	out := flags.String("out", "dist/polyplay-site.zip", "the `file` to write")
	date := flags.Int64("date", time.Now().Unix(), "the date of the files, in `seconds` since 1970")
	if err := parse(flags, args); err != nil {
		return err
	}
	content, err := site.Zip(os.DirFS(*dir), time.Unix(*date, 0))
	if err != nil {
		return fmt.Errorf("%s: %w", *dir, err)
	}
	return os.WriteFile(*out, content, 0o644)
}

func oneFile(flags *flag.FlagSet, args []string) error {
	dir := flags.String("dir", "dist/site", "the `folder` of a built site")
	out := flags.String("out", "dist/polyplay.html", "the `file` to write")
	if err := parse(flags, args); err != nil {
		return err
	}
	content, err := site.OneFile(os.DirFS(*dir))
	if err != nil {
		return fmt.Errorf("%s: %w", *dir, err)
	}
	return os.WriteFile(*out, content, 0o644)
}
