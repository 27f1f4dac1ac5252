«/* Big-M orders between channels, which a formulation calls with their width and their use of fibre e. */»
«define "order"»
«$p := .Path»«$q := other .Path»
«$each := "d in D"»«$first := "demand `d`"»«$second := "demand `q`"»«$differ := "d != q"»«$once := "d < q"»
«if .Parts»
«$each = "d in D, j in J[d]"»«$differ = "(d != q or j != k)"»«$once = "d < q or (d = q and j < k)"»
«$first = printf "%s `j` of demand `d`" .Part»«$second = printf "%s `k` of demand `q`" .Part»
«end»
«$meet := ""»«$together := ""»
«if .Given»«$meet = printf "card(E_R[%s] inter E_R[%s]) > 0" $p $q»«$together = " that share a fibre"»«end»
«if .Timed»«$meet = "t_arr[d] < t_end[q] and t_arr[q] < t_end[d]"»«$together = " whose times overlap"»«end»
«if .ChoosesTimes»«$together = " whose windows overlap"»«end»
# The ordered pairs of «.Part»s«$together».
set C := {«$each», «other $each»«where $differ $meet»};

# 1 if «$first» lies below «$second».
var beta 'below' {(«$p»,«$q») in C} binary;
«if .ChoosesTimes»
# 1 if «$first» ends before «$second» starts.
var alpha 'before' {(«$p»,«$q») in C} binary;
«end»

«if and .Given .Strong»
# Of two «.Part»s that share a fibre, exactly one lies below the other.
s.t. one_below 'definition' {(«$p»,«$q») in C: «$once»}:
  beta[«$p»,«$q»] + beta[«$q»,«$p»] = 1;
«else if .Given»
# Of two «.Part»s that share a fibre, one lies below the other.
s.t. apart {(«$p»,«$q») in C: «$once»}:
  beta[«$p»,«$q»] + beta[«$q»,«$p»] >= 1;
«else if .ChoosesTimes»
# If two «.Part»s use the same fibre, one lies below the other or before it.
s.t. apart_in_time {(«$p»,«$q») in C, e in E: «$once»}:
  beta[«$p»,«$q»] + beta[«$q»,«$p»] + alpha[«$p»,«$q»] + alpha[«$q»,«$p»]
  >= «.Uses» + «other .Uses» - 1;
«else»
# If two «.Part»s use the same fibre, one lies below the other.
s.t. apart {(«$p»,«$q») in C, e in E: «$once»}:
  beta[«$p»,«$q»] + beta[«$q»,«$p»] >= «.Uses» + «other .Uses» - 1;
«end»
# A «.Part» that lies below another ends before the other's first slot. Where it does not
# lie below, the big M, which is `N`, makes the row hold anyway.
s.t. no_overlap {(«$p»,«$q») in C}:
  f[«$p»] + «.Wide» <= f[«$q»] + N * (1 - beta[«$p»,«$q»]);
«if .ChoosesTimes»
# A «.Part» that lies before another ends by the other's start.
s.t. no_overlap_in_time {(d,q) in C}:
  t_arr[d] + xi[d] + lambda[d] <= t_arr[q] + xi[q] + (t_end[d] - t_arr[q]) * (1 - alpha[d,q]);
«end»
«if .Blocks»«template "order of blocks" .»«end»
«end»

«define "order of blocks"»
«$p := .Path»«$each := "d in D"»«$who := "demand `d`"»
«if .Parts»«$each = "d in D, j in J[d]"»«$who = printf "%s `j` of demand `d`" .Part»«end»
«$meet := ""»
«if .Given»«$meet = printf "e_B[i] in E_R[%s]" $p»«end»
«if .Timed»«$meet = "t_arr[d] < t_off[i] and t_on[i] < t_end[d]"»«end»
# The blocks of slots that other traffic occupies.
set B;
# The fibre of block `i`.
param e_B {i in B} in E;
# Its first slot.
param f_B {i in B};
# Its width.
param w_B {i in B};
# The time slot from which it is held.
param t_on {i in B};
# The time slot in which it is free again.
param t_off {i in B};
# The pairs of a «.Part» and a block that could meet.
set C_B := {«$each», i in B«where $meet»};

# 1 if «$who» lies below block `i`.
var beta_lo 'below' {(«$p»,i) in C_B} binary;
# 1 if it lies above.
var beta_hi 'below' {(«$p»,i) in C_B} binary;
# 1 if «$who» ends before block `i` is held.
var alpha_lo 'before' {(«$p»,i) in C_B} binary;
# 1 if it starts after the block is free again.
var alpha_hi 'before' {(«$p»,i) in C_B} binary;

«if and .Given .Strong»
# A «.Part» lies either below or above a block on its fibres.
s.t. one_side 'definition' {(«$p»,i) in C_B}:
  beta_lo[«$p»,i] + beta_hi[«$p»,i] = 1;
«else if .Given»
# A «.Part» lies below or above a block on its fibres.
s.t. apart_block 'family apart' {(«$p»,i) in C_B}:
  beta_lo[«$p»,i] + beta_hi[«$p»,i] >= 1;
«else if .ChoosesTimes»
# A «.Part» that uses the fibre of a block lies below it, above it, before it or after it.
s.t. apart_block 'family apart_in_time' {(d,i) in C_B, e in E: e = e_B[i]}:
  beta_lo[d,i] + beta_hi[d,i] + alpha_lo[d,i] + alpha_hi[d,i] >= «.Uses»;
«else»
# A «.Part» that uses the fibre of a block lies below or above it.
s.t. apart_block 'family apart' {(«$p»,i) in C_B, e in E: e = e_B[i]}:
  beta_lo[«$p»,i] + beta_hi[«$p»,i] >= «.Uses»;
«end»
# A «.Part» that lies below a block ends before the block's first slot.
s.t. below_block 'family no_overlap' {(«$p»,i) in C_B}:
  f[«$p»] + «.Wide» <= f_B[i] + N * (1 - beta_lo[«$p»,i]);
# One that lies above it starts after the block's last slot.
s.t. above_block 'family no_overlap' {(«$p»,i) in C_B}:
  f_B[i] + w_B[i] <= f[«$p»] + N * (1 - beta_hi[«$p»,i]);
«if .ChoosesTimes»
# A «.Part» that lies before a block ends by the time that the block is held.
s.t. before_block 'family no_overlap_in_time' {(d,i) in C_B: t_on[i] > t_arr[d]}:
  t_arr[d] + xi[d] + lambda[d] <= t_on[i] + (t_end[d] - t_on[i]) * (1 - alpha_lo[d,i]);
# One that lies after it starts once the block is free again.
s.t. after_block 'family no_overlap_in_time' {(d,i) in C_B: t_off[i] < t_end[d]}:
  t_off[i] <= t_arr[d] + xi[d] + (t_off[i] - t_arr[d]) * (1 - alpha_hi[d,i]);
# A demand cannot go before a block that is held when it arrives.
s.t. never_before 'definition' {(d,i) in C_B: t_on[i] <= t_arr[d]}: alpha_lo[d,i] = 0;
# A demand cannot go after a block that is held until its deadline.
s.t. never_after 'definition' {(d,i) in C_B: t_off[i] >= t_end[d]}: alpha_hi[d,i] = 0;
«end»
«end»
