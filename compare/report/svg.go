package report

import (
	"fmt"
	"html/template"
	"math"
	"slices"
	"strings"

	"github.com/eonopt/eonopt/instances"
	"github.com/eonopt/eonopt/internal/render/chart"
	"github.com/eonopt/eonopt/internal/text"
)

// An svg is a picture in the making. Every string that is given to add is escaped.
type svg struct{ strings.Builder }

const pictureWidth = 540

func newSVG(class, label string, height float64) *svg {
	s := &svg{}
	s.add(`<svg class="%s" role="img" aria-label="%s" viewBox="0 0 %d %.0f">`, class, label, pictureWidth, height)
	return s
}

func (s *svg) add(format string, args ...any) {
	for i, arg := range args {
		if words, ok := arg.(string); ok {
			args[i] = template.HTMLEscapeString(text.Printable(words))
		}
	}
	fmt.Fprintf(s, format, args...)
}

func (s *svg) finish() template.HTML { return template.HTML(s.String() + "</svg>") }

func shorten(name string, most int) string {
	if runes := []rune(name); len(runes) > most {
		return string(runes[:most-1]) + "…"
	}
	return name
}

// The network picture, less its margin and legend.
var networkBox = point{pictureWidth - 80, 230}

// networkSVG draws each link the darker and the thicker the more it is loaded.
func networkSVG(net *instances.Network, points []point, loads []float64, heaviest float64) template.HTML {
	s := newSVG("network", "The network, with each link's load", networkBox.y+76)
	heaviest = 4 * max(1, math.Ceil(heaviest/4)) // for whole numbers in the legend
	stroke := func(share float64) (colour string, width float64) {
		return fmt.Sprintf("hsl(212 %.0f%% %.0f%%)", 35+45*share, 82-64*share), 1.2 + 5*share
	}
	s.add(`<g transform="translate(40 22)">`)
	parallel := map[[2]int]float64{}
	for l, link := range net.Links {
		pair := [2]int{min(link.From, link.To), max(link.From, link.To)}
		a, b, bend := points[pair[0]], points[pair[1]], 0.22*math.Ceil(parallel[pair]/2)*math.Pow(-1, parallel[pair])
		parallel[pair]++
		colour, width := stroke(loads[l] / heaviest)
		s.add(`<path class="link" data-link="%d" d="M%.1f %.1fQ%.1f %.1f %.1f %.1f" stroke="%s" stroke-width="%.1f"><title>%s: %s km, load %s slots</title></path>`,
			l, a.x, a.y, (a.x+b.x)/2+bend*(b.y-a.y), (a.y+b.y)/2-bend*(b.x-a.x), b.x, b.y, colour, width,
			net.LinkName(l), text.Number(link.KM), text.Measure(loads[l]))
	}
	short := len(points) <= 50 && !slices.ContainsFunc(net.Nodes, func(name string) bool { return len([]rune(name)) > 2 })
	for node, p := range points {
		radius, drop := 9.0, 3.5
		if !short {
			radius, drop = 3.5, -7
		}
		s.add(`<circle cx="%.1f" cy="%.1f" r="%.1f"><title>%s</title></circle>`, p.x, p.y, radius, net.Nodes[node])
		if len(points) <= 50 {
			s.add(`<text class="node" x="%.1f" y="%.1f">%s</text>`, p.x, p.y+drop, shorten(net.Nodes[node], 14))
		}
	}
	s.add(`</g><g transform="translate(130 %.0f)"><text class="right" x="-8" y="3">load in slots</text>`, networkBox.y+62)
	for i := range 5 {
		colour, width := stroke(float64(i) / 4)
		s.add(`<path d="M%d 0h26" stroke="%s" stroke-width="%.1f"/><text x="%d" y="3">%s</text>`, 72*i, colour, width, 72*i+31, text.Measure(heaviest*float64(i)/4))
	}
	s.add(`</g>`)
	return s.finish()
}

// mapSVG draws fibres by slots, on an axis up to the given top, as they are at
// one time. It holds the channels of other times too, hidden, for the slider.
func mapSVG(v *spectrumView, top, now int) template.HTML {
	const left, right, bottom = 62, 14, 30
	net := &v.in.Network
	row := min(16, max(5, 520/float64(net.NumFibres())))
	height, slot := row*float64(net.NumFibres()), (pictureWidth-left-right)/float64(top)
	s := newSVG("map", "The spectrum: fibres by slots", height+bottom)
	s.add(`<rect class="band" x="%d" width="%d" height="%.1f"/>`, left, pictureWidth-left-right, height)
	for fibre := range net.NumFibres() {
		s.add(`<text class="right" x="%d" y="%.1f" font-size="%.1f">%s</text>`, left-4, row*(float64(fibre)+0.8), min(10, row), shorten(net.FibreName(fibre), int(110/min(10, row))))
	}
	for _, tick := range chart.RoundTicks(0, float64(top), min(top, 8)) {
		s.add(`<path class="tick" d="M%.1f 0v%.1f"/><text class="middle" x="%.1[1]f" y="%.1[3]f">%[4]s</text>`, left+slot*tick, height+3, height+14, text.Number(tick))
	}
	s.add(`<text class="middle" x="%d" y="%.1f">slot</text>`, (pictureWidth+left)/2, height+27)
	for _, h := range v.holdings {
		s.addHolding(v.in, h, now, point{left + slot*float64(h.first), 0}, point{slot * float64(h.width), row})
	}
	if v.in.Objective == instances.MinSpectrum {
		s.add(`<path class="top" d="M%.1f 0v%.1f"/>`, left+slot*float64(v.top), height)
	}
	return s.finish()
}

func (s *svg) addHolding(in *instances.Instance, h holding, now int, at, size point) {
	class, title, links := "held", "occupied", make([]string, len(h.fibres))
	if h.demand != occupied {
		class, title = fmt.Sprint("c", h.demand%len(chart.Colours)), "Demand "+in.Demands[h.demand].ID+": "+in.Describe(h.allocation)
	}
	if h.allocation.Backup {
		class += " backup"
	}
	if now < h.start || now >= h.end {
		class += " later"
	}
	var outline strings.Builder
	for i, fibre := range h.fibres {
		links[i] = fmt.Sprint(in.Network.FibreArc(fibre).Link())
		fmt.Fprintf(&outline, "M%.1f %.1fh%.2fv%.1fh-%.2[3]fz", at.x, size.y*float64(fibre), size.x, size.y)
	}
	s.add(`<g class="%s" data-demand="%d" data-links="%s" data-start="%d" data-end="%d"><title>%s</title><path d="%s"/>`,
		class, h.demand, strings.Join(links, " "), h.start, h.end, title, outline.String())
	if h.demand != occupied && size.y >= 11 && size.x >= 6*float64(len(in.Demands[h.demand].ID))+3 {
		for _, fibre := range h.fibres {
			s.add(`<text x="%.1f" y="%.1f">%s</text>`, at.x+size.x/2, size.y*(float64(fibre)+0.5)+3.2, in.Demands[h.demand].ID)
		}
	}
	s.add(`</g>`)
}
