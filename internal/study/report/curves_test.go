package report

import "testing"

// One run is at 10, 4 and 0 from the times 1, 10 and 100, and the other at 20
// and 2 from 1 and 50; it ends at 60. The ARPD halves late, so its curve
// covers the last three quarters.
func TestCurves(t *testing.T) {
	runs := []history{
		{times: []float64{1, 10, 100}, rpd: []float64{10, 4, 0}, weight: 0.5},
		{times: []float64{1, 50, 60}, rpd: []float64{20, 2, 2}, weight: 0.5},
	}
	falling, rising := convergence(runs), attainment(runs, 2, 25, 100)
	if first, last := falling.X[0], falling.X[samples-1]; first != 25 || last != 100 {
		t.Errorf("the curve runs from %v to %v", first, last)
	}
	for i, time := range falling.X {
		arpd, share := 12.0, 0.0
		switch {
		case time >= 100:
			arpd, share = 1, 100
		case time >= 50:
			arpd, share = 3, 50
		}
		if falling.Y[i] != arpd || rising.Y[i] != share {
			t.Errorf("at %v the ARPD is %v and %v%% are on target; want %v and %v%%", time, falling.Y[i], rising.Y[i], arpd, share)
		}
	}
}

func TestConvergenceLeavesOutTheWaitForAConstructor(t *testing.T) {
	curve := convergence([]history{{times: []float64{1, 2, 100, 10_000}, rpd: []float64{35, 30, 5, 1}, weight: 1}})
	if curve.X[0] < 100 || curve.X[0] > 110 || curve.Y[0] != 5 {
		t.Errorf("the curve begins with %v at %v", curve.Y[0], curve.X[0])
	}
}
