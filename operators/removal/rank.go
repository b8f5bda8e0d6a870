package removal

import "example.com/mh/framework"

func biasParam(bias int) framework.Param {
	return framework.Param{
		Name: "bias", Type: framework.Int, Default: bias, Range: framework.Between(1, 100),
		Help: "How strongly the first ranks are preferred; with 1 all are equally likely.",
	}
}

// drawRank returns ⌊y^bias · ranks⌋, for a y drawn from [0, 1).
func drawRank(rand *framework.Rand, bias, ranks int) int {
	y, power := rand.Float64(), 1.0
	for range bias {
		power *= y
	}
	return int(power * float64(ranks))
}
