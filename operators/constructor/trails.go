package constructor

import "slices"

// trails holds the n² trails of [Pheromone] in little space. Each is the sum of two parts: what
// is left of its start, and what has been laid on it. Most lack the second.
type trails struct {
	// Initial is the share of its start that every trail still has.
	Initial float64 `json:"initial"`
	// Laid holds the deposits of each key.
	Laid [][]deposit `json:"laid"`
}

type deposit struct {
	Item   int     `json:"item"`
	Amount float64 `json:"amount"`
}

// A deposit is forgotten once it is less than this share of a new one.
const negligible = 1e-3

// evaporate takes a share off every trail, and keeps Initial at the minimum or above.
func (t *trails) evaporate(share, minimum float64) {
	t.Initial = max(t.Initial*(1-share), minimum)
	for key, deposits := range t.Laid {
		for k := range deposits {
			deposits[k].Amount *= 1 - share
		}
		t.Laid[key] = slices.DeleteFunc(deposits, func(d deposit) bool { return d.Amount <= negligible*share })
	}
}

func (t *trails) lay(key, item int, amount float64) {
	deposits := t.Laid[key]
	if k := slices.IndexFunc(deposits, func(d deposit) bool { return d.Item == item }); k >= 0 {
		deposits[k].Amount += amount
	} else {
		t.Laid[key] = append(deposits, deposit{item, amount})
	}
}
