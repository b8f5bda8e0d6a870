package lanes

//go:noescape
func scoreAVX2(times *uint16, bases *Scores, open uint64, query *Query, scores *Scores) (hits uint64)

//go:noescape
func boundAVX2(times *uint16, bases *Scores, open uint64, query *Query, scores *Scores) (hits, alive uint64, rises uint32)

//go:noescape
func delayedAVX2(times *uint16, bases *Scores, open uint64, query *Query, scores *Scores, setups *uint16, releases *Scores) (hits uint64)

//go:noescape
func blockingAVX2(times *uint16, bases *Scores, open uint64, query *Query, scores *Scores, setups *uint16, releases *Scores) (hits uint64)
