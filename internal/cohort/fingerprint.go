package cohort

import (
	"crypto/sha256"
	"fmt"

	"github.com/eonopt/eonopt/instances"
)

// Fingerprint is the same for instances that differ only in their own and their
// network's name, so that a copy is not counted as another instance.
func Fingerprint(in *instances.Instance) (string, error) {
	nameless, hash := *in, sha256.New()
	nameless.Name, nameless.Network.Name = "", ""
	err := nameless.Write(hash)
	return fmt.Sprintf("%x", hash.Sum(nil)), err
}
