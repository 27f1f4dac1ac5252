package option

import (
	"maps"
	"slices"

	"github.com/eonopt/eonopt/model/internal/route"
	"github.com/eonopt/eonopt/model/milp"
)

// Claims collects who may use which slots of each fibre, and when.
type Claims struct {
	m       *milp.Model
	byFibre map[int][]claim
}

type claim struct {
	used                     milp.Expr
	first, limit, start, end int
}

// NewClaims returns an empty collection for a model.
func NewClaims(m *milp.Model) *Claims { return &Claims{m, map[int][]claim{}} }

// Add records a channel on the fibres during [start, end). In a problem without
// time both are zero.
func (c *Claims) Add(fibres []route.Use, first, width, start, end int) {
	for _, u := range fibres {
		c.byFibre[u.Of] = append(c.byFibre[u.Of], claim{u.Used, first, first + width, start, max(end, 1)})
	}
	// A claim is in one row at least, and it and its owner take the memory of
	// several coefficients.
	c.m.Reserve(8 * (1 + len(fibres)))
}

// Require lets at most one claim hold each slot at each time. Two claims that
// overlap do so at the first slot of one and the start of one, so it is enough
// to write rows there.
func (c *Claims) Require(family *milp.Family) {
	for _, fibre := range slices.Sorted(maps.Keys(c.byFibre)) {
		claims := c.byFibre[fibre]
		times := distinct(claims, func(x claim) int { return x.start })
		for _, t := range times {
			at := milp.At('f', fibre+1)
			if len(times) > 1 || t > 0 {
				at = at.And('t', t)
			}
			if c.m.Err() != nil {
				return
			}
			c.requireAt(family, at, slices.DeleteFunc(slices.Clone(claims), func(x claim) bool { return t < x.start || t >= x.end }))
		}
	}
}

func (c *Claims) requireAt(family *milp.Family, at milp.Index, claims []claim) {
	for _, slot := range distinct(claims, func(x claim) int { return x.first }) {
		var users milp.Expr
		for _, x := range claims {
			if x.first <= slot && slot < x.limit {
				users.Add(1, x.used)
			}
		}
		if len(users.Terms) > 1 {
			c.m.Require(family, at.And('s', slot), users, milp.AtMost, milp.Const(1))
		}
		if c.m.Err() != nil {
			return
		}
	}
}

func distinct(claims []claim, key func(claim) int) []int {
	keys := map[int]bool{}
	for _, x := range claims {
		keys[key(x)] = true
	}
	return slices.Sorted(maps.Keys(keys))
}
