package main

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"

	"polyplay/solver/format"
)

// convert writes a game in the format that OUT's extension picks.
func convert(args []string, stdout io.Writer) error {
	in := newInput("convert")
	in.allowTableOptions()
	files, err := in.parse(args, "IN", "OUT")
	if err != nil {
		return err
	}
	s, err := in.open(files[0])
	if err != nil {
		return in.withAnswers(err)
	}
	data, err := format.Save(files[1], s)
	if err != nil {
		return fileError(files[1], err)
	}
	if err := writeOutput(files[1], data, files[0]); err != nil {
		return err
	}
	_, err = fmt.Fprintln(stdout, "Wrote", printable(files[1]))
	return err
}

// replaceFile writes beside path and then renames, so that a failure, even a
// full disk, leaves an existing file as it was.
func replaceFile(path string, data []byte) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	existing, err := os.Stat(path)
	exists := err == nil
	switch {
	case exists && !existing.Mode().IsRegular():
		return os.WriteFile(path, data, 0o666) // a pipe or a device has nothing to lose
	case exists && existing.Mode().Perm()&0o200 == 0:
		return os.ErrPermission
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
	if err == nil {
		_, err = file.Write(data)
	}
	if err := cmp.Or(err, file.Close()); err != nil {
		return err
	}
	return os.Rename(draft, path)
}
