«$where := " for a flow of `m` slots from first slot `s`"»
«$o := .Owner "(m,s,j) in O[d]" (print " for its `j`-th flow of `m` slots from first slot `s`")»
«if .Paths»«$o = .Owner "(p,m,s) in O[d]" $where»«end»
«with $o»
«template "scheduled" .»
«template "grid" .»
# The payloads that a flow of demand `d` can have, in slots.
set M {d in D} := if F[d] = 1 then w[d]..w[d] else 1..w[d];
«if .Paths»
# The ways to place a flow of demand `d`: a path, a payload and a first slot.
set O {d in D} := {p in P[d], m in M[d], s in 0..N - m - G};
«else»
# The ways to place a flow of demand `d`: a payload and a first slot. Several flows may
# have the same, on different paths, and `j` tells them apart.
set O {d in D} := {m in M[d], s in 0..N - m - G, j in 1..min(F[d], floor(w[d] / m))};
«end»

# The payloads of an accepted demand add up to its slots. A blocked demand has none.
s.t. flow_size 'equation 3' {d in D}: «.Sum»m * «.On» = w[d] * nu[d];
«if .Splits»
# A demand is split into no more flows than are allowed.
s.t. flows {d in D}: «.Sum»«.On» <= F[d] * nu[d];
«end»
«template "routing" .»
# A slot of a fibre serves at most one flow at a time«if .Blocks», and none while it is occupied«end».
s.t. no_overlap {e in E, k in K, t in T}:
  sum{d in D: t_arr[d] <= t and t < t_end[d]} sum{«.Own»«where (.OnFibre "") "s <= k and k < s + m + G"»} «.Use ""»
  <= 1«if .Blocks» - o[e,k,t]«end»;

solve;
for {«.For "D"»: «.On» > 0.5} {
  printf "plan: demand %d first %d width %d start %d end %d arcs", d, s, m + G, t_arr[d], t_end[d];
«- template "arcs" .»
}
«end»
