package neighbourhood_test

import (
	"fmt"
	"maps"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/internal/testenv/testrun"
)

const n = 6

func addNeighbours(set map[string]bool, moves []framework.Move) {
	for _, move := range moves {
		order := framework.Identity(n)
		move.Apply(order)
		set[fmt.Sprint(order)] = true
	}
}

func TestScansAndProposalsReachTheSameNeighbours(t *testing.T) {
	for block, want := range map[string]int{
		`"shift" {}`:          (n - 1) * (n - 1),
		`"representative" {}`: (n - 1) * (n - 1),
		`"swap" {}`:           n * (n - 1) / 2,
		`"reverse" {}`:        n * (n - 1) / 2,
		`"adjacent_swap" {}`:  n - 1,
		`"union" {}`:          (n-1)*(n-1) + n*(n-1)/2 - (n - 1), // Adjacent swaps are shifts too.
		// One item, or a block of two or three in either direction, passes one other.
		`"nearby" { distance = 1 }`: (n - 1) + 2*(n-2) + 2*(n-3),
		// A pair has n-1 places, and passing another pair is what that one does by passing it.
		`"block_shift" { max_length = 2 }`: (n-1)*(n-2) - (n - 3),
	} {
		testrun.Use(t, n, "neighbourhood "+block, func(neighbourhood framework.Neighbourhood, _ framework.Env) {
			scanned, proposed := map[string]bool{}, map[string]bool{}
			for position := range n {
				addNeighbours(scanned, neighbourhood.Scan(framework.Identity(n), position, nil))
			}
			for range 1000 {
				addNeighbours(proposed, neighbourhood.Propose(framework.Identity(n), nil))
			}
			if len(scanned) != want || !maps.Equal(scanned, proposed) {
				t.Errorf("%s: scanned %d and proposed %d, want %d", block, len(scanned), len(proposed), want)
			}
		})
	}
}

func TestARepresentativeStandsForAllEarlierOrAllLaterPositions(t *testing.T) {
	testrun.Use(t, n, `neighbourhood "representative" {}`, func(neighbourhood framework.Neighbourhood, _ framework.Env) {
		clusters := map[string]bool{}
		for range 200 {
			cluster := neighbourhood.Propose(framework.Identity(n), nil)
			from, want := cluster[0].From, cluster[0].From
			if cluster[0].To > from {
				want = n - 1 - from
			}
			clusters[fmt.Sprint(cluster)] = true
			if len(cluster) != want {
				t.Errorf("the cluster %v does not have %d moves", cluster, want)
			}
		}
		if len(clusters) != 2*(n-1) {
			t.Errorf("there are %d clusters", len(clusters))
		}
	})
}
