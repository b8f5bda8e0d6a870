// Package call carries calls of components' methods between processes. A [Proxy] turns a method
// call into a [Record], a [Connection] carries that to the other process, and [Dispatch] calls the
// real method there. Calls go both ways, since a plugin's component may have children in the host.
package call

import (
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"unicode/utf8"

	"example.com/mh/framework"
	"example.com/mh/internal/run/handover"
	"example.com/mh/plugins/internal/wire"
)

// A Record is a call, a question or an answer. plugin.proto says, for each method,
// which of the last five fields it uses.
type Record struct {
	Method wire.Method
	// Component is the number of the plugin's component that is called, or that asks.
	Component int
	// Child is the number, from 1, of the child that this component calls, or 0.
	Child int
	// Limits is set by the host.
	Limits Limits

	Numbers       []int64
	First, Second framework.Order
	Moves         []framework.Move
	Bytes         []byte
}

// Limits tells a plugin's component how much of the run's and its searches' limits is used.
type Limits struct {
	Stopped bool
	// Progress is negative, and SecondsLeft infinite, without a limit to measure by.
	Progress, SecondsLeft float64
}

// LimitsOf returns the limits of a thread as they stand.
func LimitsOf(thread *handover.Thread) Limits {
	limits := Limits{Stopped: thread.Stopped(), Progress: -1, SecondsLeft: math.Inf(1)}
	progress, ok, left := thread.ProgressAndTimeLeft()
	if ok {
		limits.Progress = progress
	}
	if left != framework.Unlimited {
		limits.SecondsLeft = float64(left) * 1e-9
	}
	return limits
}

// Reset empties the record for another use, and keeps its storage.
func (r *Record) Reset(method wire.Method, numbers ...int64) *Record {
	*r = Record{
		Method: method, Numbers: append(r.Numbers[:0], numbers...), First: r.First[:0], Second: r.Second[:0], Moves: r.Moves[:0],
	}
	return r
}

// With copies an order into First.
func (r *Record) With(first framework.Order) *Record {
	r.First = append(r.First[:0], first...)
	return r
}

// SetSolution makes a solution the content of the record.
func (r *Record) SetSolution(solution framework.Solution) {
	r.With(solution.Order).Numbers = append(r.Numbers[:0], solution.Cost)
}

// Solution returns First with the first number as its cost.
func (r *Record) Solution() framework.Solution {
	return framework.Solution{Order: r.First, Cost: r.Numbers[0]}
}

// SetDecoded makes what an order stands for the content of the record, as JSON.
func (r *Record) SetDecoded(problem framework.Problem, order framework.Order) (err error) {
	var decoded any
	if decoder, ok := problem.(framework.Decoder); ok {
		decoded, err = decoder.Decode(order)
	}
	if err == nil {
		r.Bytes, err = json.Marshal(decoded)
	}
	return err
}

// Decoded returns a copy of what [Record.SetDecoded] has set: a [json.RawMessage], or nil for null.
func (r *Record) Decoded() (any, error) {
	switch {
	case !json.Valid(r.Bytes) || !utf8.Valid(r.Bytes):
		return nil, errors.New("it decoded an order to something that is not JSON")
	case string(r.Bytes) == "null":
		return nil, nil
	}
	return json.RawMessage(slices.Clone(r.Bytes)), nil
}

// Flag returns 1 for true and 0 for false, as records hold them.
func Flag(verdict bool) int64 {
	if verdict {
		return 1
	}
	return 0
}

// A record is written little-endian: a header, then its numbers, orders and moves as
// words of 8 bytes, and then its bytes. These are offsets in the header, which is
// small so that a short answer fits into one cache line.
const (
	methodAt    = 0 // 1 byte
	stoppedAt   = 1 // 1 byte
	componentAt = 4 // 4 bytes, as are the child and the five lengths
	childAt     = 8
	lengthsAt   = 12
	progressAt  = 32 // a float64, as are the seconds
	secondsAt   = 40
	headerSize  = 48

	wordSize  = 8
	moveWords = 4
)

