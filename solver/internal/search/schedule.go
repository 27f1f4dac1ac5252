package search

import (
	"context"
	"time"
)

// A schedule divides a search into rounds, each cooling from hot to cold and
// twice as long as the last. If the context has a deadline, the round that
// would take a good part of the time left is stretched to take it all.
type schedule struct {
	done, length int
	began, ends  time.Time // ends is set for the last round
	rounds       int
	progress     float64
}

// advance returns how far the round has come, from 0 to 1, and whether it is new.
func (s *schedule) advance(ctx context.Context) (progress float64, fresh bool) {
	s.done++
	switch {
	case s.ends.IsZero():
		s.progress = float64(s.done) / float64(s.length)
	case s.done%16 == 0:
		s.progress = min(1, time.Since(s.began).Seconds()/s.ends.Sub(s.began).Seconds())
	}
	if s.rounds > 0 && s.progress < 1 {
		return s.progress, false
	}
	now := time.Now()
	deadline, limited := ctx.Deadline()
	s.ends = time.Time{}
	if s.rounds > 0 && limited && 12*now.Sub(s.began) > deadline.Sub(now) {
		s.ends = deadline
	}
	s.rounds, s.began, s.done, s.length, s.progress = s.rounds+1, now, 0, 2*s.length, 0
	return 0, true
}
