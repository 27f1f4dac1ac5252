package formats

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/text"
)

// load runs a reader on a file and puts the path in front of its error.
func load[T any](path string, read func(io.Reader) (T, error)) (value T, err error) {
	f, err := os.Open(path)
	if err == nil {
		defer f.Close()
		value, err = read(f)
	}
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	if err != nil {
		err = fmt.Errorf("%s: %w", path, err)
	}
	return value, err
}

// loadNetwork takes a built-in name or a file. A bare word that is neither is
// more likely a misspelt name than a missing file.
func loadNetwork(path string) (*draft, error) {
	net, err := instances.BuiltinNetwork(path)
	if _, missing := os.Stat(path); err == nil || missing != nil && filepath.Ext(path) == "" && filepath.Dir(path) == "." {
		return &draft{net: net}, err
	}
	d, err := load(path, readNetwork)
	if err != nil {
		return nil, err
	}
	if d.own.Problem != "" {
		d.own.Name = cmp.Or(d.own.Name, stem(path))
		return d, nil
	}
	d.net.Name = cmp.Or(d.net.Name, stem(path))
	if whole, err := filepath.Abs(path); err == nil && d.rules == flexOptimRules {
		d.net.Name = filepath.Base(filepath.Dir(whole)) // FlexOptim names the folder after the network
	}
	return d, nil
}

func stem(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

// readText returns a file's text with line feeds as its only line ends.
func readText(r io.Reader, what string, n *notes) (string, error) {
	data, guessed, err := text.ReadLegacy(r)
	if guessed {
		n.say("read the " + what + " as Windows-1252, as the file is not UTF-8; if names look wrong, save it as UTF-8")
	}
	return strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(data)), err
}
