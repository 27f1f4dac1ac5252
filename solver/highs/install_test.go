package highs

import (
	"archive/zip"
	"bytes"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/eonopt/eonopt/internal/domain/testkit"
)

// offerWheel has pip find only an empty wheel of the right name, in a local folder.
func offerWheel(t *testing.T) {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for name, content := range map[string]string{
		"METADATA": "Metadata-Version: 2.1\nName: highsbox\nVersion: " + Version + "\n",
		"WHEEL":    "Wheel-Version: 1.0\nTag: py3-none-any\n",
	} {
		w := testkit.Must(archive.Create("highsbox-" + Version + ".dist-info/" + name))(t)
		testkit.Must(io.WriteString(w, content))(t)
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "highsbox-"+Version+"-py3-none-any.whl"), data.Bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PIP_NO_INDEX", "true")
	t.Setenv("PIP_FIND_LINKS", dir)
}

func TestTheDownloadNeedsNoVirtualEnvironmentOrAbsoluteTMPDIR(t *testing.T) {
	if _, err := findPip(t.Context(), t.TempDir()); err != nil {
		testkit.Skip(t, "%v", err)
	}
	offerWheel(t)
	t.Chdir(t.TempDir())
	t.Setenv(NoInstallVariable, "")
	t.Setenv("PIP_REQUIRE_VIRTUALENV", "true")
	t.Setenv("TMPDIR", ".")
	// The sum is checked only once the download has worked.
	if err := Install(t.Context(), "library"); err == nil || !strings.Contains(err.Error(), "SHA-256") {
		t.Errorf("got %v", err)
	}
	if files := testkit.Must(os.ReadDir("."))(t); len(files) > 0 {
		t.Errorf("it left %v", files)
	}
}
