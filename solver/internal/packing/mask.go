package packing

import "math/bits"

// A mask is a set of fibres.
type mask struct{ low, high uint64 }

func maskOf(fibre int) mask {
	if fibre < 64 {
		return mask{low: 1 << fibre}
	}
	return mask{high: 1 << (fibre - 64)}
}

func (m mask) meets(o mask) bool { return m.low&o.low|m.high&o.high != 0 }

func (m mask) sum(values []int64) (sum int64) {
	for word := m.low; word != 0; word &= word - 1 {
		sum += values[bits.TrailingZeros64(word)]
	}
	for word := m.high; word != 0; word &= word - 1 {
		sum += values[64+bits.TrailingZeros64(word)]
	}
	return sum
}
