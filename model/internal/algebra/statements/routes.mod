«/* Routing, for any owner of a route: a demand, or one of its places in the spectrum. */»
«define "paths"»
# The «.Route»s that demand `d` may take«if .Free», which under free routing are all without a cycle or a needless branch«end»«if .Protected», each with its backup if it is protected«end».
set P {d in D};
# The arcs of «if .Protected»the working part of «end»«.Route» `p`.
set A_W {d in D, p in P[d]};
# The arcs of its backup.
set A_B {d in D, p in P[d]};
# The fibres of «.Route» `p`«if .Two» on which channel `j` lies«end».
set E_P {d in D, p in P[d]«if .Two», j in J[d]«end»} within E;
# The length in km of the longest path from the source to a target in «.Route» `p`.
param ell_P {d in D, p in P[d]};
«end»

«define "routing"»
«if .Paths»
# 1 if demand `d` takes «.Route» `p`«.Where».
var x 'route' {«.For "D"»} binary;
«else»
«template "flows" .»
«end»
«end»

«define "flows"»
# The flow that enters the network at node `v`, for a path of demand `d`.
param b {d in D_U, v in V} := if v = sigma[d] then 1 else if v = theta[d] then -1 else 0;
# The flow that enters the network at node `v`, for a path to target `n` of demand `d`.
param b_T {d in D_T, n in Theta[d], v in V} := if v = sigma[d] then 1 else if v = n then -1 else 0;

# 1 if demand `d` has a route«.Where».
var y 'routed' {«.For "D"»} binary;
# 1 if arc `a` is on the «if .Protected»working «end»route of demand `d`«.Where».
var x 'working' {«.For "D"», a in A} binary;
# 1 if arc `a` is in its backup.
var z 'backup' {«.For "D_P"», a in A} binary;
# The flow on arc `a` that shows a way through the tree to target `n`.
var g 'path' {«.For "D_T"», n in Theta[d], a in A} >= 0, <= 1;
# The flow on arc `a` that shows two link-disjoint ways to target `n`.
var h 'pair' {«.For "D_PT"», n in Theta[d], a in A} >= 0, <= 1;
# 1 if «if .Two»channel `j` of «end»demand `d` lies on fibre `e`«.Where».
var u 'reserved' {«.For "D"»«if .Two», j in J[d]«end», e in E} >= 0;

# A channel lies on the fibres of its route.
s.t. uses 'definition' {«.For "D_W"», e in E}:
  «.Use "1"» = sum{a in A_E[e]} x[«.I»,a];
# The channel of a protected demand also lies on the fibres of its backup.
s.t. uses_both 'definition' {«.For "D_S"», e in E}:
  «.Use "1"» = sum{a in A_E[e]} (x[«.I»,a] + z[«.I»,a]);
«if .Two»
# The second channel lies on the fibres of the backup path.
s.t. uses_backup 'definition' {«.For "D_PU"», e in E}:
  «.Use "2"» = sum{a in A_E[e]} z[«.I»,a];
«end»

# A path leaves the source, enters the target, and leaves every other node as often as it enters it.
s.t. working_flow {«.For "D_U"», v in V}:
  sum{a in Out[v]} x[«.I»,a] - sum{a in In[v]} x[«.I»,a] = b[d,v]«.TimesOn»;
# A «if .Protected»working «end»route enters a node at most once.
s.t. one_parent {«.For "D"», v in V}:
  sum{a in In[v]} x[«.I»,a] <= «.On»;
# One unit flows from the source of a tree to each target.
s.t. target_flow {«.For "D_T"», n in Theta[d], v in V}:
  sum{a in Out[v]} g[«.I»,n,a] - sum{a in In[v]} g[«.I»,n,a] = b_T[d,n,v]«.TimesOn»;
# That flow keeps to the arcs of the tree.
s.t. on_tree {«.For "D_T"», n in Theta[d], a in A}:
  g[«.I»,n,a] <= x[«.I»,a];

# A backup path also leads from the source to the target.
s.t. backup_flow {«.For "D_PU"», v in V}:
  sum{a in Out[v]} z[«.I»,a] - sum{a in In[v]} z[«.I»,a] = b[d,v]«.TimesOn»;
