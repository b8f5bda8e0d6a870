// Command tuninginstances writes the instances on which the configurations of qap and
// tsp are tuned, so that the published ones remain a fair test:
//
//	go run ./problems/internal/tuninginstances FOLDER
package main

import (
	"fmt"
	"log"
	"math"
	"os"
	"path/filepath"
	"strings"

	"example.com/mh/framework"
)

const seed = 1

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: tuninginstances FOLDER")
	}
	for _, kind := range []struct {
		name     string
		sizes    []int
		generate func(random *framework.Rand, n int) string
	}{
		{"uniform%d.dat", []int{40, 60, 90}, uniformQAP},
		{"grid%d.dat", []int{56, 90}, gridQAP},
		{"skewed%d.dat", []int{70, 110}, skewedQAP},
		{"uniform%d.tsp", []int{1000, 3000, 5000}, func(r *framework.Rand, n int) string { return cities(r, n, n) }},
		{"clustered%d.tsp", []int{1000, 3000}, func(r *framework.Rand, n int) string { return cities(r, n, 10) }},
	} {
		for _, n := range kind.sizes {
			name := fmt.Sprintf(kind.name, n)
			content := kind.generate(framework.NewRand(seed, name), n)
			if err := os.WriteFile(filepath.Join(os.Args[1], name), []byte(content), 0o600); err != nil {
				log.Fatal(err)
			}
		}
	}
}

func uniformQAP(random *framework.Rand, n int) string {
	entry := func(int, int) int { return random.IntN(100) }
	return qaplib(n, entry, entry)
}

// gridQAP has places on a grid, and small flows of which a third are 0.
func gridQAP(random *framework.Rand, n int) string {
	width := int(math.Sqrt(float64(n)))
	distance := func(i, j int) int { return i/width - j/width + max(i%width-j%width, j%width-i%width) }
	return qaplib(n, distance, func(int, int) int { return []int{0, 0, 0, 1, 2, 2, 5, 5, 10}[random.IntN(9)] })
}

// skewedQAP has places in clusters, and a few flows that outweigh the rest.
func skewedQAP(random *framework.Rand, n int) string {
	places := points(random, n, 6)
	distance := func(i, j int) int {
		return int(math.Hypot(places[i][0]-places[j][0], places[i][1]-places[j][1]) / 1000)
	}
	return qaplib(n, distance, func(int, int) int { return int(math.Pow(10, 10*random.Float64()-6)) })
}

// qaplib writes symmetric matrices. It asks for the entries below the diagonal.
func qaplib(n int, entries ...func(i, j int) int) string {
	lines := []string{fmt.Sprint(n)}
	for _, entry := range entries {
		matrix := make([]int, n*n)
		for i := range n {
			for j := range i {
				matrix[i*n+j] = entry(i, j)
				matrix[j*n+i] = matrix[i*n+j]
			}
		}
		lines = append(lines, strings.Trim(fmt.Sprint(matrix), "[]"))
	}
	return strings.Join(lines, "\n")
}

func cities(random *framework.Rand, n, clusters int) string {
	lines := []string{fmt.Sprintf("TYPE : TSP\nDIMENSION : %d\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION", n)}
	for city, p := range points(random, n, clusters) {
		lines = append(lines, fmt.Sprintf("%d %.0f %.0f", city+1, p[0], p[1]))
	}
	return strings.Join(lines, "\n")
}

// points draws the centres of the clusters in a square, and the other points around them.
func points(random *framework.Rand, n, clusters int) [][2]float64 {
	result := make([][2]float64, n)
	for k := range result {
		for axis := range 2 {
			if k < clusters {
				result[k][axis] = 1e6 * random.Float64()
			} else {
				result[k][axis] = result[k%clusters][axis] + 6e4*(random.Float64()-random.Float64())
			}
		}
	}
	return result
}
