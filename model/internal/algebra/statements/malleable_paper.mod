«/* The model of Lu, Zhu and Mukherjee, in their symbols. */»
# The demands, which the paper calls data-oriented requests.
set D;
# The nodes.
set V;
# The directed links.
set E;
# The time slots that lie in some window.
set T;
# The links that leave node `v`.
set O {v in V} within E;
# The links that enter node `v`.
set I {v in V} within E;
# The fibres, each with its own slots.
set L;
# The two directed links on fibre `l`.
set E_L {l in L};
# The slots of a fibre, counted from 0.
set S;
# The channels: each run of adjacent slots that is wider than the guard. They are numbered from 1,
# in the order of their last slots and then of their first.
set K;
# The channels that the flow-oriented traffic leaves free on link `e` in time slot `t`.
set C {e in E, t in T} within K;
# The paths that demand `r` may take.
#: P^{($1)}
set P {r in D};
# The links of path `p`.
#: E_{$2}^{($1)}
set E_P {r in D, p in P[r]};

# The source of demand `r`.
#: s^{($1)}
param s {r in D} in V;
# Its destination.
#: d^{($1)}
param d {r in D} in V;
# Its volume, in slots times time slots«if .Capped», but at least 1 and not far more than its window can hold«end».
#: \mathcal{F}^{($1)}
param F {r in D};
# The share of its true volume that this is, but at most 1.
#: \kappa^{($1)}
param kappa {r in D};
# The time slot in which it arrives.
#: t_a^{($1)}
param t_a {r in D};
# Its look-ahead: the length of its window.
#: d_{\max}^{($1)}
param d_max {r in D};
# The most reconfigurations of a demand.
param Q;
# The number of guard slots in each channel.
param G;
# The first slot of channel `i`.
#: f^{($1)}
param f {i in K};
# Its number of slots.
#: n^{($1)}
param n {i in K};
# The size of a free channel.
#: w_{$1,$2}^{($3)}
param w {e in E, t in T, i in C[e,t]} := n[i];
# Its unique index. The paper numbers the free channels anew on each link. Here each is known by its unique index.
#: \pi_{$1,$2}^{($3)}
param pi {e in E, t in T, i in C[e,t]} := i;

# The nodes other than the source and the destination of demand `r`.
#: V^{($1)}
set V_r {r in D} within V;
# The time slots of its window.
#: T_m^{($1)}
set T_m {r in D} := t_a[r]..t_a[r] + d_max[r] - 1;
# Those in which it can be reconfigured.
#: T_q^{($1)}
set T_q {r in D} := t_a[r] + 1..t_a[r] + d_max[r] - 1;

# 1 if channel `i` on link `e` is assigned to demand `r` in time slot `t`.
#: x_{$3,$2}^{$4,$1}
var x 'x' {r in D, t in T_m[r], e in E, i in C[e,t]} binary;
# 1 if demand `r` is reconfigured between time slots `t - 1` and `t`.
#: \phi_{$2}^{($1)}
var phi 'phi' {r in D, t in T_q[r]} binary;
# The share of its volume that is moved. The paper lacks the upper bound.
#: \eta^{($1)}
var eta 'sent' {r in D} >= 0, <= 1;
# 1 if it takes path `p` in time slot `t`.
#: z_{$2,$3}^{($1)}
var z 'route' {r in D, t in T_m[r], p in P[r]} binary;

# Move as large a share of each volume as possible, on average.
maximize transferred 'equation 1': 1 / card(D) * sum{r in D} «if .Capped»kappa[r] * «end»eta[r];

# Nothing enters the source.
s.t. into_source 'equation 2' {r in D, t in T_m[r]}:
  sum{e in I[s[r]], i in C[e,t]} x[r,t,e,i] <= 0;
# At most one channel enters the destination.
s.t. into_target 'equation 3' {r in D, t in T_m[r]}:
  sum{e in I[d[r]], i in C[e,t]} x[r,t,e,i] <= 1;
# At most one channel enters any other node.
s.t. into_node 'equation 4' {r in D, t in T_m[r], v in V_r[r]}:
  sum{e in I[v], i in C[e,t]} x[r,t,e,i] <= 1;
# At most one channel leaves the source.
s.t. out_of_source 'equation 5' {r in D, t in T_m[r]}:
  sum{e in O[s[r]], i in C[e,t]} x[r,t,e,i] <= 1;
# Nothing leaves the destination.
s.t. out_of_target 'equation 6' {r in D, t in T_m[r]}:
  sum{e in O[d[r]], i in C[e,t]} x[r,t,e,i] <= 0;
# At most one channel leaves any other node.
s.t. out_of_node 'equation 7' {r in D, t in T_m[r], v in V_r[r]}:
  sum{e in O[v], i in C[e,t]} x[r,t,e,i] <= 1;
# The channel that leaves a node is the one that enters it.
s.t. continuity 'equation 8' {r in D, t in T_m[r], v in V_r[r]}:
  sum{e in O[v], i in C[e,t]} pi[e,t,i] * x[r,t,e,i] = sum{e in I[v], i in C[e,t]} pi[e,t,i] * x[r,t,e,i];
# A slot serves at most one demand at a time. The paper states this for each channel,
# which lets channels overlap.
s.t. no_overlap 'equation 9' {«if .Shared»l in L«else»e in E«end», t in T, k in S}:
  sum{r in D: t in T_m[r]} sum{«if .Shared»e in E_L[l], «end»i in C[e,t]: f[i] <= k and k < f[i] + w[e,t,i]} x[r,t,e,i] <= 1;
# A demand is reconfigured at most `Q` times.
s.t. reconfigurations 'equation 10' {r in D}:
  sum{t in T_q[r]} phi[r,t] <= Q;
# To use a channel on a link that was not used in the time slot before is a reconfiguration.
s.t. change 'equation 11' {r in D, t in T_q[r], e in E, i in C[e,t]}:
  phi[r,t] >= (if i in C[e,t - 1] then x[r,t,e,i] - x[r,t - 1,e,i] else x[r,t,e,i]);
# No more is moved than leaves the source.
s.t. share 'equation 12' {r in D}:
  F[r] * eta[r] <= sum{t in T_m[r], e in O[s[r]], i in C[e,t]} «if .Guard»(w[e,t,i] - G)«else»w[e,t,i]«end» * x[r,t,e,i];
«if .Paths»
# A demand takes at most one path at a time. The paper routes freely, and has no such rows.
s.t. one_route {r in D, t in T_m[r]}:
  sum{p in P[r]} z[r,t,p] <= 1;
# The links in use are those of that path.
s.t. in_scope {r in D, t in T_m[r], e in E}:
  sum{i in C[e,t]} x[r,t,e,i] = sum{p in P[r]: e in E_P[r,p]} z[r,t,p];
«end»

solve;
for {r in D, t in T_m[r], a in O[s[r]], i in C[a,t]: x[r,t,a,i] > 0.5} {
  printf "plan: demand %d first %d width %d start %d end %d arcs", r, f[i], n[i], t, t + 1;
  printf {e in E: i in C[e,t] and x[r,t,e,i] > 0.5} " %d", e;
  printf "\n";
}
