«/* The symbols that most formulations share. One that nothing uses is left out. */»
«define "common"»
# The demands«if .Omits», less those that fit on no route«end».
set D;
# The demands with one target.
set D_U within D;
# The demands with several targets, which need a tree.
set D_T within D;
# The protected demands.
set D_P within D;
# The protected demands with one target«if .Two», whose backup path has a channel of its own«end».
set D_PU within D;
# The protected demands with several targets.
set D_PT within D;
# The demands whose «if .Two»first «end»channel lies on the working route alone.
set D_W within D;
# The protected demands whose channel lies on both routes, and never on both arcs of one fibre.
set D_S within D;
# The protected trees, which may use both arcs of a shared fibre.
set D_R within D;
# The demands that fit on no route.
set D_0;
# The nodes.
set V;
# The arcs. Each link has two, one in each direction.
set A;
# The links.
set L;
# The fibres, each with its own slots: one for each «if .Shared»link«else»arc«end».
set E;
# The arcs that leave node `v`.
#: \delta^+($1)
set Out {v in V} within A;
# The arcs that enter node `v`.
#: \delta^-($1)
set In {v in V} within A;
# The two arcs of link `l`.
set A_L {l in L} within A;
# The «if .Shared»two arcs«else»arc«end» on fibre `e`.
set A_E {e in E} within A;
# The targets of demand `d`.
set Theta {d in D} within V;
# The source of demand `d`.
param sigma {d in D} in V;
# The target of demand `d`.
param theta {d in D_U} in V;
# The length of arc `a` in km, to the metre.
param ell {a in A};
«if gt .Unit 1»
# The greatest common divisor of the widths«if .Blocks» and the edges of the occupied blocks«end», in slots. From here on, a slot means such a unit.
param U;
«end»
# The number of slots on a fibre«if .Trimmed», but no more than all the channels stacked would need«end».
param N;
# The number of guard slots in each channel.
param G;
# The rate of demand `d` in Gb/s.
param rho {d in D};
# The time slot in which demand `d` «if .ChoosesTimes»arrives«else»starts«end».
param t_arr {d in D};
# The first time slot after the «if .ChoosesTimes»window«else»interval«end» of demand `d`.
param t_end {d in D};
«end»

«/* What a slot-indexed formulation needs for its rows on each slot. */»
«define "grid"»
# The slots, counted from 0.
set K := 0..N - 1;
«if .Timed»
# The time slots «if .ChoosesTimes»that lie in some window«else»in which a demand«if .Blocks» or other traffic«end» starts«end».
set T;
# 1 if other traffic occupies slot `k` of fibre `e` in time slot `t`, else 0.
param o {e in E, k in K, t in T} default 0;
«else»
# 1 if other traffic occupies slot `k` of fibre `e`, else 0.
param o {e in E, k in K} default 0;
«end»
«end»
