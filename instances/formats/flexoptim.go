package formats

import "github.com/eonopt/eonopt/instances"

var flexOptimRules = rules{
	summary: "FlexOptim (shared spectrum, no guard, free routing within reach, least spectrum)",
	problem: instances.Protected, objective: instances.MinSpectrum, spectrum: instances.Shared,
}

// flexOptimColumns are those of demands saved under MATLAB's default headings.
// FlexOptim's other files are plain tables.
var flexOptimColumns = columns{
	needed:   []string{"id", "source", "targets", "slots", "reach_km"},
	headings: map[string]string{"id": "var1", "source": "var2", "targets": "var3", "slots": "var4", "reach_km": "var5"},
}

// noticeFlexOptim knows FlexOptim's table of links by its word for slots.
func (d *draft) noticeFlexOptim(t *table) {
	if t.has("slots") && plain(t.header[t.index["slots"]]) == "nbrslices" {
		d.rules, d.net.Spectrum = flexOptimRules, flexOptimRules.spectrum
	}
}
