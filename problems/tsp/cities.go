package tsp

import (
	"math"

	"example.com/mh/framework"
	"example.com/mh/problems/internal/published"
)

// cities holds a matrix of distances, or points and a metric, or both.
type cities struct {
	count     int
	symmetric bool
	// matrix holds the distances row by row, with a diagonal of 0.
	matrix []int64
	points []point
	metric metric
}

// A point has two or three coordinates.
type point [3]float64

func (c *cities) distance(from, to int) int64 {
	if c.matrix == nil {
		return c.measure(from, to)
	}
	return c.matrix[from*c.count+to]
}

func (c *cities) measure(from, to int) int64 {
	if from == to {
		return 0
	}
	return int64(c.metric.distance(&c.points[from], &c.points[to]))
}

// maxTabulated is the most points whose distances are kept in a matrix, which then takes 18 MB.
const maxTabulated = 1500

// tabulate fills the matrix from the points, if they are few.
func (c *cities) tabulate() {
	if c.points == nil || c.count > maxTabulated {
		return
	}
	c.matrix = make([]int64, c.count*c.count)
	for from := range c.count {
		for to := range from {
			distance := c.measure(from, to)
			c.matrix[from*c.count+to], c.matrix[to*c.count+from] = distance, distance
		}
	}
}

// A metric is one of TSPLIB's weight types. Its distances are cut to whole numbers.
type metric struct {
	dimensions int
	distance   func(a, b *point) float64
	// inSpace maps a point to where straight lines rank distances as the metric does.
	// It is nil if the coordinates themselves do that well enough.
	inSpace func(p point) point
}

var metrics = map[string]metric{
	"EUC_2D":  {dimensions: 2, distance: euclidean},
	"EUC_3D":  {dimensions: 3, distance: euclidean},
	"MAN_2D":  {dimensions: 2, distance: manhattan},
	"MAN_3D":  {dimensions: 3, distance: manhattan},
	"MAX_2D":  {dimensions: 2, distance: maximum},
	"MAX_3D":  {dimensions: 3, distance: maximum},
	"CEIL_2D": {dimensions: 2, distance: func(a, b *point) float64 { return math.Ceil(math.Sqrt(squared(a, b))) }},
	"ATT":     {dimensions: 2, distance: func(a, b *point) float64 { return math.Ceil(math.Sqrt(squared(a, b) / 10)) }},
	"GEO":     {dimensions: 2, distance: geographical, inSpace: onSphere},
}

// squared rounds each product, so that all processors give the same sum.
func squared(a, b *point) float64 {
	x, y, z := a[0]-b[0], a[1]-b[1], a[2]-b[2]
	return float64(x*x) + float64(y*y) + float64(z*z)
}

func euclidean(a, b *point) float64 { return math.Sqrt(squared(a, b)) + 0.5 }

func manhattan(a, b *point) float64 {
	return math.Abs(a[0]-b[0]) + math.Abs(a[1]-b[1]) + math.Abs(a[2]-b[2]) + 0.5
}

func maximum(a, b *point) float64 {
	return max(math.Abs(a[0]-b[0]), math.Abs(a[1]-b[1]), math.Abs(a[2]-b[2])) + 0.5
}

// geographical is in kilometres, between points of latitude and longitude.
func geographical(a, b *point) float64 {
	const earthRadius = 6378.388
	q1 := math.Cos(radians(a[1]) - radians(b[1]))
	q2 := math.Cos(radians(a[0]) - radians(b[0]))
	q3 := math.Cos(radians(a[0]) + radians(b[0]))
	cosine := (float64((1+q1)*q2) - float64((1-q1)*q3)) / 2
	return float64(earthRadius*math.Acos(max(-1, min(cosine, 1)))) + 1
}

// radians converts DEGREES.MINUTES. The published optima depend on TSPLIB's short π.
func radians(angle float64) float64 {
	const pi = 3.141592
	degrees := math.Trunc(angle)
	return pi * (degrees + 5*(angle-degrees)/3) / 180
}

func onSphere(p point) point {
	latitude, longitude := radians(p[0]), radians(p[1])
	return point{math.Cos(latitude) * math.Cos(longitude), math.Cos(latitude) * math.Sin(longitude), math.Sin(latitude)}
}

// temperature is a quarter of the mean distance from a city to the nearest that lies
// elsewhere, over a sample. The engine's estimate, from random tours, would be far too high.
func (c *cities) temperature() float64 {
	const samples = 32
	random, sum := framework.NewRand(0, "temperature"), 0.0
	for range samples {
		from, nearest := random.IntN(c.count), int64(0)
		for to := range c.count {
			if distance := c.distance(from, to); distance > 0 && (nearest == 0 || distance < nearest) {
				nearest = distance
			}
		}
		sum += float64(nearest)
	}
	return sum / (4 * samples)
}

// fingerprint covers the matrix or the points. Some distances stand for the metric.
func (c *cities) fingerprint() string {
	if c.points == nil {
		return published.Fingerprint(c.matrix)
	}
	var numbers []int64
	for city, p := range c.points {
		for _, coordinate := range p {
			numbers = append(numbers, int64(math.Float64bits(coordinate))) //nolint:gosec // only the bits count
		}
		numbers = append(numbers, c.distance(0, city))
	}
	return published.Fingerprint(numbers)
}
