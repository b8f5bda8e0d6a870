//go:build !amd64 && !arm64

package lanes

const noVectors = "lanes: vectors were chosen on a processor without them"

func scoreVector(*uint16, *Scores, uint64, *Query, *Scores) uint64 { panic(noVectors) }

func boundVector(*uint16, *Scores, uint64, *Query, *Scores) (uint64, uint64, uint32) {
	panic(noVectors)
}

func delayedVector(*uint16, *Scores, uint64, *Query, *Scores, *uint16, *Scores) uint64 {
	panic(noVectors)
}

func blockingVector(*uint16, *Scores, uint64, *Query, *Scores, *uint16, *Scores) uint64 {
	panic(noVectors)
}
