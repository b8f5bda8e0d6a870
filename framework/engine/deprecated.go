package engine

// Job is the former name of [Request].
//
// Deprecated: use [Request].
type Job = Request

// Job is the former name of [Run.Request].
//
// Deprecated: use [Run.Request].
func (r *Run) Job() Request { return r.Request() }
