package text

import (
	"errors"
	"strconv"
	"time"
)

// ParseDuration reads a time limit such as "90s" or "5m". A bare number is seconds.
func ParseDuration(s string) (time.Duration, error) {
	if _, err := strconv.ParseFloat(s, 64); err == nil {
		s += "s"
	}
	d, err := time.ParseDuration(s)
	if err != nil || d < 0 {
		return 0, errors.New("expected a time such as 30s or 5m, or 0 for no limit")
	}
	return d, nil
}
