#!/usr/bin/env bash
# Sweeps the connected graphs on ORDER vertices in PARTS parts with GNU parallel,
# and merges them into connectedORDER.db. Run it again to finish what has failed.
#
#   parallel.sh ORDER PARTS [FLAG OF wedpipe run]...
set -euo pipefail

if (($# < 2)); then
	echo "usage: $0 ORDER PARTS [FLAG OF wedpipe run]..." >&2
	exit 2
fi
order=$1 parts=$2
shift 2
name=connected$order

# One part, as a script for bash -c. Without pipefail, a generator that was
# killed would pass for one that had finished.
# shellcheck disable=SC2016
part='set -o pipefail
order=$1 share=$2 name=$3; shift 3
nauty-geng -cq "$order" "$share" |
	wedpipe run --jobs 1 --dataset "$name" --part "$share" --db "$name.parts/${share%/*}.db" "$@"'

# The job log knows a job by its number alone, so other arguments get another log.
log=$name.parts/jobs-$(printf '%s\0' "$parts" "$@" | cksum | cut -d' ' -f1).log

mkdir -p "$name.parts"
seq 0 $((parts - 1)) |
	parallel --quote --joblog "$log" --resume-failed \
		bash -c "$part" part "$order" "{}/$parts" "$name" "$@"
wedpipe merge --db "$name.db" --complete "$name.parts"/*.db