# A link carries the working path or the backup path, but not both.
s.t. disjoint {«.For "D_PU"», l in L}:
  sum{a in A_L[l]} (x[«.I»,a] + z[«.I»,a]) <= «.On»;
# An arc of a protected tree is a working arc or a backup arc, but not both.
s.t. one_role {«.For "D_PT"», a in A}:
  x[«.I»,a] + z[«.I»,a] <= «.On»;
# Two units flow to each target of a protected tree. By Menger's theorem, no failure
# of one link then cuts the target off.
s.t. survive {«.For "D_PT"», n in Theta[d], v in V}:
  sum{a in Out[v]} h[«.I»,n,a] - sum{a in In[v]} h[«.I»,n,a] = 2 * b_T[d,n,v]«.TimesOn»;
# Those two units use the demand's own arcs, at most one unit on each.
s.t. own_arcs {«.For "D_PT"», n in Theta[d], a in A}:
  h[«.I»,n,a] <= x[«.I»,a] + z[«.I»,a];
# A protected tree reserves a fibre once, even if it uses both directions.
s.t. reserve_once {«.For "D_R"», e in E, a in A_E[e]}:
  x[«.I»,a] + z[«.I»,a] <= «.Use "1"»;
«if .Reach»«template "reach" .»«end»
«end»

«define "reach"»
«$m := ""»«if .ByMode»«$m = " in mode `m`"»«end»
«$backup := "R"»«if .Two»«$backup = "R_B"»«end»
# The reach of demand `d`«$m» in km. Where there is no limit, it is longer than any path.
param R {«.SizeFor "D"»};
# The reach of its backup path.
param R_B {«.SizeFor "D_PU"»};
# The arcs over which the shortest way to the target is longer than `R[«.Size»]`.
set X {«.SizeFor "D_U"»} within A;
# The arcs over which the shortest way to target `n` is longer than `R[«.Size»]`.
set X_T {«.SizeFor "D_T"», n in Theta[d]} within A;
# The arcs over which the shortest way to the target is longer than `R_B[«.Size»]`.
set X_B {«.SizeFor "D_PU"»} within A;

# A path is no longer than the reach.
s.t. reach {«.For "D_U"»}:
  sum{a in A} ell[a] * x[«.I»,a] <= R[«.Size»]«.TimesOn»;
# The path to each target of a tree is no longer than the reach.
s.t. reach_tree 'family reach' {«.For "D_T"», n in Theta[d]}:
  sum{a in A} ell[a] * g[«.I»,n,a] <= R[«.Size»]«.TimesOn»;
# A backup path is no longer than its reach.
s.t. reach_backup 'family reach' {«.For "D_PU"»}:
  sum{a in A} ell[a] * z[«.I»,a] <= «$backup»[«.Size»]«.TimesOn»;
# A path avoids the arcs that are out of reach. That removes no plan, but tightens the relaxation.
s.t. too_far 'definition' {«.For "D_U"», a in X[«.Size»]}:
  x[«.I»,a] = 0;
# The path to a target avoids the arcs that are out of reach. That removes no plan, but tightens the relaxation.
s.t. too_far_tree 'definition' {«.For "D_T"», n in Theta[d], a in X_T[«.Size»,n]}:
  g[«.I»,n,a] = 0;
# A backup path avoids the arcs that are out of reach.
s.t. too_far_backup 'definition' {«.For "D_PU"», a in X«if .Two»_B«end»[«.Size»]}:
  z[«.I»,a] = 0;
«end»

«/* The end of a line of the plan, within a loop over the routes that are taken. */»
«define "arcs"»
«- if .Paths»
  printf {a in A_W[d,p]} " %d", a;
  «- if .Protected»
  printf " backup";
  printf {a in A_B[d,p]} " %d", a;
  «- end»
«- else»
  printf {a in A: x[«.I»,a] > 0.5} " %d", a;
  «- if .Protected»
  printf " backup";
  printf {a in A: d in D_P and z[«.I»,a] > 0.5} " %d", a;
  «- end»
«- end»
  printf "\n";
«- end»
