«$where := " in mode `m`, from time slot `t0` and first slot `s`"»
«$o := .Owner "(m,t0,s) in O[d]" $where»
«if .Paths»«$o = .Owner "(p,m,t0,s) in O[d]" $where»«end»
«with $o»
«template "deadline" .»
«template "grid" .»
«if .Paths»
# The ways to serve demand `d`: a «.Route» within the reach of a mode, a start and a first slot.
set O {d in D} := {p in P[d], m in M[d], t0 in t_arr[d]..t_end[d] - tau[d,m], s in 0..N - w[d,m]:
  ell_P[d,p] <= R[d,m]};
«else»
# The ways to place demand `d`: a mode, a start and a first slot.
set O {d in D} := {m in M[d], t0 in t_arr[d]..t_end[d] - tau[d,m], s in 0..N - w[d,m]};
«end»

# A demand is served at most once.
s.t. serve {d in D}: «.Sum»«.On» <= 1;
«template "routing" .»
# A slot of a fibre serves at most one demand at a time«if .Blocks», and none while it is occupied«end».
s.t. no_overlap {e in E, k in K, t in T}:
  sum{«.For "D"»«where (.OnFibre "") "s <= k and k < s + w[d,m]" "t0 <= t and t < t0 + tau[d,m]"»} «.Use ""»
  <= 1«if .Blocks» - o[e,k,t]«end»;

solve;
for {«.For "D"»: «.On» > 0.5} {
  printf "plan: demand %d first %d width %d start %d end %d mode %d arcs", d, «.Slots "s"», «.Slots "w[d,m]"», t0, t0 + tau[d,m], m;
«- template "arcs" .»
}
«end»
