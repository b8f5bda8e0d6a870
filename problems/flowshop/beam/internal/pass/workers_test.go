package pass

import (
	"fmt"
	"strings"
	"testing"
)

func TestPanicOnAHelperReachesTheCaller(t *testing.T) {
	defer func() {
		if got := fmt.Sprint(recover()); !strings.Contains(got, "on a helper") || !strings.Contains(got, "workers_test.go") {
			t.Errorf("got the panic %q, want the helper's with its stack", got)
		}
	}()
	helping := make(chan struct{}, 2)
	NewWorkers(t.Context(), 2).Each(2, func(worker, _ int) {
		if worker == 0 {
			<-helping // leaves the other part to the helper
			return
		}
		helping <- struct{}{}
		panic("on a helper")
	})
}
