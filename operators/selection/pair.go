package selection

// pair picks one of n members, and then one of the others, by a rule that picks
// an index below its argument.
func pair(n int, pick func(n int) int) (first, second int) {
	if n == 1 {
		return 0, 0
	}
	first, second = pick(n), pick(n-1)
	if second >= first {
		second++
	}
	return first, second
}
