package main

import (
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/eonopt/eonopt/internal/suggest"
)

// flagsFirst moves a command's flags in front of its file names, where the
// parser wants them, and names the near flag for one that is misspelt.
func flagsFirst(app *cli.App, args []string) ([]string, error) {
	if len(args) < 2 || app.Command(args[1]) == nil {
		return args, nil
	}
	command, head, rest := app.Command(args[1]), slices.Clone(args[:2]), args[2:]
	if len(command.Subcommands) > 0 {
		i := slices.IndexFunc(rest, func(arg string) bool { return command.Command(arg) != nil })
		switch {
		case i >= 0:
			command, head, rest = command.Command(rest[i]), append(head, rest[i]), slices.Concat(rest[:i], rest[i+1:])
		case len(rest) > 0 && !strings.HasPrefix(rest[0], "-"):
			return append(head, rest[0]), nil
		default:
			return args, nil
		}
	}
	var files []string
	for len(rest) > 0 {
		arg := rest[0]
		if rest = rest[1:]; arg == "--" {
			files = append(files, rest...)
			break
		}
		if len(arg) < 2 || arg[0] != '-' {
			files = append(files, arg)
			continue
		}
		name, _, hasValue := strings.Cut(strings.TrimLeft(arg, "-"), "=")
		takesValue, err := findFlag(command, name)
		if head = append(head, arg); err != nil {
			return nil, err
		}
		if takesValue && !hasValue {
			if len(rest) == 0 {
				return nil, usagef("%s needs a value", arg)
			}
			head, rest = append(head, rest[0]), rest[1:]
		}
	}
	return slices.Concat(head, []string{"--"}, files), nil
}

func findFlag(command *cli.Command, name string) (takesValue bool, err error) {
	var known []string
	for _, flag := range append(slices.Clone(command.Flags), cli.HelpFlag) {
		if slices.Contains(flag.Names(), name) {
			_, isSwitch := flag.(*cli.BoolFlag)
			return !isSwitch, nil
		}
		known = append(known, "--"+flag.Names()[0])
	}
	return false, usagef("%s: %w", command.Name, suggest.Unknown("flag", "--"+name, known))
}

// wantArgs checks the number of a command's arguments.
func wantArgs(c *cli.Context, least, most int) error {
	if n := c.NArg(); n < least || n > most {
		return usagef("usage: %s", strings.TrimSpace(c.Command.HelpName+" "+c.Command.ArgsUsage))
	}
	return nil
}
