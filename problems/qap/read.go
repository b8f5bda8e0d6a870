package qap

import (
	"fmt"
	"strconv"

	"example.com/mh/framework"
	"example.com/mh/problems/internal/text"
	"example.com/mh/problems/internal/words"
)

const (
	// maxSize keeps the filling of a table of swaps, which is cubic, under a second.
	maxSize = 1000
	// maxCost leaves room in an int64 for the sums that make up a change of cost.
	maxCost = 1e17
	// smallest is the size from which a file can be told from a flowshop.
	smallest = 3
)

// recognise accepts a size alone on its line, followed by exactly two matrices. It also accepts
// a damaged file whose first matrix has a diagonal of 0, so that the user sees this reader's error.
func recognise(file framework.File) bool {
	reader := words.NewReader(file)
	size, err := strconv.Atoi(reader.Word())
	if err != nil || size < smallest || size > maxSize || !reader.AtEndOfLine() {
		return false
	}
	first := reader.Word()
	if reader.AtEndOfLine() { // A single column may be the times of a flowshop.
		return false
	}
	if first == "0" && zeroDiagonal(reader, size) {
		return true
	}
	_, _, err = read(file)
	return err == nil
}

// zeroDiagonal reads a matrix from its second entry on. If the file is cut short, the first
// few entries of the diagonal are enough.
func zeroDiagonal(reader *words.Reader, size int) bool {
	for k := 1; k < size*size; k++ {
		word := reader.Word()
		if word == "" {
			return k > (smallest-1)*(size+1)
		}
		if k%(size+1) == 0 && word != "0" {
			return false
		}
	}
	return true
}

// read reads the size n and the matrices A and B. Line breaks mean nothing.
func read(file framework.File) (a, b matrix, err error) {
	if file.Part != "" {
		return a, b, fmt.Errorf("%s holds one instance; leave out #%s", file.Name, file.Part)
	}
	reader := words.NewReader(file)
	size, err := reader.Int("the size")
	if err != nil {
		return a, b, err
	}
	if size < 1 || size > maxSize {
		return a, b, reader.Errorf("the size is %d, but must be from 1 to %d", size, maxSize)
	}
	a.n, b.n = int(size), int(size)
	a.values, err = reader.Ints(a.n*a.n, "an entry of the first matrix")
	if err != nil {
		return a, b, err
	}
	b.values, err = reader.Ints(b.n*b.n, "an entry of the second matrix")
	if err != nil {
		return a, b, err
	}
	if word := reader.Word(); word != "" {
		return a, b, reader.Errorf("%s follows the two matrices of %d by %d; is the size right?", text.Quote(word), size, size)
	}
	sumA, largestA := a.magnitudes()
	sumB, largestB := b.magnitudes()
	if min(sumA*largestB, sumB*largestA) > maxCost {
		return a, b, fmt.Errorf("%s: the entries are so large that a cost could pass %g; divide a matrix by a common factor", file.Name, maxCost)
	}
	return a, b, nil
}
