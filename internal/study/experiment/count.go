package experiment

import "strconv"

// Count writes a number with a noun that takes an s: 1 run, 2000 runs, 10,000 runs.
func Count[N int | int64](n N, noun string) string {
	digits := strconv.FormatInt(int64(n), 10)
	for at := len(digits) - 3; n >= 10_000 && at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	if n != 1 {
		noun += "s"
	}
	return digits + " " + noun
}