// Append writes the record at the end of a message.
func (r *Record) Append(message []byte) []byte {
	start := len(message)
	size := headerSize + wordSize*(len(r.Numbers)+len(r.First)+len(r.Second)+moveWords*len(r.Moves)) + len(r.Bytes)
	message = slices.Grow(message, size)[:start+size]
	header := (*[headerSize]byte)(message[start:])
	*header = [headerSize]byte{methodAt: byte(r.Method), stoppedAt: byte(Flag(r.Limits.Stopped))}
	for k, number := range [...]int{r.Component, r.Child, len(r.Numbers), len(r.First), len(r.Second), len(r.Moves), len(r.Bytes)} {
		binary.LittleEndian.PutUint32(header[componentAt+4*k:], uint32(number))
	}
	binary.LittleEndian.PutUint64(header[progressAt:], math.Float64bits(r.Limits.Progress))
	binary.LittleEndian.PutUint64(header[secondsAt:], math.Float64bits(r.Limits.SecondsLeft))
	rest := putWords(putWords(putWords(message[start+headerSize:], r.Numbers), r.First), r.Second)
	for _, move := range r.Moves {
		rest = putWords(rest, []int{int(move.Kind), move.From, move.To, move.Length})
	}
	copy(rest, r.Bytes)
	return message
}

func putWords[Word int | int64](room []byte, words []Word) (rest []byte) {
	for k, word := range words {
		binary.LittleEndian.PutUint64(room[wordSize*k:], uint64(word))
	}
	return room[wordSize*len(words):]
}

// ErrMalformed says that a message is not a sequence of records.
var ErrMalformed = errors.New("it sent a malformed message")

// Read reads the first record of a message, and returns the rest. It checks the
// lengths only. Bytes is a part of the message.
func (r *Record) Read(message []byte) (rest []byte, err error) {
	if len(message) < headerSize {
		return nil, fmt.Errorf("%w: it ends within the header of a record", ErrMalformed)
	}
	number := func(at int) int64 { return int64(binary.LittleEndian.Uint32(message[at:])) }
	float := func(at int) float64 { return math.Float64frombits(binary.LittleEndian.Uint64(message[at:])) }
	var counts [5]int64
	for k := range counts {
		counts[k] = number(lengthsAt + 4*k)
	}
	rest = message[headerSize:]
	if needed := wordSize*(counts[0]+counts[1]+counts[2]+moveWords*counts[3]) + counts[4]; needed > int64(len(rest)) {
		return nil, fmt.Errorf("%w: a record needs %d bytes, and %d are left", ErrMalformed, needed, len(rest))
	}
	r.Method, r.Component, r.Child = wire.Method(message[methodAt]), int(number(componentAt)), int(number(childAt))
	r.Limits = Limits{Stopped: message[stoppedAt] != 0, Progress: float(progressAt), SecondsLeft: float(secondsAt)}
	r.Numbers, rest = readWords(r.Numbers[:0], rest, counts[0])
	r.First, rest = readWords(r.First[:0], rest, counts[1])
	r.Second, rest = readWords(r.Second[:0], rest, counts[2])
	r.Moves = r.Moves[:0]
	for range counts[3] {
		var words [moveWords]int
		_, rest = readWords(words[:0], rest, moveWords)
		kind := framework.MoveKind(min(uint(words[0]), math.MaxUint8)) // A kind that is unknown stays so.
		r.Moves = append(r.Moves, framework.Move{Kind: kind, From: words[1], To: words[2], Length: words[3]})
	}
	r.Bytes = rest[:counts[4]]
	return rest[counts[4]:], nil
}

func readWords[Word int | int64](words []Word, message []byte, count int64) (_ []Word, rest []byte) {
	words = slices.Grow(words, int(count))[:count]
	for k := range words {
		words[k] = Word(binary.LittleEndian.Uint64(message[wordSize*k:]))
	}
	return words, message[wordSize*count:]
}
