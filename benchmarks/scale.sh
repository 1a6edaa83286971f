#!/usr/bin/env bash
# Sweeps 100,000 and then 1,000,000 of the cheapest exact cells, embedded and on two silos, and reads them all back
# as JSON. Prints each process's CPU time and peak memory, and fails if one takes 1 GB or a cell is missing.
# Linux only; needs redis-server and GNU time.
#
#   benchmarks/scale.sh [THOUSANDS...]   other sizes, in thousands of cells
#
#   SWEEP         the program to run (default: built from this checkout)
#   CLUSTER_PORT  the first of the loopback ports to use (default 6700)
set -euo pipefail
export LC_ALL=C

root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
sizes=("$@")
((${#sizes[@]})) || sizes=(100 1000)
if [[ -z ${SWEEP:-} ]]; then
  dotnet build "$root/src/Client" --nologo -v:q -clp:NoSummary >&2
  SWEEP=$root/src/Client/bin/Debug/net10.0/sweep
fi
export SWEEP CLUSTER_PORT=${CLUSTER_PORT:-6700} CLUSTER_DIR=$scratch/cluster
unset SWEEP_STORE SWEEP_CLUSTER SWEEP_OUT

stop_cluster() {
  [[ ! -d $CLUSTER_DIR ]] || "$root/deploy/local-cluster.sh" stop >/dev/null
  rm -rf "$CLUSTER_DIR"
}
trap 'stop_cluster; rm -rf "$scratch"' EXIT

row() {
  local process=$1 cpu=$2 megabytes=$(($3 / 1024))
  printf '  %-8s %8.1f s of CPU %6d MB\n' "$process" "$cpu" "$megabytes"
  ((megabytes < 1000))
}

server() {
  local pid _
  read -r pid _ <"$CLUSTER_DIR/$1.pid"
  row "$1" "$(awk -v hz="$(getconf CLK_TCK)" '{ print ($14 + $15) / hz }' "/proc/$pid/stat")" \
    "$(awk '/VmHWM/ { print $2 }' "/proc/$pid/status")"
}

run() {
  local mode=$1 thousands=$2 found wall user system kilobytes
  shift 2
  found=$(command time -o "$scratch/time" -f '%e %U %S %M' \
    "$SWEEP" run --eta "0.1:0.5:$thousands" --delta 10:20:1000 --json "$@" 2>"$scratch/log" | grep -c '"coverage": [01]') ||
    { cat "$scratch/log" >&2 && exit 1; }
  read -r wall user system kilobytes <"$scratch/time"
  echo "$mode: $found cells in $wall s"
  row sweep "$(awk "BEGIN { print $user + $system }")" "$kilobytes"
  ((found == thousands * 1000))
}

for thousands in "${sizes[@]}"; do
  run embedded "$thousands" --store "$scratch/$thousands.db"
  echo "  the store takes $(($(stat -c %s "$scratch/$thousands.db") / 1024 / 1024)) MB"

  "$root/deploy/local-cluster.sh" start 2 >/dev/null
  run cluster "$thousands" --cluster "127.0.0.1:$CLUSTER_PORT"
  for name in silo-1 silo-2 redis; do server "$name"; done
  stop_cluster
done
