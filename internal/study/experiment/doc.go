// Package experiment keeps an experiment in a folder: a [Design] that says what to
// run, copies of everything that the runs read, and a [Record] of each run.
//
//	experiment.json   the design
//	inputs/           configurations, files of variables and instances
//	runs/*.jsonl      one journal for each process, one line for each run
//	results.csv       derived from the above
//
// Processes on several machines may share a folder, and any may be killed at any
// moment. Each appends to a journal of its own, and a line counts only if it is
// whole. A record carries a fingerprint of all that decided its result, and
// counts only while the design has the same one, so old results never pass for new.
//
// The package runs nothing; package bench does.
package experiment
