«/* The formulation slots of the problems without time. */»
«$first := printf "s in S[%s]" .Size»
«$where := " from first slot `s`"»
«if .Two»
«$first = printf "%s, s1 in S_B[%s,s]" $first .Size»
«$where = " from first slot `s`, and for a backup from `s1`"»
«end»
«$o := .Owner $first $where»
«if .Paths»«$o = .Owner (print "p in P[d], " $first) $where»«end»
«if .ByMode»«$o = .Owner (print "m in M[d], " $first) (print " in mode `m`" $where)»«end»
«with $o»
«template "widths" .»
«template "grid" .»
# The first slots from which the «if .Two»first «end»channel of demand `d` fits into the band.
set S {«.SizeFor "D"»} := 0..N - «.Width "1"»;
«if .Two»
# The same for its second channel. Where there is none, `s1` just repeats `s`.
set S_B {«.SizeFor "D"», s in S[«.Size»]} := if d in D_PU then 0..N - «.Width "2"» else s .. s;
«end»

«if .Maximised»
# A demand is served at most once.
s.t. serve {d in D}: «.Sum»«.On» <= 1;
«else»
# Every demand is served exactly once.
s.t. serve {d in D}: «.Sum»«.On» = 1;
«end»
«template "routing" .»
«template "objective" .»

# A slot of a fibre serves at most one demand«if .Blocks», and none if it is occupied«end».
s.t. no_overlap {e in E, k in K}:
  sum{«.For "D"»«where (.OnFibre "1") (print "s <= k and k < s + " (.Width "1"))»} «.Use "1"»
«- if .Two»
  + sum{«.For "D_PU"»«where (.OnFibre "2") (print "s1 <= k and k < s1 + " (.Width "2"))»} «.Use "2"»
«- end» <= 1«if .Blocks» - o[e,k]«end»;
«if eq .Objective "spectrum"»
# Every channel ends within the spectrum in use.
s.t. under_top {d in D}:
  «.Sum»«if .Two»max(s + «.Width "1"», s1 + «.Width "2"»)«else»(s + «.Width "1"»)«end» * «.On» <= c;
«template "load under top" .»
«end»

solve;
for {«.For "D"»: «.On» > 0.5} {
  printf "plan: demand %d first %d width %d", d, «.Slots "s"», «.Slots (.Width "1")»;
«- if .Two»
  printf " backup_first %d backup_width %d", «.Slots "s1"», «.Slots (.Width "2")»;
«- end»
  printf " arcs";
«- template "arcs" .»
}
«end»
