// Package chart draws charts with gonum/plot, in one style that needs no colour
// vision: each series has its own marker and dashes as well as its own colour.
package chart

import (
	"bytes"
	"errors"
	"html/template"
	"image/color"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/eonopt/eonopt/internal/atomicfile"
	"github.com/eonopt/eonopt/internal/text"
)

// A Chart is some series on two axes.
type Chart struct {
	Name    string // of its files
	Caption string
	Notes   []string // sentences at the foot of the picture itself, which go wherever it is copied
	X, Y    string
	LogX    bool
	Kind    Kind
	Ticks   []string // if set, they name the positions 0, 1, ... of the x axis
	Counts  []string // if set, a second line for each of the ticks
	Series  []Series
}

// A Kind is a way to draw a series.
type Kind int

// The kinds.
const (
	Points Kind = iota
	Lines
	Steps
	Boxes // one for each series, of its Y values
)

// A Series is a named list of points.
type Series struct {
	Name   string
	X, Y   []float64
	Margin []float64 // if set, the half-width of each point's error bar
}

// Add appends a point.
func (s *Series) Add(x, y float64) { s.X, s.Y = append(s.X, x), append(s.Y, y) }

// Len implements plotter.XYer.
func (s Series) Len() int { return len(s.X) }

// XY implements plotter.XYer.
func (s Series) XY(i int) (x, y float64) { return s.X[i], s.Y[i] }

// YError implements plotter.YErrorer.
func (s Series) YError(i int) (low, high float64) { return s.Margin[i], s.Margin[i] }

// Colours is the palette of Okabe and Ito.
var Colours = []color.RGBA{
	{0, 114, 178, 255}, {230, 159, 0, 255}, {0, 158, 115, 255}, {213, 94, 0, 255},
	{204, 121, 167, 255}, {86, 180, 233, 255}, {60, 60, 60, 255}, {190, 180, 30, 255},
}

var (
	dashes = [][]vg.Length{nil, {6, 3}, {1.5, 2.5}, {8, 2, 2, 2}, {3, 3}, {10, 5}, {8, 2, 1, 2, 1, 2}}
	sans   = font.Font{Typeface: "Liberation", Variant: "Sans", Size: 10}
)

const width, height = 6 * vg.Inch, 3.1 * vg.Inch

// label shortens a name to what a legend has room for.
func label(name string) string {
	const most = 30
	if runes := []rune(text.Printable(name)); len(runes) > most {
		return string(runes[:most/2-1]) + "..." + string(runes[len(runes)-most/2+2:])
	}
	return text.Printable(name)
}

func (c Chart) draw(canvas draw.Canvas) error {
	canvas = c.drawNotes(canvas)
	p, legend := plot.New(), plot.NewLegend()
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Label.TextStyle.Font, axis.Tick.Label.Font = sans, sans
		axis.Tick.Marker = roundTicks{}
	}
	p.X.Label.Text, p.Y.Label.Text, legend.TextStyle.Font = c.X, c.Y, sans
	legend.Top, legend.Left, legend.Padding, legend.ThumbnailWidth = true, true, 3, 26
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = color.Gray{Y: 230}, color.Gray{Y: 230}
	p.Add(grid)
	var room vg.Length
	for i, s := range c.Series {
		thumbnails, err := c.add(p, i, s)
		if err != nil {
			return err
		}
		if len(thumbnails) > 0 {
			legend.Add(label(s.Name), thumbnails...)
			const widerFont = 1.15 // a browser that lacks our font may fall back on DejaVu Sans
			room = max(room, widerFont*legend.TextStyle.Width(label(s.Name))+46)
		}
	}
	c.frame(p)
	p.Draw(draw.Crop(canvas, 0, -room-8, 0, -6))
	legend.Draw(draw.Crop(canvas, width-room+6, 0, 0, -6))
	return nil
}

