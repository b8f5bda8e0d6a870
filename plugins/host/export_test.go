package host

import "time"

// Patient returns a host that does not kill a sound plugin on a busy machine.
func (h Host) Patient() Host {
	h.grace = time.Minute
	return h
}

// Via returns a host that acts as if MH_PLUGIN_TRANSPORT had the given value.
func (h Host) Via(transport string) Host {
	h.transport = transport
	return h
}
