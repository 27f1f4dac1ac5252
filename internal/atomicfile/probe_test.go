package atomicfile

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestAProbeChangesNothing(t *testing.T) {
	dir := t.TempDir()
	old := filepath.Join(dir, "old")
	if err := os.WriteFile(old, []byte("old"), 0o600); err != nil {
		t.Fatal(err)
	}
	if err := errors.Join(Probe(old), Probe(filepath.Join(dir, "new")), Probe(os.DevNull), ProbeFolder(filepath.Join(dir, "a", "b"))); err != nil {
		t.Error(err)
	}
	for name, err := range map[string]error{
		"a folder as a file":    Probe(dir),
		"too long a name":       Probe(filepath.Join(dir, strings.Repeat("x", 300))),
		"a file as a folder":    ProbeFolder(old),
		"a folder below a file": ProbeFolder(filepath.Join(old, "a")),
	} {
		if err == nil || strings.Contains(err.Error(), ".eonopt-") {
			t.Errorf("%s: got %v", name, err)
		}
	}
	data, _ := os.ReadFile(old)
	files, _ := os.ReadDir(dir)
	if string(data) != "old" || len(files) != 1 {
		t.Errorf("got %q, among %v", data, files)
	}
}
