package testkit

import (
	"archive/zip"
	"bytes"
	"io"
	"os"
	"path/filepath"
	"testing"
)

// Zip returns an archive of the given names and contents.
func Zip(t *testing.T, contents map[string]string) []byte {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for name, content := range contents {
		Must(io.WriteString(Must(archive.Create(name))(t), content))(t)
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}

// OfferWheel keeps pip off the network, and has it find only an empty wheel of the
// given name in a local folder. It allows downloads, and returns the wheel.
func OfferWheel(t *testing.T, name, version string) []byte {
	Tool(t, "python3")
	info := name + "-" + version + ".dist-info/"
	data := Zip(t, map[string]string{
		info + "METADATA": "Metadata-Version: 2.1\nName: " + name + "\nVersion: " + version + "\n",
		info + "WHEEL":    "Wheel-Version: 1.0\nTag: py3-none-any\n",
	})
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, name+"-"+version+"-py3-none-any.whl"), data, 0o600); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PIP_NO_INDEX", "true")
	t.Setenv("PIP_FIND_LINKS", dir)
	t.Setenv("EONOPT_NO_INSTALL", "")
	return data
}
