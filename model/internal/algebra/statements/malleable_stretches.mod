«$where := " for a stretch of `m` slots from first slot `s`, during the time slots from `t0` to just before `t1`"»
«$o := .Owner "(t0,t1,m,s) in O[d]" $where»
«if .Paths»«$o = .Owner "(p,t0,t1,m,s) in O[d]" $where»«end»
«with $o»
«template "common" .»
«if .Paths»«template "paths" .»«end»
«template "grid" .»
# The most reconfigurations of a demand.
param Q;
# The volume of demand `d`, in slots times time slots«if .Capped», but at least 1 and not far more than its window can hold«end».
param Phi {d in D};
# The share of its true volume that this is, but at most 1.
param kappa {d in D};
# The stretches of demand `d`. Each keeps «if .Paths»a path and «end»a channel for some time, with a payload
# no larger than the whole volume needs.
set O {d in D} := {«if .Paths»p in P[d], «end»t0 in t_arr[d]..t_end[d] - 1, t1 in t0 + 1..t_end[d],
  m in 1..min(N, ceil(Phi[d] / (t1 - t0))), s in 0..N - m - G};

# The share of the volume of demand `d` that is moved.
var eta 'sent' {d in D} >= 0, <= 1;
# Move as large a share of each volume as possible, on average.
maximize transferred 'equation 1': 1 / card(D) * sum{d in D} «if .Capped»kappa[d] * «end»eta[d];

# A demand is on at most one stretch at a time.
s.t. one_at_a_time {d in D, t in t_arr[d]..t_end[d] - 1}:
  sum{«.Own»: t0 <= t and t < t1} «.On» <= 1;
# A stretch that starts after the arrival is a reconfiguration.
s.t. reconfigurations 'equation 10' {d in D}:
  sum{«.Own»: t0 > t_arr[d]} «.On» <= Q;
# No more is moved than the stretches carry.
s.t. share 'equation 12' {d in D}:
  Phi[d] * eta[d] <= «.Sum»min(Phi[d], m * (t1 - t0)) * «.On»;
«template "routing" .»
# A slot of a fibre serves at most one stretch at a time«if .Blocks», and none while it is occupied«end».
s.t. no_overlap {e in E, k in K, t in T}:
  sum{«.For "D"»«where (.OnFibre "") "s <= k and k < s + m + G" "t0 <= t and t < t1"»} «.Use ""»
  <= 1«if .Blocks» - o[e,k,t]«end»;

solve;
for {«.For "D"»: «.On» > 0.5} {
  printf "plan: demand %d first %d width %d start %d end %d arcs", d, s, m + G, t0, t1;
«- template "arcs" .»
}
«end»
