#!/bin/sh
# The sweeps behind the numbers of examples/solve-jobshop.hcl; docs/jobshop.md has their results.
# Each tries every combination of its values, so that every run bears on every setting.
#
#	benchmarks/tune_jobshop.sh FOLDER
set -eu
folder=${1:?usage: benchmarks/tune_jobshop.sh FOLDER}
shops=$folder/shops
go run ./problems/jobshop/internal/tuningshops "$shops"

sweep() {
	out=$folder/$1
	shift
	go run ./cmd/mh bench solve-jobshop.hcl --var islands=1 --evaluations 2e6 --out "$out" \
		--instances "$shops/random_20x15_2.txt" --instances "$shops/random_30x20_*" "$@"
	go run ./cmd/mh report "$out"
}

sweep wide --runs 1 --instances "$shops/random_20x20_2.txt" \
	--set converging.size=5 --set converging.size=10 \
	--set critical_tabu.patience=3000 --set critical_tabu.patience=9000 \
	--set converging.spacing=0.2 --set converging.spacing=0.5 \
	--set blend.cut_rate=0.5 --set blend.cut_rate=1 \
	--set blend.min_share=0.1 --set blend.min_share=0.35

sweep narrow --runs 2 --instances "$shops/random_30x15_2.txt" \
	--set converging.size=6 --set converging.size=12 \
	--set critical_tabu.patience=1000 --set critical_tabu.patience=3000 \
	--set converging.spacing=0.5 --set converging.spacing=0.8
