package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// Probe reports whether a file can be written, and changes nothing. A file
// whose permissions forbid writing is refused, though Write could replace it.
func Probe(path string) error { return naming(path, probe(path)) }

func probe(path string) error {
	info, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return tryNewFile(filepath.Dir(path))
	}
	if err != nil {
		return err
	}
	if info.Mode()&fs.ModeNamedPipe != 0 {
		return nil // opening and closing it would end its reader's input
	}
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	defer f.Close()
	if info.Mode().IsRegular() {
		return tryNewFile(filepath.Dir(resolve(path)))
	}
	_, err = f.Write(nil) // a full device refuses even this
	return err
}

// ProbeFolder reports whether files can be put into a folder, which need not
// exist yet. It changes nothing.
func ProbeFolder(dir string) error {
	existing := dir
	for {
		_, err := os.Stat(existing)
		parent := filepath.Dir(existing)
		if !errors.Is(err, fs.ErrNotExist) || parent == existing {
			return naming(dir, tryNewFile(existing))
		}
		existing = parent
	}
}

// tryNewFile writes a byte, since a full disk may still take an empty file.
func tryNewFile(dir string) error {
	temp := tempName(dir)
	defer os.Remove(temp)
	return os.WriteFile(temp, []byte{0}, 0o600)
}
