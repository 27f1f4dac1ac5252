package study

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/atomicfile"
)

// ErrOtherStudy reports a folder that holds the rows of a different study.
var ErrOtherStudy = errors.New("it holds a different study")

// An identity is all that decides a study's rows. The folder keeps it, so that
// rows of different studies are never mixed. Titles and tables are not part of it.
type identity struct {
	Format  int               `json:"format"`
	Problem instances.Problem `json:"problem"`
	Seed    uint64            `json:"seed"`
	Threads int               `json:"threads"`
	Sweeps  []sweepIdentity   `json:"sweeps"`
}

type sweepIdentity struct {
	Points       []string `json:"points"`
	Methods      []string `json:"methods"`
	Repeats      int      `json:"repeats"`
	ExactRepeats int      `json:"exact_repeats"`
	Seconds      float64  `json:"time_limit"`
}

// folderFormat is the version of the folder. It also covers how instances are
// numbered and seeded.
const folderFormat = 1

func (s *Study) identity() identity {
	id := identity{Format: folderFormat, Problem: s.problem, Seed: s.seed, Threads: s.threads}
	for _, w := range s.sweeps {
		own := sweepIdentity{Repeats: w.Repeats, ExactRepeats: w.ExactRepeats, Seconds: w.limit.Seconds()}
		for _, p := range w.points {
			own.Points = append(own.Points, strings.TrimSpace(p.label+" "+p.digest))
		}
		for _, m := range w.methods {
			own.Methods = append(own.Methods, m.Name())
		}
		id.Sweeps = append(id.Sweeps, own)
	}
	return id
}

// difference names what differs between two identities, or returns "".
func (a identity) difference(b identity) string {
	sweeps := func(same func(x, y sweepIdentity) bool) bool { return slices.EqualFunc(a.Sweeps, b.Sweeps, same) }
	for _, part := range []struct {
		name string
		same bool
	}{
		{"the folder format", a.Format == b.Format},
		{"the problem", a.Problem == b.Problem},
		{"the seed", a.Seed == b.Seed},
		{"the threads", a.Threads == b.Threads},
		{"the networks, the traffic or the instance files", sweeps(func(x, y sweepIdentity) bool { return slices.Equal(x.Points, y.Points) })},
		{"the methods", sweeps(func(x, y sweepIdentity) bool { return slices.Equal(x.Methods, y.Methods) })},
		{"the repeats", sweeps(func(x, y sweepIdentity) bool { return x.Repeats == y.Repeats && x.ExactRepeats == y.ExactRepeats })},
		{"the time limit", sweeps(func(x, y sweepIdentity) bool { return x.Seconds == y.Seconds })},
	} {
		if !part.same {
			return part.name
		}
	}
	return ""
}

// A Folder is where a study's runs are kept.
type Folder struct {
	*Study
	dir   string
	grace time.Duration // see runner.keep

	RetryFailed bool // has Run and Submit count a run that failed as missing
}

// Open returns the study's folder, making it if need be. The error wraps
// ErrOtherStudy if the folder was begun for a study that differs.
func (s *Study) Open(dir string) (*Folder, error) {
	f, path := &Folder{Study: s, dir: dir, grace: signalGrace}, filepath.Join(dir, "study.json")
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		if err := f.begin(path); err != nil {
			return nil, err
		}
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var stored identity
	if json.Unmarshal(data, &stored) != nil || stored.Format == 0 {
		return nil, fmt.Errorf("%s: %w, or a study.json of some other kind; choose another folder", dir, ErrOtherStudy)
	}
	if earlier := s.withFirstLineup(); stored.difference(earlier.identity()) == "" {
		f.Study = earlier
	}
	if changed := stored.difference(f.identity()); changed != "" {
		return nil, fmt.Errorf("%s: %w: there is a change in %s; choose another folder, or remove this one", dir, ErrOtherStudy, changed)
	}
	return f, os.MkdirAll(f.journals(), 0o777)
}

// begin claims an unused folder. Of two studies that try at once, one wins.
func (f *Folder) begin(path string) error {
	for _, name := range []string{"runs", "results.csv"} {
		if _, err := os.Stat(filepath.Join(f.dir, name)); err == nil {
			if _, err := os.Stat(path); err != nil { // and not a shard that has just been quicker
				return fmt.Errorf("%s: %w: it has %s but no study.json; choose another folder", f.dir, ErrOtherStudy, name)
			}
		}
	}
	data, err := json.MarshalIndent(f.identity(), "", "  ")
	if err = errors.Join(err, os.MkdirAll(f.dir, 0o777)); err != nil {
		return err
	}
	return atomicfile.Create(path, append(data, '\n'))
}

func (f *Folder) journals() string { return filepath.Join(f.dir, "runs") }
