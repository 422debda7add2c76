package browser

import (
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"syscall"
	"time"
)

// tidyingTime lets a display server remove its socket and its lock.
const tidyingTime = 300 * time.Millisecond

// launch starts a program with a home folder of its own, and ends it and all its children with the test.
func (p *Page) launch(home string, environment []string, program string, args ...string) {
	p.t.Helper()
	cmd := exec.Command(program, args...)
	cmd.Env = []string{"HOME=" + home, "TMPDIR=" + home, "PATH=" + os.Getenv("PATH"), "LANG=C.UTF-8"}
	cmd.Env = append(cmd.Env, environment...)
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	p.check("starting "+program, cmd.Start())
	p.t.Cleanup(func() {
		// Ending is the aim, so neither a group that has gone nor the exit status is a fault.
		_ = syscall.Kill(-cmd.Process.Pid, syscall.SIGTERM)
		time.Sleep(tidyingTime)
		_ = syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL)
		_ = cmd.Wait()
	})
}

// isOpen reports whether any process has a file open, as far as Linux's /proc tells.
func isOpen(file string) bool {
	descriptors, _ := filepath.Glob("/proc/[0-9]*/fd/*") // The pattern is well formed.
	return slices.ContainsFunc(descriptors, func(descriptor string) bool {
		target, err := os.Readlink(descriptor)
		return err == nil && target == file
	})
}

func (p *Page) writeFile(dir, name, content string) {
	p.t.Helper()
	file := filepath.Join(dir, name)
	p.check("making a folder", os.MkdirAll(filepath.Dir(file), 0o755))
	p.check("writing "+name, os.WriteFile(file, []byte(content), 0o644))
}

// freePort returns a port of this machine on which nothing listens.
func (p *Page) freePort() int {
	p.t.Helper()
	listener, err := net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)})
	p.check("finding a free port", err)
	defer listener.Close()
	return int(listener.Addr().(*net.TCPAddr).AddrPort().Port())
}