// frame sets the axes' scales, and leaves a margin around the data.
func (c Chart) frame(p *plot.Plot) {
	pad := func(a *plot.Axis) {
		margin := max(0.05*(a.Max-a.Min), 1e-9)
		if a.Max == a.Min {
			margin = max(0.01*math.Abs(a.Max), 0.5)
		}
		a.Min, a.Max = a.Min-margin, a.Max+margin
	}
	switch {
	case c.Kind == Boxes:
		var names []string
		for _, s := range slices.Backward(c.Series) {
			names = append(names, label(s.Name))
		}
		p.NominalY(names...)
		p.Y.Min, p.Y.Max = -0.4, float64(len(names))-0.6
		pad(&p.X)
	case c.LogX:
		p.X.Scale, p.X.Tick.Marker, p.X.Min, p.X.Max = plot.LogScale{}, timeTicks{}, p.X.Min/2, p.X.Max*2
	case c.Ticks != nil:
		var ticks plot.ConstantTicks
		for i, name := range c.Ticks {
			tick := plot.Tick{Value: float64(i), Label: label(name)}
			if c.Counts != nil {
				tick.Label += "\n" + c.Counts[i]
			}
			ticks = append(ticks, tick)
		}
		p.X.Tick.Marker, p.X.Min, p.X.Max = ticks, -0.3, float64(len(ticks))-0.7
	default:
		pad(&p.X)
	}
	pad(&p.Y)
}

func (c Chart) add(p *plot.Plot, i int, s Series) ([]plot.Thumbnailer, error) {
	colour := Colours[i%len(Colours)]
	if c.Kind == Boxes {
		// Gonum gives the middle of an odd number of values to the upper half alone,
		// which skews the box. With each value twice, both halves share it.
		box, err := plotter.NewBoxPlot(12, float64(len(c.Series)-1-i), plotter.Values(slices.Repeat(s.Y, 2)))
		if err == nil {
			box.Horizontal, box.FillColor = true, color.RGBA{190, 218, 236, 255}
			p.Add(box)
		}
		return nil, err
	}
	line, points, err := plotter.NewLinePoints(s)
	if err != nil {
		return nil, err
	}
	line.Color, line.Width, line.Dashes = colour, 1.5, dashes[i%len(dashes)]
	points.Color, points.Shape, points.Radius = colour, markers[i%len(markers)], 3.5
	if s.Margin != nil {
		bars, err := plotter.NewYErrorBars(s)
		if err != nil {
			return nil, err
		}
		bars.Color = colour
		p.Add(bars)
	}
	switch c.Kind {
	case Points:
		p.Add(points)
		return []plot.Thumbnailer{points}, nil
	case Steps:
		line.StepStyle = plotter.PostStep
		p.Add(line)
		return []plot.Thumbnailer{line}, nil
	default:
		for _, stretch := range c.stretches(line.XYs) {
			p.Add(&plotter.Line{XYs: stretch, LineStyle: line.LineStyle})
		}
		p.Add(points)
		return []plot.Thumbnailer{line, points}, nil
	}
}

// stretches breaks a line where it has no point for a tick, so that it suggests no value there.
func (c Chart) stretches(points plotter.XYs) (stretches []plotter.XYs) {
	start := 0
	for i := 1; i <= len(points); i++ {
		if i == len(points) || c.Ticks != nil && points[i].X > points[i-1].X+1 {
			stretches, start = append(stretches, points[start:i]), i
		}
	}
	return stretches
}

func (c Chart) writeSVG(w io.Writer) error {
	canvas := vgsvg.New(width, height+c.notesHeight())
	if err := c.draw(draw.New(canvas)); err != nil {
		return err
	}
	_, err := canvas.WriteTo(w)
	return err
}

func (c Chart) writePDF(w io.Writer) error {
	canvas := vgpdf.New(width, height+c.notesHeight())
	if err := c.draw(draw.New(canvas)); err != nil {
		return err
	}
	_, err := canvas.WriteTo(w)
	return err
}

// SVG returns the chart as an element for a page.
func (c Chart) SVG() (template.HTML, error) {
	var b bytes.Buffer
	err := c.writeSVG(&b)
	_, element, _ := bytes.Cut(b.Bytes(), []byte("<svg"))
	description := strings.Join(append([]string{c.Caption}, c.Notes...), " ")
	return template.HTML(`<svg class="chart" role="img" aria-label="` + template.HTMLEscapeString(description) + `"` + string(element)), err
}

// Save writes the charts into a folder, as SVG and as PDF.
func Save(dir string, charts []Chart) error {
	err := os.MkdirAll(dir, 0o777)
	for i := 0; i < len(charts) && err == nil; i++ {
		path := filepath.Join(dir, charts[i].Name)
		err = errors.Join(atomicfile.Write(path+".svg", charts[i].writeSVG), atomicfile.Write(path+".pdf", charts[i].writePDF))
	}
	return err
}
