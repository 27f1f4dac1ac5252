«/* What the formulations of the scheduled problem have in common. */»
«define "scheduled"»
«template "common" .»
«if .Paths»«template "paths" .»«end»
# The number of slots that demand `d` needs, without guards.
param w {d in D};
# The most flows into which demand `d` may be split.
param F {d in D};

# 1 if demand `d` is accepted.
var nu 'accepted' {d in D} binary;
# Accept as many Gb/s as possible.
maximize bandwidth: sum{d in D} rho[d] * nu[d];
«end»
