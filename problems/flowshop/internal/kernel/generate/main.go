// Command generate writes the AVX2 kernels of package kernel. It is a module of
// its own so that avo stays out of users' builds.
package main

import "github.com/mmcloughlin/avo/build"

func main() {
	build.Generate()
}
