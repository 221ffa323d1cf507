// Package recovery keeps a copy of unsaved work, and finds the copies that a program left when it died.
package recovery

import (
	"crypto/rand"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/gofrs/flock"

	"epure/model"
	"epure/model/safefile"
)

// Keeper keeps one window's copy. It holds a lock that the system releases when
// the program dies, so no window overwrites or takes the copy of one that is open.
type Keeper struct {
	stem  string // the path of its files, without their extensions
	lock  *flock.Flock
	delay time.Duration
	// Failed is told, on another goroutine, of a copy that could not be written.
	Failed func(error)

	mu      sync.Mutex // guards what is waiting
	writing sync.Mutex // held while the files change
	waiting *model.Model
	origin  string
	timer   *time.Timer
}

// NewKeeper starts to keep copies in a folder, each at most a delay after its edit.
func NewKeeper(folder string, delay time.Duration) (*Keeper, error) {
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return nil, err
	}
	k := &Keeper{stem: filepath.Join(folder, rand.Text()[:12]), delay: delay, Failed: func(error) {}}
	k.lock = flock.New(k.stem + ".lock")
	return k, k.lock.Lock()
}

// Keep has a snapshot copied soon. Its origin is the path of its own file, if it has one.
func (k *Keeper) Keep(m *model.Model, origin string) {
	k.mu.Lock()
	defer k.mu.Unlock()
	if k.waiting, k.origin = m, origin; k.timer == nil {
		k.timer = time.AfterFunc(k.delay, k.Flush)
	}
}

func (k *Keeper) take() (m *model.Model, origin string) {
	k.mu.Lock()
	defer k.mu.Unlock()
	if k.timer != nil {
		k.timer.Stop()
	}
	m, k.waiting, k.timer = k.waiting, nil, nil
	return m, k.origin
}

// Flush writes what is waiting at once.
func (k *Keeper) Flush() {
	k.writing.Lock()
	defer k.writing.Unlock()
	m, origin := k.take()
	if m == nil {
		return
	}
	err := safefile.Write(k.stem+".origin", func(w io.Writer) error { _, err := io.WriteString(w, origin); return err })
	if err = errors.Join(err, m.Save(k.stem+".epure")); err != nil {
		k.Failed(err)
	}
}

// Forget removes the copy, since the work is saved or given up.
func (k *Keeper) Forget() {
	k.writing.Lock()
	defer k.writing.Unlock()
	k.take()
	remove(k.stem, ".epure", ".origin")
}

// Close forgets the copy and lets go of the lock.
func (k *Keeper) Close() {
	k.Forget()
	_ = k.lock.Unlock()
	remove(k.stem, ".lock")
}

func remove(stem string, extensions ...string) {
	for _, extension := range extensions {
		_ = os.Remove(stem + extension) // it may never have been written
	}
}

// Orphan is a copy whose program has died. It is locked until it is discarded or left.
type Orphan struct {
	Path   string // of the copy
	Origin string
	Time   time.Time
	lock   *flock.Flock
}

// Orphans returns the copies in a folder that no running program holds, the newest first.
func Orphans(folder string) (found []Orphan) {
	entries, _ := os.ReadDir(folder) // without the folder there are none
	for _, entry := range entries {
		name, isLock := strings.CutSuffix(entry.Name(), ".lock")
		stem, lock := filepath.Join(folder, name), flock.New(filepath.Join(folder, entry.Name()))
		if !isLock {
			continue
		}
		if free, _ := lock.TryLock(); !free {
			continue
		}
		origin, _ := os.ReadFile(stem + ".origin")
		o := Orphan{Path: stem + ".epure", Origin: string(origin), lock: lock}
		if info, err := os.Stat(o.Path); err == nil {
			o.Time = info.ModTime()
			found = append(found, o)
		} else {
			o.Discard()
		}
	}
	slices.SortFunc(found, func(a, b Orphan) int { return b.Time.Compare(a.Time) })
	return found
}

// Leave keeps the copy for a later start.
func (o Orphan) Leave() { _ = o.lock.Unlock() }

// Discard removes the copy.
func (o Orphan) Discard() {
	stem := strings.TrimSuffix(o.Path, ".epure")
	remove(stem, ".epure", ".origin")
	o.Leave()
	remove(stem, ".lock")
}
