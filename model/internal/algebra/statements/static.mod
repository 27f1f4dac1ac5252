«/* What the formulations of the problems without time have in common. */»
«define "widths"»
«template "common" .»
«if .Two»
# The channels of demand `d`: 1 for the working route, and 2 for a backup path.
set J {d in D};
# The numbers that a channel can have.
set H := 1..2;
«end»
«if .Paths»«template "paths" .»«end»
«if .ByMode»
# The modes of demand `d`, each with its own width and reach.
set M {d in D};
«end»
# The width of «if .Two»channel `j` of «end»demand `d`«if .ByMode» in mode `m`«else if .Sized» on «.Route» `p`«end», the guard included.
«- if .Two» A demand with one channel has the same width for both values of `j`.«end»
param w {«.SizeFor "D"»«if .Two», j in H«end»};
«end»

«define "objective"»
«if eq .Objective "spectrum"»
# The spectrum in use: the highest slot that any channel holds, plus one.
var c 'top' integer, >= 0, <= N;
# Use as little spectrum as possible.
minimize spectrum: «.Slots "c"»;
«else if eq .Objective "accepted"»
# Serve as many demands as possible.
maximize accepted: sum{«.For "D"»} «.On»;
«else if eq .Objective "bandwidth"»
# Serve as many Gb/s as possible.
maximize bandwidth: sum{«.For "D"»} rho[d] * «.On»;
«else»
«template "cost" .»
«end»
«if not .Maximised»
# A demand that fits on no route makes the instance infeasible.
s.t. unservable 'family serve' {d in D_0}: 0 = 1;
«end»
«end»

«define "cost"»
«$what := "the number of arcs"»
«if eq .Objective "length"»«$what = "the length in km"»«else if eq .Objective "slots"»«$what = "the number of slots"»«end»
«if .Paths»
# What «.Route» `p` adds to the objective: «$what» that it uses.
param gamma {d in D, p in P[d]};
«else»
# What arc `a` adds to the objective: its length in km.
param gamma {a in A};
«end»
# Minimise «$what» that the demands use«if eq .Objective "slots"», summed over the fibres«end».
«- if .Paths»
minimize «.Objective»: sum{«.For "D"»} gamma[d,p] * «.On»;
«- else if eq .Objective "slots"»
minimize slots: «.Slots "sum{e in E} "»«template "load" .»;
«- else»
«- $cost := ""»«if eq .Objective "length"»«$cost = "gamma[a] * "»«end»
minimize «.Objective»: sum{«.For "D"», a in A} «$cost»x[«.I»,a]
«- if .Protected» + sum{«.For "D_P"», a in A} «$cost»z[«.I»,a]«end»;
«- end»
«end»

«/* The slots in use on fibre e. */»
«define "load"»
«- if .Given»sum{d in D«if .Two», j in J[d]«end»: e in E_R[«.Path»]} «.Width "j"»
«- else»sum{«.For "D"»«if .Two», j in J[d]«end»«where (.OnFibre "j")»} «.Width "j"» * «.Use "j"»
«- end»
«- end»

«define "load under top"»
# The widths on a fibre add up to no more than the spectrum in use.
s.t. load {e in E}:
  «template "load" .» <= c;
«end»
