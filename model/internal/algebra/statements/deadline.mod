«/* What the formulations of the deadline problem have in common. */»
«define "deadline"»
«template "common" .»
«if .Paths»«template "paths" .»«end»
# The modes, each a rate with a modulation, in which demand `d` can meet its deadline«if .Slotted». A mode is left out if another is no wider, no slower and reaches as far«end».
set M {d in D};
# The volume of demand `d` in Gb.
param Phi {d in D};
# The width of its channel in mode `m`, the guard included.
param w {d in D, m in M[d]};
# The number of time slots that its transfer takes in mode `m`.
param tau {d in D, m in M[d]};
«if not .Reach»
# The reach of mode `m` in km, but no more than any path could need.
param R {d in D, m in M[d]};
«end»

# Deliver as many Gb as possible.
maximize volume: sum{«.For "D"»} Phi[d] * «.On»;
«end»
