// Package release holds the solver to what other modules rely on. Its testdata
// records the API of each release, for .ci/check-api.
package release

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestAnotherModuleRunsTheManualsProgram(t *testing.T) {
	checkout, err := filepath.Abs("../../..")
	if err != nil {
		t.Fatal(err)
	}
	read := func(name string) string {
		data, err := os.ReadFile(filepath.Join(checkout, name))
		if err != nil {
			t.Fatal(err)
		}
		return string(data)
	}
	manual, module := read("web/docs/library.md"), t.TempDir()
	// With the checkout's sums, and -mod=mod in place of go mod tidy, nothing needs the network.
	for name, content := range map[string]string{"main.go": codeBlock(t, manual, "go"), "go.sum": read("go.sum")} {
		if err := os.WriteFile(filepath.Join(module, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	runGo(t, module, "mod", "init", "example")
	runGo(t, module, "mod", "edit", "-require", "polyplay@v0.0.0", "-replace", "polyplay="+checkout)
	if got, want := runGo(t, module, "run", "-mod=mod", "."), codeBlock(t, manual, "text"); got != want {
		t.Errorf("the program prints\n%s\nbut the manual says\n%s", got, want)
	}
}

func codeBlock(t *testing.T, markdown, language string) string {
	t.Helper()
	_, rest, opened := strings.Cut(markdown, "```"+language+"\n")
	code, _, closed := strings.Cut(rest, "```")
	if !opened || !closed {
		t.Fatalf("the manual has no block of %s", language)
	}
	return code
}

func runGo(t *testing.T, folder string, args ...string) string {
	t.Helper()
	var problems strings.Builder
	command := exec.CommandContext(t.Context(), "go", args...)
	command.Dir = folder
	command.Stderr = &problems
	output, err := command.Output()
	if err != nil {
		t.Fatalf("go %s: %v\n%s", strings.Join(args, " "), err, &problems)
	}
	return string(output)
}
