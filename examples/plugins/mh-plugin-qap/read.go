package main

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"example.com/mh/framework"
)

// read reads n and the two matrices, in row-major order. Line breaks mean
// nothing, but a first line of two numbers holds n and the optimum, which is ignored.
func read(file framework.File) (n int, a, b []int64, err error) {
	if file.Part != "" {
		return 0, nil, nil, fmt.Errorf("%s holds one instance, so it has no part #%s", file.Name, file.Part)
	}
	numbers, header, err := readNumbers(file)
	if err != nil {
		return 0, nil, nil, err
	}
	if len(numbers) == 0 || numbers[0] < 1 || numbers[0] > 10_000 {
		return 0, nil, nil, fmt.Errorf("%s must start with a size from 1 to 10000", file.Name)
	}
	n = int(numbers[0])
	matrices := numbers[1:]
	if header == 2 {
		matrices = numbers[2:]
	}
	if len(matrices) != 2*n*n {
		return 0, nil, nil, fmt.Errorf("%s has the size %d, so its matrices need %d numbers, not %d", file.Name, n, 2*n*n, len(matrices))
	}
	a, b = matrices[:n*n], matrices[n*n:]
	if largest(a)*largest(b)*float64(n*n) > math.MaxInt64/8 {
		return 0, nil, nil, fmt.Errorf("the numbers of %s are so large that a cost could overflow", file.Name)
	}
	return n, a, b, nil
}

// readNumbers also returns how many are on the first line that has any.
func readNumbers(file framework.File) (numbers []int64, header int, err error) {
	for index, line := range strings.Split(strings.TrimPrefix(string(file.Data), "\uFEFF"), "\n") {
		for field := range strings.FieldsSeq(line) {
			number, err := strconv.ParseInt(field, 10, 64)
			if err != nil {
				return nil, 0, fmt.Errorf("%s, line %d: %.30q is not a whole number", file.Name, index+1, field)
			}
			numbers = append(numbers, number)
		}
		if header == 0 {
			header = len(numbers)
		}
	}
	return numbers, header, nil
}

func largest(numbers []int64) (size float64) {
	for _, number := range numbers {
		size = max(size, math.Abs(float64(number)))
	}
	return size
}
