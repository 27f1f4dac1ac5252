package options

import (
	"context"
	"fmt"
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/routing"
)

// A Catalogue lists options of each demand. It is safe for concurrent use.
type Catalogue struct {
	In    *instances.Instance
	Graph *routing.Graph
	Band  int

	// Options has, by demand, every option worth taking if Complete says so, and
	// otherwise the candidates. Demands that ask for the same share a list.
	Options  [][]*Option
	Complete []bool
}

// How many routes are listed under free routing.
const (
	mostForOne = 4000
	mostPaths  = 200 // for a demand whose cheapest path is easy to find
	mostInAll  = 1_000_000
)

// NewCatalogue lists the options of an instance. Its searches for routes fail
// once the context has ended.
func NewCatalogue(ctx context.Context, in *instances.Instance) (*Catalogue, error) {
	c := &Catalogue{
		In: in, Graph: routing.New(&in.Network).Until(ctx), Band: in.Band(),
		Options: make([][]*Option, len(in.Demands)), Complete: make([]bool, len(in.Demands)),
	}
	l := lister{Catalogue: c, scope: in.Scope(ctx), routes: map[string]routeList{}, patience: 3}
	twins := map[string]int{}
	for d := 0; d < len(in.Demands) && ctx.Err() == nil; d++ {
		if in.Routing == instances.Candidates || in.Routing == instances.Free {
			key := fmt.Sprint(in.Request(d), l.widths(d))
			if twin, seen := twins[key]; seen {
				c.Options[d], c.Complete[d] = c.Options[twin], c.Complete[twin]
				continue
			}
			twins[key] = d
		}
		list := l.list(d)
		c.Complete[d] = list.complete
		for _, route := range list.routes {
			c.Options[d] = append(c.Options[d], Describe(in, d, l.scope.Option(d, route)))
		}
	}
	return c, ctx.Err()
}

type lister struct {
	*Catalogue
	scope    *instances.Scope
	routes   map[string]routeList // by request, under free routing
	patience int                  // a network that is too large shows after a few demands
}

type routeList struct {
	routes   []instances.Route
	complete bool
}

// widths returns all that the widths of demand d's options depend on.
func (l *lister) widths(d int) []instances.Shape {
	if l.In.Problem.ChoosesTimes() {
		return nil
	}
	return l.In.Shapes(d)
}

func (l *lister) list(d int) routeList {
	if l.In.Routing != instances.Free {
		return routeList{l.scope.Routes(d), true}
	}
	r := l.In.Request(d)
	list, known := l.routes[fmt.Sprint(r)]
	if known {
		return list
	}
	if l.patience > 0 {
		list.routes, list.complete = l.Graph.AllRoutes(r, l.limit(r))
		if list.complete {
			l.patience++
		} else {
			l.patience--
		}
	}
	if !list.complete {
		list.routes = l.scope.Routes(d)
	}
	l.routes[fmt.Sprint(r)] = list
	return list
}

func (c *Catalogue) limit(r routing.Request) int {
	if plainPath(r) {
		return mostPaths
	}
	return min(mostForOne, mostInAll/len(c.In.Demands))
}

// plainPath reports whether Dijkstra's algorithm alone finds a cheapest route.
func plainPath(r routing.Request) bool {
	return len(r.Targets) == 1 && !r.Protected && r.Reach == routing.Unlimited
}

// TakesAnyPath reports whether demand d may take any path, at one width.
func (c *Catalogue) TakesAnyPath(d int) bool {
	return c.In.Routing == instances.Free && plainPath(c.In.Request(d))
}

// Listed reports whether every option of every demand is listed.
func (c *Catalogue) Listed() bool { return !slices.Contains(c.Complete, false) }

// Uniform reports whether each demand has one channel, of one width on every route.
func (c *Catalogue) Uniform() bool {
	for d, list := range c.Options {
		other := func(o *Option) bool { return o.Width != c.In.Width(d) }
		if c.In.TwoChannels(d) || slices.ContainsFunc(list, other) || !c.Complete[d] && len(c.In.Shapes(d)) > 1 {
			return false
		}
	}
	return true
}
