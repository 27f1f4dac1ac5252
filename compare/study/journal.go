package study

import (
	"bufio"
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"github.com/eonopt/eonopt/instances"
)

// An entry is one finished run. It is a line of a journal: a checksum, a space,
// and JSON.
type entry struct {
	Instance  int                 `json:"instance"`
	Method    int                 `json:"method"`
	Name      string              `json:"name"`
	Goal      instances.Objective `json:"goal"`
	Routing   instances.Routing   `json:"routing"`
	Status    instances.Status    `json:"status"`
	Objective *float64            `json:"objective,omitempty"`
	Bound     *float64            `json:"bound,omitempty"`
	Seconds   float64             `json:"seconds"`
	Note      string              `json:"note,omitempty"`
	Failed    bool                `json:"failed,omitempty"`
	Invalid   bool                `json:"invalid,omitempty"`
	Metrics   map[string]float64  `json:"metrics,omitempty"`
}

func checksum(data []byte) string { return fmt.Sprintf("%08x", crc32.ChecksumIEEE(data)) }

// parseEntry refuses a line that is torn or damaged.
func parseEntry(line []byte) (e entry, ok bool) {
	const start = len("01234567 ")
	ok = len(line) > start && line[len(line)-1] == '\n' && string(line[:start-1]) == checksum(line[start:len(line)-1])
	return e, ok && json.Unmarshal(line[start:], &e) == nil
}

// A journal is a file that one process alone appends to. Shards therefore need
// no locks, and only a journal's last line can be torn.
type journal struct {
	dir    string
	mu     sync.Mutex
	file   *os.File
	synced time.Time
	err    error
}

func (j *journal) append(e entry) error {
	data, err := json.Marshal(e)
	if err != nil {
		return err
	}
	j.mu.Lock()
	defer j.mu.Unlock()
	if j.file == nil && j.err == nil {
		name := time.Now().UTC().Format("20060102T150405") + "-" + strings.ToLower(rand.Text()[:10]) + ".log"
		j.file, j.err = os.OpenFile(filepath.Join(j.dir, name), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	}
	if j.err == nil {
		_, j.err = fmt.Fprintf(j.file, "%s %s\n", checksum(data), data)
	}
	if j.err == nil && time.Since(j.synced) > time.Second {
		j.synced, j.err = time.Now(), j.file.Sync()
	}
	if j.err != nil {
		return fmt.Errorf("%w; the runs so far are kept, and the same command goes on from there", j.err)
	}
	return nil
}

func (j *journal) close() error {
	if j.file == nil {
		return nil
	}
	return errors.Join(j.file.Sync(), j.file.Close())
}

// An index says where each finished run is, in eight bytes a run.
type index struct {
	*Folder
	paths []string
	where []int64 // by run: the journal, from 1, and the offset, with planBit; negated if the run failed
}

const offsetBits, planBit = 40, 1 << 62

func (f *Folder) index(ctx context.Context) (*index, error) {
	x := &index{Folder: f, where: make([]int64, f.instances*f.stride)}
	files, err := os.ReadDir(f.journals())
	for i := 0; i < len(files) && err == nil; i++ {
		if filepath.Ext(files[i].Name()) == ".log" {
			x.paths = append(x.paths, filepath.Join(f.journals(), files[i].Name()))
			err = x.scan(ctx, len(x.paths))
		}
	}
	return x, err
}

// backlog returns the index by which to tell what is yet to be run.
func (f *Folder) backlog(ctx context.Context) (*index, error) {
	x, err := f.index(ctx)
	for i := 0; i < len(x.where) && f.RetryFailed; i++ {
		x.where[i] = max(0, x.where[i])
	}
	return x, err
}

func (x *index) scan(ctx context.Context, journal int) error {
	file, err := os.Open(x.paths[journal-1])
	if err != nil {
		return err
	}
	defer file.Close()
	for r, offset := bufio.NewReader(file), int64(0); ctx.Err() == nil; {
		line, err := r.ReadBytes('\n')
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		e, ok := parseEntry(line)
		if ok && e.Instance >= 0 && e.Instance < x.instances && e.Method >= 0 && e.Method < x.stride {
			x.enter(e, int64(journal)<<offsetBits|offset)
		}
		offset += int64(len(line))
	}
	return ctx.Err()
}

// enter keeps a run's first success, or else its last failure.
func (x *index) enter(e entry, where int64) {
	run := e.Instance*x.stride + e.Method
	if x.where[run] > 0 {
		return
	}
	if e.Failed {
		where = -where
	} else if e.Status.HasPlan() {
		where |= planBit
	}
	x.where[run] = where
}

func (x *index) has(instance, method int) bool { return x.where[instance*x.stride+method] != 0 }

func (x *index) hasPlan(instance, method int) bool {
	return x.where[instance*x.stride+method] >= planBit
}

// pending returns the methods that are yet to be run on an instance.
func (x *index) pending(p place) (methods []int) {
	for m := range p.methods {
		if p.runs(m) && !x.has(p.number, m) {
			methods = append(methods, m)
		}
	}
	return methods
}

// count returns how many runs a shard has, and how many of them are missing.
func (x *index) count(ctx context.Context, shard Shard) (total, missing int, err error) {
	for number := 0; number < x.instances && ctx.Err() == nil; number++ {
		if !shard.has(number) {
			continue
		}
		p := x.place(number)
		for m := range p.methods {
			if !p.runs(m) {
				continue
			}
			total++
			if !x.has(number, m) {
				missing++
			}
		}
	}
	return total, missing, ctx.Err()
}

// A reader fetches entries by their run, keeping a few journals open.
type reader struct {
	*index
	open   map[int64]*os.File
	buffer *bufio.Reader
}

func (r *reader) read(instance, method int) (entry, error) {
	const mostOpen = 200
	where := r.where[instance*r.stride+method]
	where = max(where, -where) &^ planBit
	journal := where >> offsetBits
	if r.open[journal] == nil {
		if len(r.open) >= mostOpen {
			r.close()
		}
		file, err := os.Open(r.paths[journal-1])
		if err != nil {
			return entry{}, err
		}
		r.open[journal] = file
	}
	r.buffer.Reset(io.NewSectionReader(r.open[journal], where&(1<<offsetBits-1), 1<<offsetBits))
	line, err := r.buffer.ReadBytes('\n')
	e, ok := parseEntry(line)
	if !ok {
		return e, errors.Join(fmt.Errorf("%s changed while it was being read", r.paths[journal-1]), err)
	}
	return e, nil
}

func (r *reader) close() {
	for _, file := range r.open {
		file.Close()
	}
	clear(r.open)
}
