package report

import (
	"math"
	"math/rand/v2"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/routing"
)

type point struct{ x, y float64 }

// layout places the nodes in a box: by their coordinates if all have them, and
// otherwise so that distances on the page follow those in the network.
func layout(net *instances.Network, box point) []point {
	points := projected(net)
	if points == nil {
		points = level(relaxed(net))
	}
	low, high := points[0], points[0]
	for _, p := range points {
		low, high = point{min(low.x, p.x), min(low.y, p.y)}, point{max(high.x, p.x), max(high.y, p.y)}
	}
	scale := min(box.x/max(high.x-low.x, 1e-9), box.y/max(high.y-low.y, 1e-9))
	for i, p := range points {
		points[i] = point{box.x/2 + scale*(p.x-(low.x+high.x)/2), box.y/2 - scale*(p.y-(low.y+high.y)/2)}
	}
	return points
}

func projected(net *instances.Network) (points []point) {
	latitude, degrees := 0.0, true
	for _, name := range net.Nodes {
		c, known := net.Coordinates[name]
		if !known {
			return nil
		}
		points, latitude = append(points, point{c[0], c[1]}), latitude+c[1]/float64(len(net.Nodes))
		degrees = degrees && math.Abs(c[0]) <= 180 && math.Abs(c[1]) <= 85
	}
	for i := 0; degrees && i < len(points); i++ {
		points[i].x *= math.Cos(latitude * math.Pi / 180)
	}
	return points
}

// relaxed minimises the stress of the layout (Zheng, Pawar and Goodman) from a
// few starts, and keeps the one with the fewest crossings.
func relaxed(net *instances.Network) (best []point) {
	g, mean := routing.New(net), 1e-9
	for _, link := range net.Links {
		mean += link.KM / float64(len(net.Links))
	}
	// Mostly hops, so that short links do not vanish.
	weights := g.Weigh(func(a instances.Arc) float64 { return 0.75 + 0.25*min(net.KM(a)/mean, 3) })
	apart := make([][]float64, len(net.Nodes))
	for node := range apart {
		apart[node] = g.Distances(node, weights)
	}
	chance, least := rand.New(rand.NewPCG(1, 1)), math.Inf(1)
	for range max(1, min(40, 600/len(net.Nodes))) {
		points := settle(apart, chance)
		if mess := clutter(net, points); mess < least {
			best, least = points, mess
		}
	}
	return best
}

func settle(apart [][]float64, chance *rand.Rand) []point {
	points := make([]point, len(apart))
	for i := range points {
		points[i] = point{chance.Float64(), chance.Float64()}
	}
	for step := 10.0; step > 0.02; step *= 0.85 {
		for _, i := range chance.Perm(len(points)) {
			for _, j := range chance.Perm(len(points)) {
				want := min(apart[i][j], 1+math.Sqrt(float64(len(points)))*2) // even if no path joins them
				dx, dy := points[i].x-points[j].x, points[i].y-points[j].y
				if have := math.Hypot(dx, dy); have > 0 {
					pull := min(1, step/(want*want)) * (have - want) / (2 * have)
					points[i], points[j] = point{points[i].x - pull*dx, points[i].y - pull*dy}, point{points[j].x + pull*dx, points[j].y + pull*dy}
				}
			}
		}
	}
	return points
}

// clutter counts the links that cross, and counts a link that brushes a node as worse.
func clutter(net *instances.Network, points []point) (mess float64) {
	side := func(a, b, p point) float64 { return (b.x-a.x)*(p.y-a.y) - (b.y-a.y)*(p.x-a.x) }
	for i, link := range net.Links {
		a, b := points[link.From], points[link.To]
		for _, other := range net.Links[:i] {
			if c, d := points[other.From], points[other.To]; side(a, b, c)*side(a, b, d) < 0 && side(c, d, a)*side(c, d, b) < 0 {
				mess++
			}
		}
		for _, p := range points {
			between := (p.x-a.x)*(p.x-b.x)+(p.y-a.y)*(p.y-b.y) < 0
			if between && math.Abs(side(a, b, p)) < 0.16*math.Hypot(b.x-a.x, b.y-a.y) {
				mess += 4
			}
		}
	}
	return mess
}

// level turns a layout so that it is widest across the page.
func level(points []point) []point {
	var centre point
	for _, p := range points {
		centre = point{centre.x + p.x/float64(len(points)), centre.y + p.y/float64(len(points))}
	}
	var spread, slant float64
	for _, p := range points {
		dx, dy := p.x-centre.x, p.y-centre.y
		spread, slant = spread+dx*dx-dy*dy, slant+2*dx*dy
	}
	sin, cos := math.Sincos(math.Atan2(slant, spread) / 2)
	for i, p := range points {
		points[i] = point{p.x*cos + p.y*sin, p.y*cos - p.x*sin}
	}
	return points
}
