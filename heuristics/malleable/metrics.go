package malleable

import (
	"context"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/domain/spectrum"
)

// Metrics returns the paper's measures of a valid plan (Figure 2):
// "transferred", the mean share of a volume that is moved; "utilisation", the
// share of the spectrum in use while some demand's window is open;
// "flow_utilisation", the same for the occupied blocks alone; and
// "flow_blocking", if the instance records it.
func Metrics(in *instances.Instance, plan []instances.Allocation) map[string]float64 {
	moved, taken := make([]float64, len(in.Demands)), 0
	for _, a := range plan {
		moved[a.Demand] += float64((a.Width - in.Guard) * (a.End - a.Start))
		taken += len(a.Arcs) * a.Width * (a.End - a.Start)
	}
	shares := 0.0
	for d := range in.Demands {
		shares += min(1, moved[d]/in.Demands[d].Volume)
	}
	flows, capacity := flowUsage(in)
	capacity = max(1, capacity)
	metrics := map[string]float64{
		"transferred":      shares / float64(len(in.Demands)),
		"utilisation":      (flows + float64(taken)) / capacity,
		"flow_utilisation": flows / capacity,
	}
	if in.FlowBlocking != nil {
		metrics["flow_blocking"] = *in.FlowBlocking
	}
	return metrics
}

// flowUsage sums the occupied slots, and all slots, over the open windows.
func flowUsage(in *instances.Instance) (used, capacity float64) {
	ctx, timeline, now := context.Background(), spectrum.NewTimeline(in), 0
	for _, d := range in.ByArrival() {
		demand := &in.Demands[d]
		if demand.End <= now {
			continue
		}
		for _, s := range timeline.Window(ctx, max(now, demand.Start), demand.End) {
			for fibre := range in.Network.NumFibres() {
				used += float64((s.End - s.Start) * s.Load(in.Network.FibreArc(fibre)))
				capacity += float64((s.End - s.Start) * s.Band())
			}
		}
		now = demand.End
	}
	return used, capacity
}
