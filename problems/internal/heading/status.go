package heading

import "strings"

// A Progress is what a cell under a heading of the kind [Status] says of a job.
type Progress int

// The meanings of a status.
const (
	UnknownProgress Progress = iota
	Open                     // it is to be planned; an empty cell says so too
	Running                  // a part of it is done
	Closed                   // it is finished or cancelled
)

var (
	openWords    = setOf(`open new planned scheduled released ready pending waiting queued confirmed firm active todo notstarted`)
	runningWords = setOf(`running started inprogress inprocess inproduction wip`)
	closedWords  = setOf(`done finished complete completed closed cancelled canceled shipped delivered`)
)

// ProgressOf returns the meaning of a status.
func ProgressOf(status string) Progress {
	switch phrase := strings.Join(split(status), ""); {
	case closedWords[phrase]:
		return Closed
	case runningWords[phrase]:
		return Running
	case openWords[phrase], strings.Trim(status, "-–—") == "":
		return Open
	}
	return UnknownProgress
}
