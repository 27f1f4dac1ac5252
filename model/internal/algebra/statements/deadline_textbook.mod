«$o := .Owner "" ""»«$uses := "u[d,e]"»
«if .Paths»«$o = .Owner "p in P[d]" ""»«$uses = "sum{p in P[d]: e in E_P[d,p]} x[d,p]"»«end»
«with $o»
«template "deadline" .»
«template "routing" .»
# 1 if demand `d` is sent in mode `m`.
var mu 'mode' {d in D, m in M[d]} binary;
# The first slot of demand `d`.
var f 'first' {d in D} integer, >= 0, <= N - 1;
# The number of time slots that it waits after its arrival.
var xi 'delay' {d in D} integer, >= 0, <= t_end[d] - t_arr[d] - 1;
# Its width.
var omega {d in D} >= 0;
# The number of time slots that its transfer takes.
var lambda {d in D} >= 0;

# The mode sets the width.
s.t. width 'definition' {d in D}: omega[d] = sum{m in M[d]} w[d,m] * mu[d,m];
# The mode sets the duration.
s.t. duration 'definition' {d in D}: lambda[d] = sum{m in M[d]} tau[d,m] * mu[d,m];

# A demand with a route has one mode, and a blocked demand has none.
s.t. one_mode {d in D}: sum{m in M[d]} mu[d,m] = «.Sum»«.On»;
«if .Paths»
# A demand takes at most one «.Route».
s.t. one_route {d in D}: «.Sum»«.On» <= 1;
# The «.Route» is within the reach of the mode.
s.t. mode_reach {d in D}: «.Sum»ell_P[d,p] * «.On» <= sum{m in M[d]} R[d,m] * mu[d,m];
«else»
# The path to each target of a tree is within the reach of the mode.
s.t. mode_reach {d in D_T, n in Theta[d]}: sum{a in A} ell[a] * g[d,n,a] <= sum{m in M[d]} R[d,m] * mu[d,m];
# The path of a demand with one target is within the reach of the mode.
s.t. mode_reach_path 'family mode_reach' {d in D_U}: sum{a in A} ell[a] * x[d,a] <= sum{m in M[d]} R[d,m] * mu[d,m];
«end»
# Every channel ends within the band.
s.t. within_band {d in D}: f[d] + omega[d] <= N;
# Every transfer ends by its deadline.
s.t. deadline {d in D}: t_arr[d] + xi[d] + lambda[d] <= t_end[d];
«template "order" .Lightpaths "omega[d]" $uses»

solve;
for {«.For "D"», m in M[d]: «.On» > 0.5 and mu[d,m] > 0.5} {
  printf "plan: demand %d first %d width %d", d, f[d], w[d,m];
  printf " start %d end %d mode %d arcs", t_arr[d] + xi[d], t_arr[d] + xi[d] + tau[d,m], m;
«- template "arcs" .»
}
«end»
