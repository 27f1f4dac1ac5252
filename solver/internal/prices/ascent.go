// Package prices looks for the link prices that prove the best Lagrangian bound.
//
// It only proposes them. The judge works out what they prove, so a poor route
// or a rounding error here can weaken a bound but never make it false.
package prices

import (
	"context"
	"math"
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/domain/spectrum"
)

// A Pricer solves the pricing problem: it lets demand d do the best it can at
// the prices, as if alone. It adds what the demand takes to usage, and returns
// its worth less what it pays.
type Pricer func(ctx context.Context, d int, t *Table, usage []float64) (gain float64)

// A Pricing is a table with a price for every slot, on which finding a demand's
// best option takes long.
type Pricing struct {
	Table *Table
	Quick Pricer // it may miss a demand's best option
	Exact Pricer // it never does, unless the context ends
}

// An Ascent improves prices by the volume algorithm of Barahona and Anbil: a
// subgradient method that steps from the best prices so far along a running
// mean of the excess demand.
type Ascent struct {
	in       *instances.Instance
	price    Pricer
	capacity []float64 // free slots, by cell

	best   *Table
	loss   float64   // of best: the bound, negated where that is to be raised
	excess []float64 // the running mean
	stride float64
	blend  float64 // the weight of the newest excess in the mean
	steps  int
	misses int
	marked float64 // the loss a hundred steps ago
}

// New returns an ascent from a new table, whose prices it makes even under the
// objective spectrum.
func New(ctx context.Context, in *instances.Instance, t *Table, price Pricer) *Ascent {
	a := &Ascent{in: in, best: t, loss: math.Inf(1), stride: 0.1, blend: 0.1, price: price}
	calendar := spectrum.NewCalendar(ctx, in, t.Moments)
	a.capacity = make([]float64, len(t.Cells))
	for m, grid := range calendar.Moments(0, len(t.Moments)) {
		for fibre := range t.Fibres {
			size, used := grid.Band()/t.Slots, grid.Used(in.Network.FibreArc(fibre))
			for s := range t.Slots {
				a.capacity[t.At(fibre, m)+s] = float64(size - used.Count(s, size))
			}
		}
	}
	if in.Objective == instances.MinSpectrum {
		t.Cells = slices.Repeat([]float64{1 / float64(len(t.Cells))}, len(t.Cells))
		a.stride, a.blend = 1, 0.3
	}
	return a
}

// Table returns the best prices so far.
func (a *Ascent) Table() *Table { return a.best }

// Estimate returns the bound that the best prices seem to give.
func (a *Ascent) Estimate() float64 { return a.signed(a.loss) }

// Review evaluates the best prices again, with another pricer.
func (a *Ascent) Review(ctx context.Context, price Pricer) {
	if loss, _ := a.evaluate(ctx, a.best, price); ctx.Err() == nil {
		a.loss = loss
	}
}

// Settled reports whether more steps are unlikely to help.
func (a *Ascent) Settled() bool { return a.stride < 1e-5 }

func (a *Ascent) signed(v float64) float64 {
	if a.in.Objective.Maximised() {
		return v
	}
	return -v
}

// reviewInterval is how often the best prices are evaluated again, since the
// demands may have learnt cheaper routes.
const reviewInterval = 20

// Step takes up to the given number of steps. The target is the value of the
// best known plan, or NaN.
func (a *Ascent) Step(ctx context.Context, steps int, target float64) {
	for ; steps > 0 && !a.Settled(); steps-- {
		trial := a.best
		if a.steps%reviewInterval != 0 {
			trial = a.trial(target)
		}
		loss, excess := a.evaluate(ctx, trial, a.price)
		if ctx.Err() != nil {
			return
		}
		if a.excess == nil {
			a.excess, a.marked = excess, loss
		}
		if trial == a.best {
			a.loss = loss
		}
		agreement := 0.0
		for i, e := range excess {
			a.excess[i] += a.blend * (e - a.excess[i])
			if trial.Cells[i] > 0 {
				agreement += e * a.excess[i]
			}
		}
		a.adapt(trial, loss, agreement)
	}
}

func (a *Ascent) adapt(trial *Table, loss, agreement float64) {
	if loss < a.loss {
		a.best, a.loss, a.misses = trial, loss, 0
		if agreement > 0 {
			a.stride = min(2, 1.2*a.stride)
		}
	} else {
		a.misses++
		if a.misses%20 == 0 {
			a.stride *= 0.66
		}
	}
	a.steps++
	if a.steps%100 == 0 {
		if a.marked-a.loss < 0.002*math.Abs(a.loss) {
			a.blend = max(0.01, a.blend/2)
		}
		a.marked = a.loss
	}
}

// trial steps from the best prices as far as Polyak's rule says, times the stride.
func (a *Ascent) trial(target float64) *Table {
	room := a.loss - a.signed(target)
	if math.IsNaN(room) {
		room = 0.1 * math.Abs(a.loss)
	}
	room = a.stride * max(room, 0.002*math.Abs(a.loss))
	if a.in.Objective == instances.MinSpectrum {
		return a.rescaled(room)
	}
	cells, norm := slices.Clone(a.best.Cells), 1e-12
	for i, e := range a.excess {
		if e > 0 || cells[i] > 0 {
			norm += e * e
		}
	}
	for i, e := range a.excess {
		cells[i] = min(max(0, cells[i]+room*e/norm), dearest)
	}
	return a.best.With(cells)
}

// dearest stops the prices of an infeasible instance, which would rise for ever.
const dearest = 1e13

// rescaled is the step for the objective spectrum, where only the ratios of the
// prices matter: it multiplies them, and keeps their sum at 1.
func (a *Ascent) rescaled(room float64) *Table {
	cells, norm, sum := slices.Clone(a.best.Cells), 1e-12, 0.0
	for i, e := range a.excess {
		norm += cells[i] * e * e
	}
	for i, e := range a.excess {
		cells[i] = max(cells[i], negligible) * math.Exp(min(1, max(-1, room*e/norm)))
		sum += cells[i]
	}
	for i := range cells {
		cells[i] /= sum
	}
	return a.best.With(cells)
}

// negligible is the share of the prices from which a fibre can still recover.
const negligible = 1e-7

func (a *Ascent) evaluate(ctx context.Context, t *Table, price Pricer) (loss float64, excess []float64) {
	excess = make([]float64, len(t.Cells))
	for d := 0; d < len(a.in.Demands) && ctx.Err() == nil; d++ {
		loss += price(ctx, d, t, excess)
	}
	for i, free := range a.capacity {
		loss += t.Cells[i] * free
		excess[i] -= free
	}
	if a.in.Objective == instances.MinSpectrum {
		// The band is as wide as it has to be for supply to meet demand.
		for i := range excess {
			excess[i] += loss
		}
		loss -= float64(a.in.Band())
	}
	return loss, excess
}
