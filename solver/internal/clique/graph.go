// Package clique bounds the spectrum by a heavy set of channels that meet pairwise.
package clique

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/solver/internal/options"
)

// A Graph joins the channels that share a fibre whichever routes they
// take. The widths in any clique of it add up to a bound on the spectrum.
type Graph struct {
	members   []instances.Member // widest first
	widths    []int
	conflicts []set

	best   []int
	weight int
	grown  [][]int // a maximal clique for each fibre in use
}

// set is a set of the graph's vertices.
type set []uint64

func (s set) has(v int) bool { return s[v>>6]>>(v&63)&1 != 0 }
func (s set) add(v int)      { s[v>>6] |= 1 << (v & 63) }
func (s set) remove(v int)   { s[v>>6] &^= 1 << (v & 63) }

func (s set) first() int {
	for i, word := range s {
		if word != 0 {
			return i<<6 + bits.TrailingZeros64(word)
		}
	}
	return -1
}

// maxVertices is the most channels, the widest, that the graph takes in.
const maxVertices = 4096

// NewGraph returns the graph of an instance with fixed or candidate routes.
func NewGraph(ctx context.Context, c *options.Catalogue) *Graph {
	g, in := &Graph{}, c.In
	var members []instances.Member
	for d := range in.Demands {
		if len(c.Options[d]) > 0 {
			members = append(members, instances.Member{Demand: d})
			if in.TwoChannels(d) {
				members = append(members, instances.Member{Demand: d, Backup: true})
			}
		}
	}
	slices.SortStableFunc(members, func(a, b instances.Member) int { return cmp.Compare(narrowest(c, b), narrowest(c, a)) })
	g.members = members[:min(len(members), maxVertices)]
	words, users := (len(g.members)+63)/64, make([]set, in.Network.NumFibres())
	for f := range users {
		users[f] = make(set, words)
	}
	certain := make([][]int, len(g.members))
	for v, m := range g.members {
		g.widths, certain[v] = append(g.widths, narrowest(c, m)), certainFibres(c, m)
		for _, f := range certain[v] {
			users[f].add(v)
		}
	}
	for v := range g.members {
		conflicts := make(set, words)
		for _, f := range certain[v] {
			for i := range conflicts {
				conflicts[i] |= users[f][i]
			}
		}
		conflicts.remove(v)
		g.conflicts = append(g.conflicts, conflicts)
	}
	for _, on := range users {
		if on.first() >= 0 && ctx.Err() == nil {
			g.grow(on)
		}
	}
	return g
}

// channel returns the member's channel within an option.
func channel(o *options.Option, m instances.Member) *options.Option {
	if m.Backup {
		return o.Channels[1]
	}
	return o.Channels[0]
}

// narrowest returns the least width of a channel on any route.
func narrowest(c *options.Catalogue, m instances.Member) int {
	width := math.MaxInt
	for _, o := range c.Options[m.Demand] {
		width = min(width, channel(o, m).Width)
	}
	return width
}

// certainFibres returns the fibres that a channel takes on every route.
func certainFibres(c *options.Catalogue, m instances.Member) (certain []int) {
	for i, o := range c.Options[m.Demand] {
		fibres := channel(o, m).Fibres
		if i == 0 {
			certain = slices.Clone(fibres)
		}
		certain = slices.DeleteFunc(certain, func(f int) bool { return !slices.Contains(fibres, f) })
	}
	return certain
}

// grow extends a clique greedily, and keeps it if it is the heaviest.
func (g *Graph) grow(seed set) {
	var clique []int
	for v := range g.members {
		if seed.has(v) {
			clique = append(clique, v)
		}
	}
	for v := range g.members {
		if !slices.ContainsFunc(clique, func(u int) bool { return !g.conflicts[v].has(u) }) {
			clique = append(clique, v)
		}
	}
	g.grown = append(g.grown, clique)
	g.keep(clique)
}

func (g *Graph) keep(clique []int) {
	weight := 0
	for _, v := range clique {
		weight += g.widths[v]
	}
	if weight > g.weight {
		g.best, g.weight = slices.Clone(clique), weight
	}
}

// Certificate returns the heaviest clique found so far.
func (g *Graph) Certificate() *instances.Certificate {
	c := &instances.Certificate{}
	for _, v := range g.best {
		c.Clique = append(c.Clique, g.members[v])
	}
	slices.SortStableFunc(c.Clique, func(a, b instances.Member) int { return cmp.Compare(a.Demand, b.Demand) })
	return c
}
