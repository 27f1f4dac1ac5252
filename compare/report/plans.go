package report

import (
	"cmp"
	"fmt"
	"html/template"
	"math"
	"slices"

	"github.com/eonopt/eonopt/compare"
	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/text"
)

// planViews sets any method's plan beside the best one.
type planViews struct {
	Reference        planView
	Choices          []planView // the best first
	Key              string
	Timed            bool
	First, Last, Now int
}

type planView struct {
	Method, Title string
	Network, Map  template.HTML
}

// What a page can hold and still be quick.
const mostHoldings, mostFibres, mostNodes = 6000, 420, 200

// newPlanViews returns nil if there is no plan, or too much to draw.
func newPlanViews(c *compare.Comparison, planned []compare.Result) *planViews {
	in := c.Instance
	if len(planned) == 0 || in.Network.NumFibres() > mostFibres || len(in.Network.Nodes) > mostNodes {
		return nil
	}
	slices.Reverse(planned) // so that of equal plans, that of exact is the reference
	slices.SortStableFunc(planned, func(a, b compare.Result) int { return cmp.Compare(distance(c, a), distance(c, b)) })
	views, top, heaviest := make([]*spectrumView, len(planned)), 1, 0.0
	for i, r := range planned {
		if views[i] = newSpectrumView(in, r.Allocations); len(views[i].holdings) > mostHoldings {
			return nil
		}
		top, heaviest = max(top, views[i].top), slices.Max(append(views[i].loads(), heaviest))
	}
	p := &planViews{Key: key(in), Timed: in.Problem.Timed(), First: views[0].start, Last: views[0].end - 1, Now: views[0].busiest()}
	points := layout(&in.Network, networkBox)
	for i, r := range planned {
		title := fmt.Sprintf("%s: %s %s", r.Method, in.Objective, text.Value(r.Objective))
		if c.Status == instances.Optimal && distance(c, r) == 0 {
			title += ", the optimum"
		} else if r.Gap != nil {
			title += ", gap " + text.Gap(r.Gap, c.Status != instances.Optimal)
		}
		p.Choices = append(p.Choices, planView{r.Method, title, networkSVG(&in.Network, points, views[i].loads(), heaviest), mapSVG(views[i], top, p.Now)})
	}
	p.Reference, p.Choices = p.Choices[0], p.Choices[1:]
	return p
}

// distance returns how far a plan's value is from the best.
func distance(c *compare.Comparison, r compare.Result) float64 {
	if r.GapToBest != nil {
		return *r.GapToBest
	}
	return math.Abs(*r.Objective - *c.Best)
}

func key(in *instances.Instance) (words string) {
	if slices.ContainsFunc(in.Demands, func(d instances.Demand) bool { return d.Protected }) {
		words += "Backups are paler. "
	}
	if len(in.Occupied) > 0 {
		words += "Grey is occupied by other traffic. "
	}
	if in.Objective == instances.MinSpectrum {
		words += "The dashed line is the top of the spectrum in use. "
	}
	return words + "Colours only tell neighbours apart."
}
