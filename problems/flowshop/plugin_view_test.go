package flowshop

import (
	"fmt"
	"slices"
	"testing"
)

func TestPluginsGetTheWholeArrayOfChangeovers(t *testing.T) {
	const families = 600
	table := "Job,Family,Cut,Weld\nSetup time,,5,7\n"
	for job := range families {
		table += fmt.Sprintf("J%d,F%d,3,4\n", job, job)
	}
	p, err := openWith(map[string]string{"instance": csvFile(t, table)})
	if err != nil {
		t.Fatal(err)
	}
	if _, ok := p.Instance().Data["setup_times"]; !ok {
		t.Fatal("the shop is too small to keep its setup times as single numbers")
	}
	data := p.InstanceForPlugins().Data
	if _, ok := data["setup_times"]; ok {
		t.Error("plugins get setup_times, which older ones do not know")
	}
	changeovers := data["changeovers"]
	if !slices.Equal(changeovers.Shape, []int{2, families, families}) {
		t.Fatalf("the changeovers have the shape %v", changeovers.Shape)
	}
	cut, weld := changeovers.Values[:3], changeovers.Values[families*families+families:][:3]
	if !slices.Equal(cut, []int64{0, 5, 5}) || !slices.Equal(weld, []int64{7, 0, 7}) {
		t.Errorf("from the first family Cut takes %v, and from the second Weld takes %v", cut, weld)
	}
}
