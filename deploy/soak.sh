#!/usr/bin/env bash
# Holds three local silos at full CPU, and fails if one evicts another or the load was not there.
#
#   deploy/soak.sh [SECONDS]   default 300; CLUSTER_PORT (default 6500) and SWEEP as for local-cluster.sh
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
seconds=${1:-300}
silos=3

# Every silo gets a thread for every core, so the machine has three times the work that it can do.
SWEEP_THREADS=$(getconf _NPROCESSORS_ONLN)
CLUSTER_DIR=$(mktemp -d)
export SWEEP_THREADS CLUSTER_DIR CLUSTER_PORT=${CLUSTER_PORT:-6500}
trap '"$here/local-cluster.sh" stop >/dev/null' EXIT

fail() {
  echo "FAILED after $SECONDS s: $1 Logs: $CLUSTER_DIR" >&2
  exit 1
}

"$here/local-cluster.sh" start $silos >/dev/null
"${SWEEP:-$here/../src/Client/bin/Debug/net10.0/sweep}" run --cluster "127.0.0.1:$CLUSTER_PORT" --detach \
  --model exponential --eta 0.9,0.95 --delta 0.01,0.02 --replications 1e9 >"$CLUSTER_DIR/client.log" 2>&1 ||
  fail "the sweep was not submitted."

SECONDS=0 samples=0 busy=0
while ((SECONDS < seconds)); do
  sleep 5
  for ((i = 1; i <= silos; i++)); do
    metrics=$(curl -fsS --noproxy '*' --max-time 60 "http://127.0.0.1:$((CLUSTER_PORT + 10 * i))/metrics") ||
      fail "silo $i does not answer."
    members=$(awk '/^sweep_silos[{ ]/ { print $2 }' <<<"$metrics")
    ((members == silos)) || fail "silo $i counts $members members."
    samples=$((samples + SWEEP_THREADS))
    busy=$((busy + $(awk '/^sweep_compute_busy[{ ]/ { n = $2 } END { print n + 0 }' <<<"$metrics")))
  done
done

share=$((100 * busy / samples))
((share >= 90)) || fail "the compute threads were busy only $share% of the time."
missed=$(cat "$CLUSTER_DIR"/silo-*.log | grep -c "Did not get response for probe" || true)
echo "Passed: $silos silos for $SECONDS s, compute threads $share% busy, no eviction, $missed missed probes."
trap '"$here/local-cluster.sh" stop >/dev/null; rm -rf "$CLUSTER_DIR"' EXIT
