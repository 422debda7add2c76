package main

import (
	"fmt"
	"io"
	"runtime/debug"

	"polyplay/solver/scenario"
)

// commit is set by the Makefile. Any other build has what the Go tool recorded.
var commit string

func builtFrom() string {
	if commit != "" {
		return commit
	}
	revision, changed := "unknown", ""
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, setting := range info.Settings {
			if setting.Key == "vcs.revision" {
				revision = setting.Value
			}
			if setting.Key == "vcs.modified" && setting.Value == "true" {
				changed = "-dirty"
			}
		}
	}
	return revision + changed
}

func versionLine() string { return "polyplay at commit " + builtFrom() }

// settingsOf writes a run's settings as a scenario file holds them, on one line.
func settingsOf(s scenario.Scenario) string { return string(scenario.MarshalSettings(s)) }

// version prints the commit, and the newest version of each format. All earlier ones are read too.
func version(in *input, args []string, stdout io.Writer) error {
	in.allowJSON()
	if _, err := in.parse(args); err != nil {
		return err
	}
	v := struct {
		Commit   string `json:"commit"`
		Scenario int    `json:"scenario"`
		Link     int    `json:"link"`
	}{builtFrom(), scenario.NewestVersion(), scenario.LinkVersion}
	if in.asJSON {
		return printJSON(stdout, v)
	}
	_, err := fmt.Fprintf(stdout, "%s\nscenario format %d\nlink format %d\n", versionLine(), v.Scenario, v.Link)
	return err
}
