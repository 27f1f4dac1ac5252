// Package spectrum keeps track of used slots in bitsets.
package spectrum

import (
	"iter"
	"math/bits"
)

// A Set is a set of slots, one bit each.
type Set []uint64

// NewSet returns an empty set with room for the given number of slots.
func NewSet(slots int) Set { return make(Set, (slots+63)/64) }

// mask returns the bits of word i that lie in [first, end).
func mask(i, first, end int) uint64 {
	m := ^uint64(0)
	if low := first - i<<6; low > 0 {
		m <<= uint(low)
	}
	if high := end - i<<6; high < 64 {
		m &= 1<<uint(high) - 1
	}
	return m
}

// Add inserts a channel and returns how many of its slots were new.
func (s Set) Add(first, width int) (added int) {
	for i, end := first>>6, first+width; i<<6 < end; i++ {
		m := mask(i, first, end)
		added += bits.OnesCount64(m &^ s[i])
		s[i] |= m
	}
	return added
}

// Remove deletes a channel.
func (s Set) Remove(first, width int) {
	for i, end := first>>6, first+width; i<<6 < end; i++ {
		s[i] &^= mask(i, first, end)
	}
}

// Has reports whether the set holds a slot.
func (s Set) Has(slot int) bool { return s[slot>>6]>>(slot&63)&1 != 0 }

// Count returns how many slots of a channel are in the set.
func (s Set) Count(first, width int) (n int) {
	for i, end := first>>6, first+width; i<<6 < end; i++ {
		n += bits.OnesCount64(s[i] & mask(i, first, end))
	}
	return n
}

// Meets reports whether any slot of a channel is in the set.
func (s Set) Meets(first, width int) bool {
	for i, end := first>>6, first+width; i<<6 < end; i++ {
		if s[i]&mask(i, first, end) != 0 {
			return true
		}
	}
	return false
}

// Or adds the slots of another set that is at least as long.
func (s Set) Or(other Set) {
	other = other[:len(s)]
	for i := range s {
		s[i] |= other[i]
	}
}

// Top returns the highest slot in the set plus one, or zero.
func (s Set) Top() int {
	for i := len(s) - 1; i >= 0; i-- {
		if s[i] != 0 {
			return i<<6 + bits.Len64(s[i])
		}
	}
	return 0
}

// next returns the first slot in [from, end) whose bit differs from skip's, or end.
func (s Set) next(from, end int, skip uint64) int {
	for from < end {
		if word := (s[from>>6] ^ skip) >> (from & 63); word != 0 {
			return min(from+bits.TrailingZeros64(word), end)
		}
		from = from | 63 + 1
	}
	return end
}

// Gaps yields the first slot and the width of each longest run of slots below
// band that are not in the set, lowest first.
func (s Set) Gaps(band int) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for first := s.next(0, band, ^uint64(0)); first < band; {
			end := s.next(first, band, 0)
			if !yield(first, end-first) {
				return
			}
			first = s.next(end, band, ^uint64(0))
		}
	}
}

// FirstFit returns the lowest channel below band that misses the set.
func (s Set) FirstFit(width, band int) (first int, ok bool) {
	for first = s.next(0, band, ^uint64(0)); first+width <= band; {
		end := s.next(first, first+width, 0)
		if end == first+width {
			return first, true
		}
		first = s.next(end, band, ^uint64(0))
	}
	return 0, false
}

// WidestGap returns the lowest of the widest gaps below band.
func (s Set) WidestGap(band int) (first, width int) {
	for f, w := range s.Gaps(band) {
		if w > width {
			first, width = f, w
		}
	}
	return first, width
}

// Starts turns the set, in place, into the first slots of the channels of the
// given width below band that miss it.
func (s Set) Starts(width, band int) {
	for i := range s {
		s[i] = ^s[i] & mask(i, 0, band)
	}
	for covered := 1; covered < width; {
		shift := min(covered, width-covered)
		words, rest := shift>>6, shift&63
		for i := range s {
			var above uint64
			if i+words < len(s) {
				above = s[i+words] >> rest
			}
			if i+words+1 < len(s) {
				above |= s[i+words+1] << (64 - rest)
			}
			s[i] &= above
		}
		covered += shift
	}
}
