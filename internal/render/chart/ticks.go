package chart

import (
	"math"

	"gonum.org/v1/plot"

	"github.com/eonopt/eonopt/internal/text"
)

// RoundTicks returns about the given number of round values from low to high.
func RoundTicks(low, high float64, about int) (values []float64) {
	rough := (high - low) / float64(about)
	if !(rough > 1e-12*math.Abs(high)) {
		return []float64{low}
	}
	step := math.Pow10(int(math.Floor(math.Log10(rough))))
	for _, factor := range []float64{2, 2.5, 2} {
		if step < rough {
			step *= factor
		}
	}
	for i := math.Ceil(low / step); i*step <= high; i++ {
		values = append(values, i*step)
	}
	return values
}

type roundTicks struct{}

func (roundTicks) Ticks(low, high float64) (ticks []plot.Tick) {
	for _, v := range RoundTicks(low, high, 7) {
		ticks = append(ticks, plot.Tick{Value: v, Label: text.Number(v)})
	}
	return ticks
}

// timeTicks labels a logarithmic axis of seconds.
type timeTicks struct{}

func (timeTicks) Ticks(low, high float64) (ticks []plot.Tick) {
	factors := []float64{1}
	if high/low < 300 {
		factors = append(factors, 3)
	}
	for power := math.Floor(math.Log10(low)); math.Pow(10, power) <= high; power++ {
		for _, factor := range factors {
			v := factor * math.Pow(10, power)
			label := text.Number(v) + " s"
			if power < -3 {
				label = text.Number(v*1e6) + " µs"
			} else if power < 0 {
				label = text.Number(v*1e3) + " ms"
			}
			if v >= low && v <= high {
				ticks = append(ticks, plot.Tick{Value: v, Label: label})
			}
		}
	}
	return ticks
}
