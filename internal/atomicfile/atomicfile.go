// Package atomicfile writes files that are either whole or untouched.
package atomicfile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Write replaces the file with what write produces, or leaves it as it was.
// It follows a symbolic link, and keeps an existing file's permissions. A
// device or pipe cannot be replaced, so it is written in place.
func Write(path string, write func(io.Writer) error) error {
	return naming(path, replace(path, write))
}

// naming makes an error speak of the file that was asked for.
func naming(path string, err error) error {
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("cannot write %s: %w", path, cause.Err) // not the temporary name
	}
	return err
}

func replace(path string, write func(io.Writer) error) error {
	old, err := os.Stat(path)
	exists := err == nil
	if exists && !old.Mode().IsRegular() {
		f, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		return errors.Join(buffered(f, write), f.Close())
	}
	path = resolve(path)
	temp := tempName(filepath.Dir(path))
	f, err := os.OpenFile(temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	defer os.Remove(temp)
	if err := errors.Join(buffered(f, write), f.Sync(), f.Close()); err != nil {
		return err
	}
	if exists {
		if err := os.Chmod(temp, old.Mode().Perm()); err != nil {
			return err
		}
	}
	return os.Rename(temp, path)
}

// resolve follows symbolic links, if they lead anywhere.
func resolve(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	return path
}

func tempName(dir string) string { return filepath.Join(dir, ".eonopt-"+rand.Text()) }

func buffered(f io.Writer, write func(io.Writer) error) error {
	w := bufio.NewWriter(f)
	if err := write(w); err != nil {
		return err
	}
	return w.Flush()
}

// Create writes a whole file unless it exists, in which case it does nothing.
func Create(path string, data []byte) error {
	temp := tempName(filepath.Dir(path))
	defer os.Remove(temp)
	err := Write(temp, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
	if err != nil {
		return err
	}
	if err := os.Link(temp, path); err == nil || errors.Is(err, fs.ErrExist) {
		return nil
	}
	return os.Rename(temp, path) // on a file system without links
}
