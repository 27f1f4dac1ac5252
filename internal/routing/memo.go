package routing

import (
	"context"
	"encoding/binary"
	"sync"
)

// A Memo keeps lists of routes, so that a method and the judge of its plan do
// not each compute them. It is safe for concurrent use.
type Memo struct {
	mu    sync.Mutex
	graph *Graph
	lists map[Key][]Route
	arcs  int
}

// mostRemembered is the most arcs that a memo holds, in about 100 MB.
const mostRemembered = 10_000_000

// A Key names a list of routes by all that it depends on, but for the graph.
type Key struct {
	source, target int
	more           string // the other targets
	protected      bool
	reach          int64
	rule           Rule
}

// A Rule says which routes of a request are listed.
type Rule struct {
	K        int
	FewLinks bool // the default tree has few links, not short paths
}

// Key returns the key of the request's routes under a rule.
func (r Request) Key(rule Rule) Key {
	var more []byte
	for _, t := range r.Targets[1:] {
		more = binary.AppendUvarint(more, uint64(t))
	}
	return Key{r.Source, r.Targets[0], string(more), r.Protected, r.Reach, rule}
}

type memoKey struct{}

// WithMemo returns a context that carries a memo: the one it has, or a new one.
func WithMemo(ctx context.Context) context.Context {
	if ctx.Value(memoKey{}) != nil {
		return ctx
	}
	return context.WithValue(ctx, memoKey{}, &Memo{lists: map[Key][]Route{}})
}

// MemoFor returns the context's memo, unless there is none or it is in use for
// another graph. Then it returns a new one.
func MemoFor(ctx context.Context, g *Graph) *Memo {
	if m, ok := ctx.Value(memoKey{}).(*Memo); ok {
		m.mu.Lock()
		defer m.mu.Unlock()
		if m.graph == nil {
			m.graph = g
		}
		if m.graph.Equal(g) {
			return m
		}
	}
	return &Memo{graph: g, lists: map[Key][]Route{}}
}

// Get returns a list, which the caller must not change.
func (m *Memo) Get(key Key) (routes []Route, known bool) {
	m.mu.Lock()
	defer m.mu.Unlock()
	routes, known = m.lists[key]
	return routes, known
}

// Put keeps a list, if there is room.
func (m *Memo) Put(key Key, routes []Route) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.arcs > mostRemembered {
		return
	}
	m.lists[key] = routes
	for _, r := range routes {
		m.arcs += len(r.Working) + len(r.Backup)
	}
}
