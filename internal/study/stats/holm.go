package stats

// Holm adjusts the p-values of a family of tests, as R's p.adjust does, so that
// the chance of any false finding among them stays below the chosen level.
func Holm(p []float64) []float64 {
	adjusted := make([]float64, len(p))
	highest := 0.0
	for step, i := range Ascending(p) {
		highest = max(highest, float64(len(p)-step)*p[i])
		adjusted[i] = min(1, highest)
	}
	return adjusted
}
