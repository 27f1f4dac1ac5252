«$o := .Owner "j in J[d]" " for its flow `j`"»«$uses := "u[d,j,e]"»
«if .Paths»
«$o = .Owner "j in J[d], p in P[d]" " for its flow `j`"»«$uses = "sum{p in P[d]: e in E_P[d,p]} x[d,j,p]"»
«end»
«with $o»
«template "scheduled" .»
# The flows of demand `d`.
set J {d in D} := 1..F[d];

«template "routing" .»
«if .Paths»
# 1 if flow `j` of demand `d` has a path.
var y {d in D, j in J[d]} >= 0;
# A flow is routed if it takes a path.
s.t. routed 'definition' {d in D, j in J[d]}: y[d,j] = sum{p in P[d]} x[d,j,p];
# A flow takes at most one path.
s.t. one_route {d in D, j in J[d]}: sum{p in P[d]} x[d,j,p] <= 1;
«end»
# The payload of flow `j` of demand `d`, in slots.
var lambda 'payload' {d in D, j in J[d]} integer, >= 0, <= w[d];
# Its first slot.
var f 'first' {d in D, j in J[d]} integer, >= 0, <= N - 1;

# The payloads of an accepted demand add up to its slots. A blocked demand has none.
s.t. flow_size 'equation 3' {d in D}: sum{j in J[d]} lambda[d,j] = w[d] * nu[d];
# A flow with a payload has a route.
s.t. needs_route {d in D, j in J[d]}: lambda[d,j] <= w[d] * y[d,j];
# A flow with a route has a payload.
s.t. needs_payload {d in D, j in J[d]}: y[d,j] <= lambda[d,j];
# The channel of a flow, with its guard, ends within the band.
s.t. within_band {d in D, j in J[d]}: f[d,j] + lambda[d,j] + G * y[d,j] <= N;
«template "order" .Lightpaths "lambda[d,j] + G * y[d,j]" $uses»

solve;
for {«.For "D"»: «.On» > 0.5} {
  printf "plan: demand %d first %d width %d start %d end %d arcs", d, f[d,j], lambda[d,j] + G, t_arr[d], t_end[d];
«- template "arcs" .»
}
«end»
