package wheel

import (
	"crypto/sha256"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/eonopt/eonopt/internal/domain/testkit"
)

// offer returns a wheel that pip finds in a local folder.
func offer(t *testing.T) Wheel {
	sum := sha256.Sum256(testkit.OfferWheel(t, "solver", "1.0"))
	return Wheel{Title: "a solver", Requirement: "solver==1.0", Sums: []string{fmt.Sprintf("%x", sum)}}
}

func TestTheDownloadNeedsNoVirtualEnvironmentOrAbsoluteTMPDIR(t *testing.T) {
	w := offer(t)
	t.Chdir(t.TempDir())
	t.Setenv("PIP_REQUIRE_VIRTUALENV", "true")
	t.Setenv("TMPDIR", ".")
	archive := testkit.Must(w.Download(t.Context(), "library"))(t)
	if files := testkit.Must(os.ReadDir("."))(t); len(files) > 0 {
		t.Errorf("it left %v", files)
	}
	if err := Extract(archive, "WHEEL", "copy"); err != nil {
		t.Fatal(err)
	}
	if content := string(testkit.Must(os.ReadFile("copy"))(t)); !strings.HasPrefix(content, "Wheel-Version") {
		t.Errorf("it extracted %q", content)
	}
}

func TestAWrongSumIsRefused(t *testing.T) {
	w := offer(t)
	w.Sums = []string{strings.Repeat("0", 64)}
	if _, err := w.Download(t.Context(), "library"); err == nil || !strings.Contains(err.Error(), "SHA-256") {
		t.Errorf("got %v", err)
	}
}

func TestTheDownloadCanBeForbidden(t *testing.T) {
	w := offer(t)
	t.Setenv(NoInstallVariable, "1")
	if _, err := w.Download(t.Context(), "library"); err == nil || !strings.Contains(err.Error(), NoInstallVariable) {
		t.Errorf("got %v", err)
	}
}
