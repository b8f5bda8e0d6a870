// Package planning adds to a shop what planners say beside the table of jobs:
// dates, shifts, closed days, parallel machines and changeovers. They come from
// settings, and from the sheets Machines, Changeovers and Calendar of a workbook.
package planning
