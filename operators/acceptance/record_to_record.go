package acceptance

import "example.com/mh/framework"

// RecordToRecord takes a candidate if candidate - best ≤ deviation.
func RecordToRecord() framework.Component {
	return framework.Component{
		Role:   framework.RoleAcceptance,
		Name:   "record_to_record",
		Help:   "Takes a candidate that is within a deviation of the best so far.",
		Source: "Dueck (1993)",
		Params: []framework.Param{
			{Name: "deviation", Type: framework.Cost, Range: framework.AtLeast(0), Help: "How far above the best; by default six times the instance's temperature."},
		},
		New: func(env framework.Env) (any, error) {
			return recordToRecord{deviation: costOr(env, "deviation", 6)}, nil
		},
	}
}

type recordToRecord struct {
	memoryless
	deviation float64
}

func (r recordToRecord) Accept(best, current, candidate int64) bool {
	return candidate <= current || excess(candidate, best) <= r.deviation
}
