//go:build !unix

package main

import "io"

// reserveStdin has nothing to do where no path leads to standard input.
func reserveStdin(stdin io.Reader) (io.Reader, error) { return stdin, nil }
