// Package version names this build of eonopt.
package version

import "runtime/debug"

const release = "0.1.0"

// String returns the release and, if the build recorded it, the commit.
func String() string {
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, setting := range info.Settings {
			if setting.Key == "vcs.revision" {
				return release + "+" + setting.Value[:min(12, len(setting.Value))]
			}
		}
	}
	return release
}
