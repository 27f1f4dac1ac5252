package explain

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/text"
	"github.com/eonopt/eonopt/model/milp"
)

// A term is a set or a parameter. It is shown if a formula matches its pattern.
type term struct {
	latex, says string
	pattern     string
}

// index matches a letter that stands alone as a subscript or a bound variable.
func index(letter string) string { return `(_|[{,]|forall |, )` + letter + `\b` }

// capital matches a parameter's letter.
func capital(letter string) string { return `(^|[^a-zA-Z\\])` + letter + `([^a-zA-Z]|$)` }

func sets(in *instances.Instance) []term {
	net := &in.Network
	fibres := fmt.Sprintf("the %d fibres, one for each arc", net.NumFibres())
	if net.Spectrum == instances.Shared {
		fibres = fmt.Sprintf("the %d fibres, one for each link", net.NumFibres())
	}
	owner := "whatever owns a route: a lightpath, or an option, which is one place in slots and time where a demand could go"
	if in.Problem == instances.RSA {
		owner = "whatever owns a route: a lightpath, or an option, which is one width or one channel that a demand could take"
	}
	return []term{
		{`d \in D`, "the " + text.Count(len(in.Demands), "demand"), `.`},
		{`p, q`, "lightpaths: a demand, or one of its flows or paths if it has several channels", index("p")},
		{`P_d`, "the flows of demand d", capital("P")},
		{`o`, owner, index("o")},
		{`O_d`, "the options of demand d; with (t), those that hold time t", `O_d`},
		{`O(s,t)`, "the options whose channel holds slot s at time t", `O\(s,t\)`},
		{`r \in R_o`, "the listed routes of o", index("r")},
		{`v`, fmt.Sprintf("the %d nodes", len(net.Nodes)), index("v")},
		{`n`, "the targets of a demand", index("n")},
		{`l`, fmt.Sprintf("the %d links", len(net.Links)), index("l")},
		{`a`, fmt.Sprintf("the %d arcs, two for each link", net.NumArcs()), index("a")},
		{`\delta^+(v), \delta^-(v)`, "the arcs out of and into node v", `\\delta`},
		{`f`, fibres, index("f")},
		{`K_f`, "a set of lightpaths that meet pairwise, grown from those on fibre f", capital("K")},
		{`s`, "the slots", `forall.*, s\b`},
		{`i`, "the channels that the occupied blocks leave free on an arc", index("i")},
		{`t`, "the time slots", index("t")},
		{`m`, fmt.Sprintf("the %d modes", len(in.Modes)), index("m")},
	}
}

func parameters(in *instances.Instance) []term {
	width := "a width in slots; that of a channel includes the guard"
	if in.Problem == instances.RSA || in.Routing == instances.Listed && !in.Problem.Timed() {
		width += ", and where it depends on the route it is the width on the route that is taken"
	}
	return []term{
		{`w`, width, `\bw_`},
		{`S`, "the slots in the band, or as many as could ever be needed; for a fibre, those that are free", capital("S")},
		{`G`, fmt.Sprintf("the guard, %d", in.Guard), capital("G")},
		{`s_o, t_o`, "the first slot and the start of option o", `[st]_o`},
		{`\tau`, "a duration in time slots", `\\tau`},
		{`A, E`, "the arrival and the end of a window", capital("[AE]")},
		{`V_d`, "the volume of demand d", capital("V")},
		{`B_d`, "the rate of demand d in Gb/s", capital("B")},
		{`Q`, fmt.Sprintf("the most reconfigurations of a demand, %d", in.Reconfigurations), capital("Q")},
		{`N`, fmt.Sprintf("the most flows of a demand, %d", in.Flows), capital("N")},
		{`\sigma_d, \theta_d`, "the source and the target of demand d", `\\sigma|\\theta`},
		{`b`, "1 at the source, -1 at the target, and 0 at every other node", `\bb_`},
		{`\pi_i`, "a number from 1 up that is different for each channel", `\\pi`},
		{`\ell_a`, "the length of arc a in km", `\\ell`},
		{`L`, "a reach in km", capital("L")},
		{`y`, "1 if its owner has a route; a constant if it must have one", `\by_`},
		{`u`, "1 if its owner uses the fibre or the arc; a constant for a fixed route, and otherwise a sum of route or arc variables", `\bu_`},
	}
}

// used keeps the terms that the model's formulas mention.
func used(terms []term, o milp.Outline) []term {
	formulas := []string{o.Objective.LaTeX}
	for _, v := range o.Variables {
		formulas = append(formulas, v.LaTeX)
	}
	for _, c := range o.Constraints {
		formulas = append(formulas, c.LaTeX)
	}
	return slices.DeleteFunc(terms, func(t term) bool { return !slices.ContainsFunc(formulas, regexp.MustCompile(t.pattern).MatchString) })
}
