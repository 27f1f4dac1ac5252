package text

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestReadLegacy(t *testing.T) {
	for _, c := range []struct {
		name, data, want string
		guessed          bool
	}{
		{"UTF-8", "Aé", "Aé", false},
		{"UTF-8 with a mark", "\xef\xbb\xbfAé", "Aé", false},
		{"UTF-16LE", "\xff\xfeA\x00\xe9\x00", "Aé", false},
		{"UTF-16BE", "\xfe\xff\x00A\x00\xe9", "Aé", false},
		{"UTF-16LE without a mark", "A\x00\xe9\x00", "Aé", false},
		{"Windows-1252", "A\xe9\x80", "Aé€", true},
	} {
		data, guessed, err := ReadLegacy(strings.NewReader(c.data))
		if string(data) != c.want || guessed != c.guessed || err != nil {
			t.Errorf("%s: got %q, %v, %v", c.name, data, guessed, err)
		}
		if _, err := ReadAll(strings.NewReader(c.data)); (err != nil) != c.guessed {
			t.Errorf("%s: ReadAll gives %v", c.name, err)
		}
	}
}

func TestReadLegacyNamesTheCause(t *testing.T) {
	for data, want := range map[string]string{
		"é\n\xe9\n": "line 2 is not UTF-8", "ab\nc\x00": "line 2 is not UTF-8 text, as it holds a NUL",
		"PK\x03\x04\x00": "workbook", "\x1f\x8b\x08": "gzip", "\xef\xbb\xbf \n": "empty",
	} {
		if _, _, err := ReadLegacy(strings.NewReader(data)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", data, err, want)
		}
	}
}

func TestLargeFileIsRefusedUnread(t *testing.T) {
	f, err := os.Create(filepath.Join(t.TempDir(), "large"))
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	if err := f.Truncate(maxLegacyMiB<<20 + 1); err != nil {
		t.Fatal(err)
	}
	_, _, err = ReadLegacy(f)
	if offset, _ := f.Seek(0, io.SeekCurrent); err == nil || !strings.Contains(err.Error(), "256 MiB") || offset != 0 {
		t.Errorf("got %v after %d bytes", err, offset)
	}
}
