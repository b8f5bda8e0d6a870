//go:build !amd64

package lanes

const noAVX2 = "lanes: AVX2 was chosen on a processor without it"

func scoreAVX2(*uint16, *Scores, uint64, *Query, *Scores) uint64 { panic(noAVX2) }

func boundAVX2(*uint16, *Scores, uint64, *Query, *Scores) (uint64, uint64, uint32) { panic(noAVX2) }

func delayedAVX2(*uint16, *Scores, uint64, *Query, *Scores, *uint16, *Scores) uint64 { panic(noAVX2) }

func blockingAVX2(*uint16, *Scores, uint64, *Query, *Scores, *uint16, *Scores) uint64 { panic(noAVX2) }
