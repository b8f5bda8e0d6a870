//go:build amd64 || arm64

package lanes

//go:noescape
func scoreVector(times *uint16, bases *Scores, open uint64, query *Query, scores *Scores) (hits uint64)

//go:noescape
func boundVector(times *uint16, bases *Scores, open uint64, query *Query, scores *Scores) (hits, alive uint64, rises uint32)

//go:noescape
func delayedVector(times *uint16, bases *Scores, open uint64, query *Query, scores *Scores, setups *uint16, releases *Scores) (hits uint64)

//go:noescape
func blockingVector(times *uint16, bases *Scores, open uint64, query *Query, scores *Scores, setups *uint16, releases *Scores) (hits uint64)
