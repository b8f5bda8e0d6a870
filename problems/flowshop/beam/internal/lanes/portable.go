package lanes

import "math/bits"

func score(times []uint16, bases *Scores, open uint64, query *Query, scores *Scores) (hits uint64) {
	weights := query.Weights[:len(query.Gaps)]
	for ; open != 0; open &= open - 1 {
		lane := bits.TrailingZeros64(open)
		sum, advance := int(bases[lane]), 0
		for machine, gap := range query.Gaps {
			idle := max(0, advance-int(gap))
			advance = idle + int(times[machine*Group+lane])
			sum += idle * int(weights[machine]) >> 16
		}
		scores[lane] = uint16(min(sum, Top))
		if scores[lane] <= query.Limit {
			hits |= 1 << lane
		}
	}
	return hits
}

func bound(times []uint16, bases *Scores, open uint64, query *Query, scores *Scores) (hits, alive uint64, rises uint32) {
	weights, slack := query.Weights[:len(query.Gaps)], query.Slack[:len(query.Gaps)]
	for ; open != 0; open &= open - 1 {
		lane := bits.TrailingZeros64(open)
		sum, advance, rise := int(bases[lane]), 0, 0
		for machine, gap := range query.Gaps {
			idle := max(0, advance-int(gap))
			advance = idle + int(times[machine*Group+lane])
			sum += idle * int(weights[machine]) >> 16
			rise = max(rise, idle-int(slack[machine]))
		}
		if rise > int(query.MaxRise) {
			continue
		}
		alive |= 1 << lane
		rises += uint32(rise)
		sum += rise * int(query.RiseWeight) >> 16
		scores[lane] = uint16(min(sum, Top))
		if scores[lane] <= query.Limit {
			hits |= 1 << lane
		}
	}
	return hits, alive, rises
}

func delayed(times []uint16, bases *Scores, open uint64, query *Query, scores *Scores, setups []uint16, releases *Scores, blocking bool) (hits uint64) {
	weights := query.Weights[:len(query.Gaps)]
	for ; open != 0; open &= open - 1 {
		lane := bits.TrailingZeros64(open)
		sum, advance := int(bases[lane]), int(releases[lane])
		for machine, gap := range query.Gaps {
			setup := int(setups[machine*Group+lane])
			if blocking && machine > 0 {
				blocked := max(0, min(int(gap)+setup, Top)-advance)
				sum += blocked * int(weights[machine-1]) >> 16
			}
			wait := max(setup, advance-int(gap))
			advance = min(wait+int(times[machine*Group+lane]), Top)
			sum += wait * int(weights[machine]) >> 16
		}
		scores[lane] = uint16(min(sum, Top))
		if scores[lane] <= query.Limit {
			hits |= 1 << lane
		}
	}
	return hits
}
