package formats

import (
	"fmt"
	"strings"

	"github.com/eonopt/eonopt/instances"
)

// readOwnInstance keeps one of eonopt's instances whole, so that whatever the
// options leave alone stays as it is.
func (d *draft) readOwnInstance(content string) error {
	in, err := instances.Read(strings.NewReader(content))
	if err != nil {
		return err
	}
	d.own, d.net = *in, in.Network
	for _, demand := range in.Demands {
		d.traffic.requests = append(d.traffic.requests, request{place: fmt.Sprintf("demand %q", demand.ID), Demand: demand})
	}
	return nil
}
