package stats_test

import (
	"fmt"
	"math"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"example.com/mh/framework"
	"example.com/mh/internal/study/stats"
	"example.com/mh/internal/testenv"
)

var closely = cmpopts.EquateApprox(1e-9, 0)

func TestWorkedExamples(t *testing.T) {
	for name, test := range map[string]struct{ got, want any }{
		// Of the 64 sign patterns, the sums 0, 1 and 2 are as low as V = 2.
		"exact": {
			stats.Wilcoxon([]float64{-1, 2, -3, -4, -5, -6}),
			stats.SignedRank{Negative: 5, Positive: 1, V: 2, P: 2 * 3.0 / 64},
		},
		// Ranks 1.5, 1.5, 3: mean 3, variance 3·4·7/24 - 6/48 = 3.375.
		"a tie and a zero": {
			stats.Wilcoxon([]float64{1, 1, 2, 0}),
			stats.SignedRank{Zero: 1, Positive: 3, V: 6, P: math.Erfc(2.5 / math.Sqrt(2*3.375))},
		},
		"only zeros": {stats.Wilcoxon([]float64{0, 0}), stats.SignedRank{Zero: 2, P: 1}},
		"no pairs":   {stats.Wilcoxon(nil), stats.SignedRank{P: 1}},
		// 3·0.01, then 2·0.03, which 1·0.04 may not undercut.
		"Holm": {stats.Holm([]float64{0.04, 0.01, 0.03}), []float64{0.06, 0.03, 0.06}},
		// Rank sums 2, 4, 6: 12·8/24 = 4, and with two degrees P = exp(-4/2).
		"Friedman": {
			stats.Friedman([][]float64{{1, 2, 3}, {10, 20, 30}}),
			stats.RankSum{MeanRanks: []float64{1, 2, 3}, ChiSquared: 4, P: math.Exp(-2)},
		},
		// Of the 6 pairs, 1 < 2, 1 < 3 and 2 < 3, and two tie.
		"A12": {stats.ChanceBelow([]float64{1, 2, 3}, []float64{2, 3}), 4.0 / 6},
		// The range of two normal numbers is √2 times the size of one, so both tests are one.
		"two treatments":     {stats.Nemenyi(2, 9), stats.BonferroniDunn(2, 9)},
		"Friedman, all tied": {stats.Friedman([][]float64{{1, 1}, {2, 2}}), stats.RankSum{MeanRanks: []float64{1.5, 1.5}, P: 1}},
		"Friedman, alone":    {stats.Friedman([][]float64{{1}, {2}}), stats.RankSum{MeanRanks: []float64{1}, P: 1}},
	} {
		if diff := cmp.Diff(test.want, test.got, closely); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
	}
}

// Few levels give many ties and zeros, and 2⁴⁰ levels none. The sizes straddle
// the switch from the exact test to the approximation.
func TestAgreesWithR(t *testing.T) {
	rscript := testenv.Program(t, "Rscript")
	random := framework.NewRand(1, "stats")
	var calls []string
	var got [][]float64
	for _, levels := range []int{2, 5, 30, 1 << 40} {
		for _, n := range []int{2, 3, 6, 10, 20, 49, 50, 51, 120} {
			for k := 2; k <= 6; k++ {
				blocks := sample(random, n, k, levels)
				calls = append(calls, fmt.Sprintf("check(matrix(c(%s), ncol = %d, byrow = TRUE))", join(slices.Concat(blocks...)), k))
				got = append(got, figures(blocks))
			}
		}
	}
	command := exec.CommandContext(t.Context(), rscript, "-")
	command.Stdin = strings.NewReader(checkInR + strings.Join(calls, "\n") + "\n")
	output, err := command.Output()
	lines := strings.Split(strings.TrimSpace(string(output)), "\n")
	if err != nil || len(lines) != len(calls) {
		t.Fatalf("R gave %d lines for %d samples: %v", len(lines), len(calls), err)
	}
	for i, line := range lines {
		var want []float64
		for field := range strings.FieldsSeq(line) {
			value, err := strconv.ParseFloat(field, 64)
			if err != nil {
				t.Fatal(err)
			}
			want = append(want, value)
		}
		if diff := cmp.Diff(want, got[i], closely); diff != "" {
			t.Errorf("%s (-R +got):\n%s", calls[i], diff)
		}
	}
}

// checkInR prints what figures returns. R has no p-value where nothing differs.
const checkInR = `
options(warn = -1)
check <- function(x) {
  tests <- lapply(2:ncol(x), function(j) {
    d <- x[, 1] - x[, j]
    wilcox.test(d, exact = length(d) < 50 && all(d != 0) && !anyDuplicated(abs(d)))
  })
  p <- sapply(tests, function(test) if (is.na(test$p.value)) 1 else test$p.value)
  f <- friedman.test(x)
  f <- if (is.na(f$p.value)) c(0, 1) else c(f$statistic, f$p.value)
  all <- c(sapply(tests, function(test) test$statistic), p, p.adjust(p, "holm"), rowMeans(apply(x, 1, rank)), f)
  d <- x[, 1] - x[, 2]
  interval <- if (sd(d) > 0) t.test(d)$conf.int else rep(mean(d), 2)
  a12 <- wilcox.test(x[-1, 2], x[, 1], exact = FALSE)$statistic / (nrow(x) * (nrow(x) - 1))
  k <- ncol(x)
  critical <- c(uniroot(function(q) ptukey(q, k, Inf) - 0.95, c(1, 9), tol = 1e-12)$root / sqrt(2), qnorm(1 - 0.025 / (k - 1)))
  all <- c(all, mean(d), sd(d), interval, a12, critical * sqrt(k * (k + 1) / (6 * nrow(x))))
  cat(sprintf("%.17g", all), "\n")
}
`

// figures tests the first treatment against each other one, and all together.
func figures(blocks [][]float64) []float64 {
	var v, p []float64
	for other := 1; other < len(blocks[0]); other++ {
		var differences []float64
		for _, block := range blocks {
			differences = append(differences, block[0]-block[other])
		}
		test := stats.Wilcoxon(differences)
		v, p = append(v, test.V), append(p, test.P)
	}
	friedman := stats.Friedman(blocks)
	return slices.Concat(v, p, stats.Holm(p), friedman.MeanRanks, []float64{friedman.ChiSquared, friedman.P}, estimates(blocks))
}

// estimates compares the first two treatments; for the effect size, the second lacks its first value.
func estimates(blocks [][]float64) []float64 {
	var first, second, differences []float64
	for _, block := range blocks {
		first, second, differences = append(first, block[0]), append(second, block[1]), append(differences, block[0]-block[1])
	}
	e, n, k := stats.Mean(differences), len(blocks), len(blocks[0])
	return []float64{e.Mean, e.Deviation, e.Low, e.High, stats.ChanceBelow(first, second[1:]), stats.Nemenyi(k, n), stats.BonferroniDunn(k, n)}
}

// sample draws n blocks in which later treatments tend to be higher.
func sample(random *framework.Rand, n, k, levels int) [][]float64 {
	blocks := make([][]float64, n)
	for i := range blocks {
		for treatment := range k {
			blocks[i] = append(blocks[i], float64(random.IntN(levels)+treatment*levels/8))
		}
	}
	return blocks
}

func join(values []float64) string {
	texts := make([]string, len(values))
	for i, value := range values {
		texts[i] = strconv.FormatFloat(value, 'f', -1, 64)
	}
	return strings.Join(texts, ",\n")
}
