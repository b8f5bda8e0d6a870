package plant

import "testing"

func TestAGroupStandsInOnlyForMachinesThatAreNotNamed(t *testing.T) {
	groups := Memberships{{Machine: "Old", Group: "Mills"}, {Machine: "Weld", Group: "Weld"}, {Machine: "Grind", Group: "Weld"}}
	for _, test := range []struct {
		names []string
		want  bool
	}{
		{[]string{"Saw", "mills"}, true},
		{[]string{"Weld"}, true},
		{[]string{"Weld", "Grind"}, false},
		{[]string{"Saw", "Old"}, false},
	} {
		if got := groups.StandIn(test.names); got != test.want {
			t.Errorf("StandIn(%q) = %t", test.names, got)
		}
	}
}
