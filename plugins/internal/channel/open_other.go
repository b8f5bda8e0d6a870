//go:build !unix

package channel

import "errors"

var errUnsupported = errors.New("this system has no channel in shared memory")

// An Offer is a channel that the plugin has yet to take.
type Offer struct{ Page, Socket string }

// NewOffer always fails here.
func NewOffer(string) (*Offer, error) { return nil, errUnsupported }

// Accept always fails here.
func (*Offer) Accept(bool) (*Channel, error) { return nil, errUnsupported }

// Close does nothing here.
func (*Offer) Close() {}

// Open always fails here.
func Open(string, string, bool) (*Channel, error) { return nil, errUnsupported }
