package cpsat

import (
	"math"

	"google.golang.org/protobuf/encoding/protowire"
)

// A Model is a constraint program over integers. It is kept as the bytes of a
// CpModelProto; the numbers in this file are the fields of cp_model.proto.
type Model struct {
	proto                  message
	variables, constraints int
}

// A Var is a variable, and its index in a solution.
type Var int

// Always stands for a condition that always holds.
const Always Var = math.MaxInt

// A Sum is a linear expression.
type Sum struct {
	Vars     []Var
	Coefs    []int64
	Constant int64
}

// An Interval is a half-open range that may be absent.
type Interval int

// Unbounded is the size of a limit that a constraint does not have.
const Unbounded = math.MaxInt64

// NewVar adds a variable from lower to upper.
func (m *Model) NewVar(lower, upper int64) Var {
	m.proto = m.proto.nested(2, packed(nil, 2, lower, upper))
	m.variables++
	return Var(m.variables - 1)
}

// Require keeps a sum from lower to upper.
func (m *Model) Require(lower int64, s Sum, upper int64) {
	if lower > -Unbounded {
		lower -= s.Constant
	}
	if upper < Unbounded {
		upper -= s.Constant
	}
	m.constrain(Always, 12, packed(packed(packed(nil, 1, s.Vars...), 2, s.Coefs...), 3, lower, upper))
}

// NewInterval adds the range from start to end, which has the given size and is
// present if a variable is 1. Each sum may have at most one variable.
func (m *Model) NewInterval(start, size, end Sum, present Var) Interval {
	m.constrain(present, 19, message(nil).nested(4, start.proto()).nested(5, end.proto()).nested(6, size.proto()))
	return Interval(m.constraints - 1)
}

// NoOverlap keeps apart those of the intervals that are present.
func (m *Model) NoOverlap(intervals []Interval) {
	m.constrain(Always, 20, packed(nil, 1, intervals...))
}

func (m *Model) constrain(onlyIf Var, field protowire.Number, body message) {
	var c message
	if onlyIf != Always {
		c = packed(c, 2, onlyIf)
	}
	m.proto = m.proto.nested(3, c.nested(field, body))
	m.constraints++
}

func (s Sum) proto() message {
	return packed(packed(nil, 1, s.Vars...), 2, s.Coefs...).number(3, s.Constant)
}

// A message is an encoded protocol buffer.
type message []byte

func (m message) nested(field protowire.Number, body message) message {
	return protowire.AppendBytes(protowire.AppendTag(m, field, protowire.BytesType), body)
}

func (m message) number(field protowire.Number, value int64) message {
	return protowire.AppendVarint(protowire.AppendTag(m, field, protowire.VarintType), uint64(value))
}

func packed[N ~int | ~int64](m message, field protowire.Number, values ...N) message {
	var body message
	for _, v := range values {
		body = protowire.AppendVarint(body, uint64(v))
	}
	return m.nested(field, body)
}
