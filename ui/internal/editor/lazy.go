package editor

import (
	"context"
	"errors"
	"time"

	"epure/assets/lang"
)

// ErrPending says that a result is still being worked out. The editor is refreshed when it is ready.
var ErrPending = pending{}

type pending struct{}

func (pending) Error() string { return lang.T("Solving…") }

// lazy is a result that is computed off the window's goroutine when it is first
// asked for, and again when its key changes. One computation runs at a time.
type lazy[K comparable, V any] struct {
	key    K
	done   chan struct{} // closed once value and err are set
	cancel context.CancelFunc
	value  V
	err    error
	slow   bool // whether the last one outran the frame's patience
}

func (l *lazy[K, V]) finished(wait time.Duration) bool {
	select {
	case <-l.done:
		return true
	default:
	}
	select {
	case <-l.done:
		return true
	case <-time.After(wait):
		return false
	}
}

// get returns the result for a key, or ErrPending. compute must not touch the editor.
func (l *lazy[K, V]) get(e *Editor, key K, compute func(context.Context) (V, error)) (value V, err error) {
	if l.done != nil && !l.finished(0) {
		if key != l.key {
			l.cancel()
		}
		return value, ErrPending
	}
	if l.done == nil || key != l.key || errors.Is(l.err, context.Canceled) {
		if l.start(e, key, compute); l.slow {
			return value, ErrPending
		}
	}
	return l.value, l.err
}

func (l *lazy[K, V]) start(e *Editor, key K, compute func(context.Context) (V, error)) {
	ctx, cancel := context.WithCancel(context.Background())
	done := make(chan struct{})
	l.key, l.done, l.cancel = key, done, cancel
	go func() {
		defer cancel()
		l.err = Guard(func() (err error) {
			l.value, err = compute(ctx)
			return err
		})
		close(done)
	}()
	if e.host.Post == nil {
		<-done
	}
	if l.slow = !l.finished(patience); l.slow {
		go func() {
			<-done
			e.host.Post(e.Refresh)
		}()
	}
}
