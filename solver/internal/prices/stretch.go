package prices

import "github.com/eonopt/eonopt/solver/internal/options"

// A Stretch is a channel on an option's fibres during the moments [From, To).
type Stretch struct {
	Option       *options.Option
	First, Width int
	From, To     int
}

// Each visits the cells of a stretch in a table with a price for every slot.
func (t *Table) Each(s Stretch, visit func(cell int)) {
	for _, fibre := range s.Option.Fibres {
		for m := s.From; m < s.To; m++ {
			for slot := s.First; slot < s.First+s.Width; slot++ {
				visit(t.At(fibre, m) + slot)
			}
		}
	}
}

// Use adds the slots that a stretch takes to the usage of each cell.
func (t *Table) Use(usage []float64, s Stretch) {
	if t.Slots > 1 {
		t.Each(s, func(cell int) { usage[cell]++ })
		return
	}
	for _, fibre := range s.Option.Fibres {
		for i := t.At(fibre, s.From); i < t.At(fibre, s.To); i++ {
			usage[i] += float64(s.Width)
		}
	}
}

// Paid returns what a stretch pays.
func (t *Table) Paid(s Stretch) (paid float64) {
	if t.Slots > 1 {
		t.Each(s, func(cell int) { paid += t.Cells[cell] })
		return paid
	}
	for _, fibre := range s.Option.Fibres {
		paid += float64(s.Width) * t.Charge(fibre, s.From, s.To)
	}
	return paid
}
