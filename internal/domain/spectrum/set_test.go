package spectrum

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSetAgreesWithPlainSlots(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	for range 300 {
		band := []int{1, 63, 64, 65, 128, 200}[r.IntN(6)]
		set, plain := NewSet(band), make([]bool, band)
		for range 20 {
			first := r.IntN(band)
			width := 1 + r.IntN(min(band-first, []int{3, 140}[r.IntN(2)]))
			channel, used := plain[first:first+width], 0
			for _, u := range channel {
				if u {
					used++
				}
			}
			if set.Count(first, width) != used || set.Meets(first, width) != (used > 0) || set.Has(first) != channel[0] {
				t.Fatalf("%v: wrong about [%d, %d)", plain, first, first+width)
			}
			lowest := 0
			for lowest+width <= band && slices.Contains(plain[lowest:lowest+width], true) {
				lowest++
			}
			if got, ok := set.FirstFit(width, band); ok != (lowest+width <= band) || ok && got != lowest {
				t.Fatalf("%v: first fit of %d at %d (%v), want %d", plain, width, got, ok, lowest)
			}
			adding := r.IntN(2) == 0
			if !adding {
				set.Remove(first, width)
			} else if added := set.Add(first, width); added != width-used {
				t.Fatalf("added %d slots, want %d", added, width-used)
			}
			copy(channel, slices.Repeat([]bool{adding}, width))
			checkGaps(t, set, plain)
		}
	}
}

func checkGaps(t *testing.T, set Set, plain []bool) {
	t.Helper()
	rebuilt, end := slices.Repeat([]bool{true}, len(plain)), -1
	for first, width := range set.Gaps(len(plain)) {
		if first <= end {
			t.Fatalf("%v: the gap at %d is not a longest run", plain, first)
		}
		end = first + width
		clear(rebuilt[first:end])
	}
	if top := set.Top(); !slices.Equal(rebuilt, plain) || slices.Contains(plain[top:], true) || top > 0 && !plain[top-1] {
		t.Fatalf("%v: its gaps give %v, and its top is %d", plain, rebuilt, top)
	}
}

func TestStartsOfChannelsWiderThanAWord(t *testing.T) {
	const band = 700
	for _, width := range []int{1, 63, 64, 65, 128, 200, 301, 302} {
		used, starts := NewSet(band), NewSet(band)
		used.Add(130, 3)
		used.Add(434, 1)
		copy(starts, used)
		starts.Starts(width, band)
		for first := range band {
			if free := first+width <= band && !used.Meets(first, width); starts.Has(first) != free {
				t.Fatalf("width %d at slot %d: want %v", width, first, free)
			}
		}
	}
}
