package main

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	pretty "github.com/jedib0t/go-pretty/v6/text"
	"github.com/urfave/cli/v2"
	"golang.org/x/term"

	"github.com/eonopt/eonopt/compare"
	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/text"
	"github.com/eonopt/eonopt/solver"
)

// showLine keeps one line on a terminal up to date until stop is called, which
// clears it. An empty line is not shown, and nothing is written to a file.
func showLine(w io.Writer, line func() string) (stop func()) {
	f, isFile := w.(*os.File)
	if !isFile || !term.IsTerminal(int(f.Fd())) || os.Getenv("TERM") == "dumb" {
		return func() {}
	}
	const erase = "\r\x1b[K"
	done := make(chan struct{})
	var drawing sync.WaitGroup
	drawing.Go(func() {
		for ticks, shown := time.Tick(200*time.Millisecond), ""; ; {
			select {
			case <-done:
				fmt.Fprint(f, erase)
				return
			case <-ticks:
			}
			if next := text.Printable(line()); next != shown {
				if width, _, err := term.GetSize(int(f.Fd())); err == nil && width > 1 {
					next = pretty.Trim(next, width-1)
				}
				shown = next
				fmt.Fprint(f, erase+next)
			}
		}
	})
	return sync.OnceFunc(func() {
		close(done)
		drawing.Wait()
	})
}

// logProgress writes a line for each better plan or bound, with the technique that found it.
func logProgress(w io.Writer, opts *compare.Options) {
	var label string
	opts.Starting = func(in *instances.Instance, m compare.Method) { label = m.Name() + " on " + in.Name }
	opts.Progress = func(p solver.Progress) {
		if label != "" {
			fmt.Fprintln(w, text.Printable(label))
			label = ""
		}
		fmt.Fprintf(w, "%9.3f s  plan %-12s bound %-12s %s\n", p.Elapsed.Seconds(), text.Value(p.Objective), text.Value(p.Bound), p.Technique)
	}
}

// showProgress shows the elapsed time, best value and bound of each run, or logs them.
func showProgress(c *cli.Context, opts *compare.Options) (stop func()) {
	w := c.App.ErrWriter
	if c.Bool("log") {
		logProgress(w, opts)
		return func() {}
	}
	var mu sync.Mutex
	var label string
	var began time.Time
	var state solver.Progress
	opts.Starting = func(in *instances.Instance, m compare.Method) {
		mu.Lock()
		defer mu.Unlock()
		label, began, state = m.Name()+" on "+in.Name, time.Now(), solver.Progress{}
	}
	opts.Progress = func(p solver.Progress) {
		mu.Lock()
		defer mu.Unlock()
		state = p
	}
	return showLine(w, func() string {
		mu.Lock()
		defer mu.Unlock()
		if label == "" || time.Since(began) < 300*time.Millisecond {
			return ""
		}
		line := fmt.Sprintf("%.0f s", time.Since(began).Seconds())
		if state.Objective != nil {
			line += "  best " + text.Number(*state.Objective)
		}
		if state.Bound != nil {
			line += "  bound " + text.Number(*state.Bound)
		}
		if gap := compare.Gap(state.Objective, state.Bound); gap != nil {
			line += fmt.Sprintf("  gap %.2f%%", 100**gap)
		}
		return line + "  " + label
	})
}
