// Package report writes comparisons and solutions for people and for programs.
package report

import (
	"io"
	"slices"

	"github.com/eonopt/eonopt/compare"
	"github.com/eonopt/eonopt/internal/suggest"
)

// A Format is a way to write comparisons.
type Format struct {
	Name      string
	Extension string // of a file in this format
	Write     func(io.Writer, []*compare.Comparison) error
}

// Formats lists the formats, the default first.
func Formats() []Format {
	return []Format{
		{"table", ".txt", terminal.write},
		{"json", ".json", writeJSON},
		{"csv", ".csv", writeCSV},
		{"markdown", ".md", markdown.write},
		{"latex", ".tex", latex.write},
	}
}

// FindFormat returns the format of that name.
func FindFormat(name string) (Format, error) {
	formats := Formats()
	if i := slices.IndexFunc(formats, func(f Format) bool { return f.Name == name }); i >= 0 {
		return formats[i], nil
	}
	var names []string
	for _, f := range formats {
		names = append(names, f.Name)
	}
	return Format{}, suggest.Unknown("format", name, names)
}
