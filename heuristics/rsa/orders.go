package rsa

import (
	"cmp"
	"context"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/routing"
)

// An Order says which demand is served first. It looks at each demand's first
// route, and leaves ties in file order.
type Order int

// The orders.
const (
	File    Order = iota // as in the file
	Widest               // the widest channel first
	Longest              // the most km first, or the most arcs where paths are ordered by hops
)

func (order Order) sort(ctx context.Context, in *instances.Instance, scope *instances.Scope) []int {
	g, sizes := routing.New(&in.Network), make([]int64, len(in.Demands))
	for d := 0; order != File && d < len(sizes) && ctx.Err() == nil; d++ {
		routes := scope.Routes(d)
		switch {
		case len(routes) == 0:
		case order == Widest:
			sizes[d] = int64(scope.Option(d, routes[0]).Width)
		case in.PathOrder == instances.ByHops:
			sizes[d] = int64(len(routes[0].Working))
		default:
			sizes[d] = g.Length(routes[0].Working...)
		}
	}
	return in.Sorted(func(a, b int) int { return cmp.Compare(sizes[b], sizes[a]) })
}
