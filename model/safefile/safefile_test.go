package safefile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const old = "the work of a week"

func oldFile(t *testing.T) string {
	path := filepath.Join(t.TempDir(), "dome.epure")
	must(t, os.WriteFile(path, []byte(old), 0o644))
	return path
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func writing(text string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	}
}

// holds checks a file's text, and how many files its folder has.
func holds(t *testing.T, path, want string, files int) {
	t.Helper()
	if got, err := Read(path); err != nil || string(got) != want {
		t.Errorf("the file holds %.40q (%v), want %q", got, err, want)
	}
	if all, _ := os.ReadDir(filepath.Dir(path)); len(all) != files {
		t.Errorf("the folder holds %v, want %d files", all, files)
	}
}

func says(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), ".tmp") {
		t.Errorf("got %v, want %q", err, want)
	}
}

func TestFailedWriterLeavesTheOldFile(t *testing.T) {
	path := oldFile(t)
	says(t, Write(path, func(w io.Writer) error { return errors.Join(writing("half")(w), errors.New("gave up")) }), "gave up")
	holds(t, path, old, 1)
}

func TestWriteRefusals(t *testing.T) {
	path := oldFile(t)
	must(t, os.Chmod(path, 0o444))
	says(t, Write(path, writing("new")), "read-only")
	says(t, Write(filepath.Dir(path), writing("new")), "not a regular file")
	says(t, Write(filepath.Join(path+"s", "dome.epure"), writing("new")), "check the name and the folder")
	holds(t, path, old, 1)
}

func TestFilePastTheLimit(t *testing.T) {
	path := oldFile(t)
	must(t, os.Truncate(path, maxSize+1))
	_, err := Read(path)
	says(t, err, "limit of 256 MB")
}
