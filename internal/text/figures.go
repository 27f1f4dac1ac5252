package text

import (
	"fmt"
	"math"
	"strconv"
)

// Missing stands for a figure that there is none of.
const Missing = "-"

// Percent shows a share, and never shows a gap that is not zero as zero.
func Percent(share *float64) string {
	switch {
	case share == nil:
		return Missing
	case *share == 0:
		return "0%"
	case *share < 1e-4:
		return "<0.01%"
	}
	return fmt.Sprintf("%.2f%%", 100**share)
}

// UpTo shows an upper limit on a gap, rounded up so that it stays one.
func UpTo(share *float64) string {
	if share == nil {
		return Missing
	}
	return Percent(new(math.Ceil(*share*1e4-1e-9) / 1e4))
}

// Gap shows a gap, marked if it is only an upper limit.
func Gap(share *float64, limit bool) string {
	if limit && share != nil {
		return "≤ " + UpTo(share)
	}
	return Percent(share)
}

// Duration shows seconds in a unit that suits them.
func Duration(seconds float64) string {
	switch {
	case seconds < 1e-3:
		return fmt.Sprintf("%.0f µs", seconds*1e6)
	case seconds < 1:
		return fmt.Sprintf("%.1f ms", seconds*1e3)
	}
	return fmt.Sprintf("%.2f s", seconds)
}

// Measure shows a metric to four significant digits, or whole.
func Measure(v float64) string {
	if math.Abs(v) >= 1000 {
		return strconv.FormatFloat(v, 'f', 0, 64)
	}
	return strconv.FormatFloat(v, 'g', 4, 64)
}

// Value shows a number that may be missing.
func Value(v *float64) string {
	if v == nil {
		return Missing
	}
	return Number(*v)
}
