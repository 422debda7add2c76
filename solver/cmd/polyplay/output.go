package main

import (
	"bufio"
	"cmp"
	"errors"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
)

// writeOutput is streamOutput for a file that is ready.
func (in *input) writeOutput(path string, data []byte) error {
	return in.streamOutput(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// streamOutput writes a file, unless that would destroy one that was read.
func (in *input) streamOutput(path string, write func(io.Writer) error) error {
	if existing, err := os.Stat(path); err == nil && existing.Mode().IsRegular() &&
		slices.ContainsFunc(in.sources, func(source fs.FileInfo) bool { return os.SameFile(source, existing) }) {
		return fileError(path, errors.New("this is an input file; choose another name for the output"))
	}
	err := replaceFile(path, write)
	if _, aboutFile := errors.AsType[*fs.PathError](err); aboutFile {
		return fileError(path, err)
	}
	return err
}

// replaceFile writes beside path and then renames, so that a failure, even a
// full disk, leaves an existing file as it was.
func replaceFile(path string, write func(io.Writer) error) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	existing, err := os.Stat(path)
	exists := err == nil
	switch {
	case exists && !existing.Mode().IsRegular():
		// A pipe or a device has nothing to lose.
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		return fill(file, write)
	case exists && existing.Mode().Perm()&0o200 == 0:
		return &fs.PathError{Op: "open", Path: path, Err: os.ErrPermission}
	}
	// Long work goes first to a file with no name, so that a process that is killed leaves nothing behind.
	spool, err := os.CreateTemp(filepath.Dir(path), ".polyplay-")
	if err != nil {
		return err
	}
	if os.Remove(spool.Name()) != nil {
		defer os.Remove(spool.Name()) // Windows removes no open file.
	}
	defer spool.Close()
	buffered := bufio.NewWriter(spool)
	if err := cmp.Or(write(buffered), buffered.Flush()); err != nil {
		return err
	}
	write = func(w io.Writer) error {
		_, err := io.Copy(w, io.NewSectionReader(spool, 0, math.MaxInt64))
		return err
	}
	draft := filepath.Join(filepath.Dir(path), ".polyplay-"+strconv.Itoa(os.Getpid()))
	file, err := os.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	defer os.Remove(draft)
	if exists {
		err = file.Chmod(existing.Mode().Perm())
	}
	if err := cmp.Or(err, fill(file, write)); err != nil {
		return err
	}
	return os.Rename(draft, path)
}

// fill writes a file and closes it.
func fill(file *os.File, write func(io.Writer) error) error {
	buffered := bufio.NewWriter(file)
	return cmp.Or(write(buffered), buffered.Flush(), file.Close())
}
