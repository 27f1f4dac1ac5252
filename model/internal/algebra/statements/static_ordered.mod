«/* The formulations textbook and load of the problems without time. */»
«$o := .Owner "" ""»
«if .Paths»«$o = .Owner "p in P[d]" ""»«else if .ByMode»«$o = .Owner "m in M[d]" " in mode `m`"»«end»
«with $o»
«$each := "d in D"»«$who := "demand `d`"»
«if .Two»«$each = "d in D, j in J[d]"»«$who = "channel `j` of demand `d`"»«end»
«$width := .Width "j"»«$least := $width»
«if .Sized»«$width = printf "omega[%s]" .Path»«$least = printf "w_min[%s]" .Path»«end»
«$uses := .Use "j"»
«if .Own»«$uses = printf "sum{%s%s} %s" .Own (where (.OnFibre "j")) $uses»«end»

«template "widths" .»
# The least width that «$who» can have.
param w_min {«$each»};
# The fibres on which «$who» lies.
set E_R {«$each»} within E;

«if .Given»
«else if .Paths»
# «if .Maximised»A demand takes at most«else»Every demand takes exactly«end» one «.Route».
s.t. one_route {d in D}: «.Sum»«.On» «if .Maximised»<=«else»=«end» 1;
«else if .ByMode»
# «if .Maximised»A demand takes at most«else»Every demand takes exactly«end» one mode.
s.t. one_width {d in D}: «.Sum»«.On» «if .Maximised»<=«else»=«end» 1;
«end»
«if not .Given»«template "routing" .»«end»

# The first slot of «$who».
var f 'first' {«$each»} integer, >= 0, <= N - «$least»;
# Its width.
var omega {«$each»} >= 0;
«if and .Sized .Maximised»
# A channel has the width of the «if .Paths»«.Route»«else»mode«end» that is taken. A blocked demand has the least.
s.t. width 'definition' {«$each»}:
  «$width» = «$least» + «.Sum»(«.Width "j"» - «$least») * «.On»;
«else if .Sized»
# A channel has the width of the «if .Paths»«.Route»«else»mode«end» that is taken.
s.t. width 'definition' {«$each»}:
  «$width» = «.Sum»«.Width "j"» * «.On»;
«end»
«template "objective" .»

«if eq .Objective "spectrum"»
# Every channel ends within the spectrum in use.
s.t. under_top {«$each»}: f[«.Path»] + «$width» <= c;
«else if .Sized»
# Every channel ends within the band.
s.t. within_band {«$each»}: f[«.Path»] + «$width» <= N;
«end»
«template "order" .Lightpaths $width $uses»

«if .Strong»
«if eq .Objective "spectrum"»«template "load under top" .»«end»
«if or .Blocks (ne .Objective "spectrum")»
# The number of slots of fibre `e` that other traffic occupies.
param o {e in E};
# The widths on a fibre add up to no more than its free slots.
s.t. room {e in E}:
  «template "load" .» <= N«if .Blocks» - o[e]«end»;
«end»
«if .Cliques»
# The fibres whose cliques grew. A clique is a set of channels of which any two are sure to share
# some fibre. The channels on one fibre form one, and others are added greedily, the widest first.
set Q within E;
# The demands in the clique that grew from fibre `e`.
set D_Q {e in Q} within D;
«if .Two»
# The channels that demand `d` has in it.
set J_Q {e in Q, d in D_Q[e]};
«end»
# The channels of a clique need separate slots.
s.t. clique {e in Q}:
  sum{d in D_Q[e]«if .Two», j in J_Q[e,d]«end»} «$least» <= c;
«end»
«end»

solve;
for {«.For "D"»«if and .Optional (not .Given)»: «.On» > 0.5«end»} {
  printf "plan: demand %d first %d width %d", d, «.Slots (printf "f[d%s]" (.Channel "1"))», «.Slots (.Width "1")»;
«- if .Two»
  printf " backup_first %d backup_width %d", «.Slots "f[d,card(J[d])]"», «.Slots (.Width "2")»;
«- end»
  printf " arcs";
«- template "arcs" .»
}
«end»
