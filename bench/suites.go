package main

import (
	"path/filepath"
	"time"
)

type suite struct {
	title     string
	limit     time.Duration
	baselines []string
	load      loader
}

// suites lists what is measured. The instances of those that read the folder
// shared are other people's, or come from a separate generator.
func suites(shared string) []suite {
	const short, middle, long = 20 * time.Second, 30 * time.Second, time.Minute
	cases := func(pattern string) loader { return each(filepath.Join(shared, "cases", pattern+".json"), own) }
	public := func(pattern string, load func(string) loader) loader {
		return each(filepath.Join(shared, "data", "benchmarks", pattern), load)
	}
	return []suite{
		{"rsa, 200 demands", short, nil, join(
			drawn("nsfnet", 5, "rsa demands=200 network=nsfnet"),
			drawn("euro28", 5, "rsa demands=200 network=euro28"),
		)},
		{"Wroclaw RMSA", long, nil, each(filepath.Join(shared, "wroclaw-rmsa", "*.dem"), wroclawRMSA)},
		{"middle, without time", middle, []string{cpSAT}, join(
			drawn("protected-candidates", 3, "protected scenario=2 demands=80 routing=candidates"),
			drawn("protected-free", 3, "protected demands=40 routing=free"),
			drawn("multicast-spectrum", 3, "multicast demands=20 objective=spectrum"),
			drawn("multicast-nsfnet", 3, "multicast demands=80 slots=26"),
			drawn("multicast-usnet", 3, "multicast network=usnet demands=20 slots=6"),
		)},
		{"middle, with time", middle, nil, join(
			drawn("scheduled", 3, "scheduled demands=50 slots=20"),
			drawn("malleable", 3, "malleable traffic=dynamic demands=10 slots=20 flow-load=40"),
			drawn("deadline", 3, "deadline demands=16 slots=16 rate=7"),
		)},
		{"protected, 182 demands that choose their routes", short, nil, join(
			drawn("candidates", 3, "protected routing=candidates"),
			drawn("free", 3, "protected routing=free"),
		)},
		{"protected, scenario 2 on 30 seeds", short, nil, drawn("seed", 30, "protected scenario=2")},
		{"protected, scenarios 1 and 2", short, []string{cpSAT, textbook}, cases("full/protected-scenario[12]-*")},
		{"protected, scenario 3", short, []string{cpSAT, textbook}, cases("full/protected-scenario3-*")},
		{"min-RWA", long, nil, public("min-rwa/[A-Xa-z]*.trf", minRWA)},
		{"large min-RWA", long, nil, public("min-rwa/[YZ]*.trf", minRWA)},
		{"FlexOptim", long, nil, public("flexoptim/*/*Demands.csv", flexOptim)},
		{"SteinLib B", long, nil, public("steinlib/*.stp", steinLib)},
		{"multicast", long, nil, cases("full/multicast-*")},
		{"malleable", long, nil, cases("full/malleable-*")},
		{"scheduled", long, nil, cases("full/scheduled-*")},
		// The top of the paper's range, about three times that, and a third of the band.
		{"deadline", long, nil, join(
			drawn("7 a second, 320 slices, seed", 1, "deadline demands=200 rate=7"),
			drawn("20 a second, 320 slices, seed", 1, "deadline demands=200 rate=20"),
			drawn("7 a second, 100 slices, seed", 1, "deadline demands=200 rate=7 slots=100"),
		)},
		{"small cases", short, []string{textbook}, cases("small/*")},
	}
}
