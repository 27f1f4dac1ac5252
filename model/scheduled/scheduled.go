// Package scheduled formulates scheduled lightpath demands with splitting. The
// paper gives no model.
package scheduled

import (
	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/model/milp"
)

var (
	accepted      = milp.Symbol{Name: "accepted", Says: "demand d is accepted"}
	mostBandwidth = milp.Family{Name: "bandwidth", Says: "Maximise the accepted bandwidth."}
)

// acceptance is what the formulations share: the objective.
type acceptance []milp.Var

func newAcceptance(m *milp.Model, in *instances.Instance) acceptance {
	var vars acceptance
	var bandwidth milp.Expr
	for d := range in.Demands {
		vars = append(vars, m.Binary(&accepted, milp.At('d', d+1)))
		bandwidth.Add(in.Demands[d].Gbps, vars[d])
	}
	m.Maximize(&mostBandwidth, bandwidth)
	return vars
}
