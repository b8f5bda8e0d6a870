#!/usr/bin/env bash
# Estimates the cycles of main.go's tasks on processors that are not at hand, for the vector kernel
# and for plain Go. docs/kernels.md gives the method.
#
#   estimate.sh arm64|amd64 CORE...
#
# A core is a name that llvm-mca knows. Needs Go, gcc, and Debian 12's qemu-user and llvm-19.
set -euo pipefail
cd "$(dirname "$0")"

case ${1:-} in
arm64) machine=aarch64 vector=neon ;;
amd64) machine=x86_64 vector=avx2 ;;
*) echo "usage: estimate.sh arm64|amd64 CORE..." >&2 && exit 2 ;;
esac
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
GOARCH=$1 go build -o "$work/estimate" .
gcc -O2 -shared -fPIC -o "$work/sample.so" sample.c
cores=("${@:2}")
samples=100

# estimate TASK KERNEL ROUNDS prints the instructions of a round, and its cycles on each core.
estimate() {
	MH_KERNEL=$2 GOMAXPROCS=1 GOGC=off "qemu-$machine" -cpu max -plugin "$work/sample.so" \
		"$work/estimate" "$1" "$3" >/dev/null 2>"$work/log"
	local instructions=$(($(tail -n 1 "$work/log") / $3)) step=$(($(wc -l <"$work/log") / samples))
	# llvm-mc warns of the few amd64 instructions that qemu cuts at the end of a page.
	awk -v step="$step" '/^0x/ && NR % step == 0' "$work/log" |
		llvm-mc-19 --disassemble -triple="$machine" -mcpu="${cores[0]}" >"$work/samples.s" 2>/dev/null
	printf '%-10s %-8s %11d instructions' "$1" "$2" "$instructions"
	for core in "${cores[@]}"; do
		llvm-mca-19 -mtriple="$machine" -mcpu="$core" -iterations=1 -call-latency=1 -all-views=false -summary-view \
			-skip-unsupported-instructions=any "$work/samples.s" 2>/dev/null |
			awk -v core="$core" -v all="$instructions" '
				/^Instructions:/ { sampled = $2 }
				/^Total Cycles:/ { printf "  %s %.0f", core, all * $3 / sampled }'
	done
	echo
}

# With these rounds, the start of the program is at most 3% of the instructions.
estimate insertions "$vector" 100000
estimate insertions portable 10000
estimate beam "$vector" 1
estimate beam portable 1
