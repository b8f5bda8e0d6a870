// Package published finds the best known value of a benchmark instance by its
// numbers, whatever its file is called. It serves reports only.
package published

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"strconv"
	"strings"
)

// Fingerprint identifies an instance by the numbers that define it.
func Fingerprint(numbers ...[]int64) string {
	hash := sha256.New()
	for _, part := range numbers {
		_ = binary.Write(hash, binary.LittleEndian, part) // A hash takes all bytes.
	}
	return hex.EncodeToString(hash.Sum(nil)[:8])
}

// Lookup returns the value in a table whose lines are "name,fingerprint,value".
func Lookup(table, fingerprint string) (value int64, ok bool) {
	_, rest, found := strings.Cut(table, ","+fingerprint+",")
	digits, _, _ := strings.Cut(rest, "\n")
	value, err := strconv.ParseInt(strings.TrimSpace(digits), 10, 64)
	return value, found && err == nil
}
