// Package await stops waiting for work that cannot be cancelled.
package await

import "context"

// Value returns what work returns, or the context's error as soon as it ends.
// The work then goes on unwatched, so it must not write anything that is shared.
func Value[T any](ctx context.Context, work func() (T, error)) (T, error) {
	var none T
	if err := ctx.Err(); err != nil {
		return none, err
	}
	var value T
	done := make(chan error, 1)
	go func() {
		var err error
		value, err = work()
		done <- err
	}()
	select {
	case err := <-done:
		return value, err
	case <-ctx.Done():
		return none, ctx.Err()
	}
}

// Done is Value for work that returns only an error.
func Done(ctx context.Context, work func() error) error {
	_, err := Value(ctx, func() (struct{}, error) { return struct{}{}, work() })
	return err
}
