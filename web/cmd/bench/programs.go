package main

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"polyplay/solver/scenario"
)

// programs runs the command and other native programs, on files in a temporary folder.
type programs struct {
	bench
	dir string
}

func (b bench) buildCommand() programs {
	dir, err := os.MkdirTemp("", "polyplay-bench")
	b.check(err)
	b.t.Cleanup(func() { os.RemoveAll(dir) })
	p := programs{b, dir}
	p.output("go", "build", "-o", p.command(), "polyplay/solver/cmd/polyplay")
	return p
}

func (p programs) command() string { return filepath.Join(p.dir, "polyplay.exe") }

func (p programs) write(name string, content []byte) string {
	path := filepath.Join(p.dir, name)
	p.check(os.WriteFile(path, content, 0o600))
	return path
}

func (p programs) output(program string, args ...string) []byte {
	command := exec.Command(program, args...)
	var complaint strings.Builder
	command.Stderr = &complaint
	output, err := command.Output()
	if err != nil {
		p.t.Fatalf("%s: %v: %s", program, err, complaint.String())
	}
	return output
}

// run times polyplay run, from its start to its exit.
func (p programs) run(s scenario.Scenario) (result outcome) {
	file := p.write("scenario.json", scenario.Marshal(s))
	began := time.Now()
	printed := p.output(p.command(), "run", "-json", file)
	result.Milliseconds = 1000 * time.Since(began).Seconds()
	p.check(json.Unmarshal(printed, &result))
	return result
}
