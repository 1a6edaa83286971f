#!/usr/bin/env bash
# Starts and stops a cluster on this machine's loopback: Redis, N silos and, if it is installed, Prometheus.
#
#   deploy/local-cluster.sh start [N]   starts whatever is not running, with N silos (default 2)
#   deploy/local-cluster.sh stop        drains the silos and stops all; the results stay for the next start
#
#   CLUSTER_DIR   where data and logs go (default artifacts/cluster)
#   CLUSTER_PORT  Redis's port (default 6400); Prometheus takes the next, and silo i the three from CLUSTER_PORT + 10 i
#   SWEEP         the program to run (default: built from this checkout)
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
dir=${CLUSTER_DIR:-$root/artifacts/cluster}
port=${CLUSTER_PORT:-6400}
cluster=127.0.0.1:$port
started=()

usage() {
  sed -n '2,/^set/s/^# \{0,1\}//p' "$0" >&2
  exit 2
}

# A process counts as ours only while its command line holds the address that we gave it, since ids are reused.
running() {
  local pid address
  [[ -f $dir/$1.pid ]] && read -r pid address <"$dir/$1.pid" && [[ $(ps -ww -o args= -p "$pid") == *"$address"* ]]
}

launch() {
  local name=$1 address=$2
  shift 2
  running "$name" && return
  : >"$dir/$name.log"
  # Job control gives it a process group of its own, out of reach of a later Ctrl-C in this terminal.
  set -m
  nohup "$@" </dev/null >>"$dir/$name.log" 2>&1 &
  set +m
  echo "$! $address" >"$dir/$name.pid"
  disown
  started+=("$name")
}

await() {
  local name=$1 line=$2 pid _
  read -r pid _ <"$dir/$name.pid"
  until grep -qi "$line" "$dir/$name.log"; do
    if ! kill -0 "$pid" 2>/dev/null; then
      echo "$name did not start. Its log ends:" >&2
      tail -n 3 "$dir/$name.log" >&2
      echo "If a port is in use, set CLUSTER_PORT to another than $port." >&2
      halt "${started[@]}"
      exit 1
    fi
    sleep 0.2
  done
}

halt() {
  local name pid _
  for name; do
    if running "$name"; then
      read -r pid _ <"$dir/$name.pid"
      kill "$pid"
    fi
  done
  for name; do
    while running "$name"; do sleep 0.1; done
    rm -f "$dir/$name.pid"
  done
}

start() {
  local silos=${1:-2} threads i pages targets=
  [[ $silos =~ ^[1-9][0-9]?$ && $port =~ ^[1-9][0-9]{3,4}$ ]] || usage
  if ! command -v redis-server >/dev/null; then
    echo "redis-server is not installed. On Debian: apt-get install redis-server" >&2
    exit 1
  fi
  if [[ -z ${SWEEP:-} ]]; then
    echo "Building sweep…" >&2
    dotnet build "$root/src/Client" --nologo -v:q -clp:NoSummary >&2
    SWEEP=$root/src/Client/bin/Debug/net10.0/sweep
  fi
  threads=${SWEEP_THREADS:-$((($(getconf _NPROCESSORS_ONLN) + silos - 1) / silos))}
  mkdir -p "$dir"

  launch redis "$cluster" redis-server "$root/deploy/kubernetes/redis.conf" --bind 127.0.0.1 --port "$port" --dir "$dir"
  await redis "ready to accept connections"
  for ((i = 1; i <= silos; i++)); do
    pages=$((port + 10 * i))
    targets+="${targets:+, }\"127.0.0.1:$pages\""
    launch "silo-$i" "$cluster" "$SWEEP" silo --cluster "$cluster" --address 127.0.0.1 --threads "$threads" \
      --http-port "$pages" --silo-port $((pages + 1)) --gateway-port $((pages + 2))
  done
  for ((i = 1; i <= silos; i++)); do await "silo-$i" "Ready in the cluster"; done

  if command -v prometheus >/dev/null; then
    cp "$root"/deploy/monitoring/{prometheus,alerts}.yml "$dir"
    echo "[{ \"targets\": [$targets] }]" >"$dir/silos.json"
    launch prometheus "127.0.0.1:$((port + 1))" prometheus --config.file "$dir/prometheus.yml" \
      --storage.tsdb.path "$dir/prometheus" --web.listen-address "127.0.0.1:$((port + 1))"
    await prometheus "ready to receive web requests"
  fi

  echo "The cluster is up. Silos: $silos. Compute threads in each: $threads. Logs and data: $dir"
  echo "  Add to any command:  --cluster $cluster"
  echo "  Sweeps, live:        http://127.0.0.1:$((port + 10))/"
  if running prometheus; then echo "  Prometheus:          http://127.0.0.1:$((port + 1))/"; fi
}

stop() {
  local file silos=()
  for file in "$dir"/silo-*.pid; do silos+=("$(basename "$file" .pid)"); done
  # Silos sign off in Redis, so it goes last.
  halt prometheus "${silos[@]}"
  halt redis
  echo "The cluster is stopped."
}

# Without it no process would count as running, and stop would leave them all behind.
if ! command -v ps >/dev/null; then
  echo "ps is not installed. On Debian: apt-get install procps" >&2
  exit 1
fi

case ${1:-} in
  start) start "${2:-}" ;;
  stop) stop ;;
  *) usage ;;
esac
