package host

import "time"

// Patient returns a host that does not kill a sound plugin on a busy machine.
func (h Host) Patient() Host {
	h.grace = time.Minute
	return h
}
