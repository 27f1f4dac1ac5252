package cpsat

import (
	"archive/zip"
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/eonopt/eonopt/internal/domain/testkit"
)

func TestAWrongDownloadLeavesNothing(t *testing.T) {
	testkit.OfferWheel(t, "ortools", Version)
	parent := t.TempDir()
	if err := Install(t.Context(), parent); err == nil || !strings.Contains(err.Error(), "SHA-256") {
		t.Errorf("got %v", err)
	}
	if files := testkit.Must(os.ReadDir(parent))(t); len(files) > 0 {
		t.Errorf("it left %v", files)
	}
}

func smallWheel(t *testing.T) *zip.Reader {
	data := testkit.Zip(t, map[string]string{
		"ortools.dist-info/LICENSE":         "",
		libraryFolder + "/" + libraryName(): "",
		helperFolder + "/helper":            "",
	})
	return testkit.Must(zip.NewReader(bytes.NewReader(data), int64(len(data))))(t)
}

func wantWhole(t *testing.T, dir string) {
	t.Helper()
	for _, path := range []string{libraryIn(dir), filepath.Join(dir, helperFolder, "helper"), filepath.Join(dir, licenceName)} {
		if !isFile(path) {
			t.Errorf("%s is missing", path)
		}
	}
	if files := testkit.Must(os.ReadDir(filepath.Dir(dir)))(t); len(files) != 1 {
		t.Errorf("it left %v", files)
	}
}

func TestSeveralRunsMayInstallAtOnce(t *testing.T) {
	archive, dir := smallWheel(t), filepath.Join(t.TempDir(), folderName)
	var runs sync.WaitGroup
	for range 4 {
		runs.Go(func() {
			if err := unpack(archive, dir); err != nil {
				t.Error(err)
			}
		})
	}
	runs.Wait()
	wantWhole(t, dir)
}

func TestAFolderThatHasLostItsLibraryIsReplaced(t *testing.T) {
	dir := filepath.Join(t.TempDir(), folderName)
	touch(t, filepath.Join(dir, licenceName))
	if err := unpack(smallWheel(t), dir); err != nil {
		t.Fatal(err)
	}
	wantWhole(t, dir)
}
