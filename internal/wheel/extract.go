package wheel

import (
	"archive/zip"
	"fmt"
	"io"
	"os"
	"path"
	"path/filepath"
	"slices"

	"github.com/eonopt/eonopt/internal/atomicfile"
)

// Extract copies the first file of the given name, in any folder of a wheel, to a
// path. The copy appears whole or not at all.
func Extract(archive *zip.Reader, name, to string) error {
	i := slices.IndexFunc(archive.File, func(f *zip.File) bool { return path.Base(f.Name) == name })
	if i < 0 {
		return fmt.Errorf("the wheel has no %s", name)
	}
	return copyOut(archive.File[i], to)
}

// ExtractFolders copies the files in some folders of a wheel to the same folders
// under root.
func ExtractFolders(archive *zip.Reader, root string, folders ...string) error {
	for _, f := range archive.File {
		if !slices.Contains(folders, path.Dir(f.Name)) || f.FileInfo().IsDir() {
			continue
		}
		if err := copyOut(f, filepath.Join(root, f.Name)); err != nil {
			return err
		}
	}
	return nil
}

func copyOut(f *zip.File, to string) error {
	if err := os.MkdirAll(filepath.Dir(to), 0o755); err != nil {
		return err
	}
	r, err := f.Open()
	if err != nil {
		return err
	}
	defer r.Close()
	return atomicfile.Write(to, func(w io.Writer) error {
		_, err := io.Copy(w, r)
		return err
	})
}
