package engine

import (
	"example.com/mh/framework"
	"example.com/mh/internal/run/handover"
)

// Job is the former name of [Request].
//
// Deprecated: use [Request].
type Job = Request

// Job is the former name of [Run.Request].
//
// Deprecated: use [Run.Request].
func (r *Run) Job() Request { return r.Request() }

// A Session is the plugins of one run.
//
// Deprecated: the hand-over to plugins is internal; use package plugins/host.
type Session = handover.Session

// A Seat is a node as it is offered to a Session.
//
// Deprecated: the hand-over to plugins is internal; use package plugins/host.
type Seat = handover.NodeEnv

// A Site is what another process needs to build a node.
//
// Deprecated: the hand-over to plugins is internal; use package plugins/sdk.
type Site = handover.Spec

// A Venue builds nodes apart from their run.
//
// Deprecated: the hand-over to plugins is internal; use package plugins/sdk.
type Venue = handover.Builder

// NewVenue loads the problem of a site.
//
// Deprecated: the hand-over to plugins is internal; use package plugins/sdk.
func NewVenue(registry framework.Registry, site Site) (Venue, error) {
	return handover.NewBuilder(registry, site)
}

// A Guest is a subtree that runs on behalf of a host.
//
// Deprecated: the hand-over to plugins is internal; use package plugins/sdk.
type Guest = handover.Subtree

// A Scope holds the limits that a Guest works under.
//
// Deprecated: the hand-over to plugins is internal; use package plugins/sdk.
type Scope = handover.Scope

// An Outcome is the work of one call of a Guest.
//
// Deprecated: the hand-over to plugins is internal; use package plugins/sdk.
type Outcome = handover.Outcome
