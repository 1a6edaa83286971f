#!/usr/bin/env bash
# Makes what Compose and the Kubernetes manifests need: an authority, certificates for the silos, their clients and
# Redis, Redis's password and the pages' token.
#
#   deploy/make-secrets.sh [FOLDER]   default deploy/kubernetes/secrets, which git ignores
#
# PAGES_HOST adds the name under which browsers reach the silos to their certificate.
# Run again, it renews the three certificates for a year, and keeps the authority, the password and the token.
set -euo pipefail

folder=${1:-$(dirname "$0")/kubernetes/secrets}
mkdir -p "$folder"
cd "$folder"

# The folder keeps other users out. The files are readable, so that a container's user can read those mounted in it.
chmod 700 .

# LibreSSL, which is a Mac's openssl, would spell out the curve's parameters, and TLS takes only a curve's name.
new_key() {
  openssl genpkey -algorithm EC -pkeyopt ec_paramgen_curve:P-256 -pkeyopt ec_param_enc:named_curve -out "$1.key"
}

issue() {
  local name=$1 usage=$2 names=$3
  new_key "$name"
  openssl req -new -key "$name.key" -subj "/CN=sweep-$name" |
    openssl x509 -req -CA ca.crt -CAkey ca.key -set_serial "0x$(openssl rand -hex 16)" -days 365 -out "$name.crt" \
      -extfile <(printf '%s\n' basicConstraints=CA:FALSE authorityKeyIdentifier=keyid \
        "extendedKeyUsage=$usage" "subjectAltName=$names") 2>/dev/null
  chmod 644 "$name.key" "$name.crt"
}

if [[ ! -f ca.key ]]; then
  new_key ca
  openssl req -x509 -key ca.key -subj "/CN=Sweep cluster $(openssl rand -hex 4)" -days 3650 -out ca.crt \
    -addext keyUsage=critical,keyCertSign,cRLSign
fi
issue silo serverAuth,clientAuth DNS:silo,DNS:pages,DNS:localhost,IP:127.0.0.1${PAGES_HOST:+,DNS:$PAGES_HOST}
issue client clientAuth DNS:client
issue redis serverAuth,clientAuth DNS:redis,DNS:localhost,IP:127.0.0.1

if [[ ! -f access.env ]]; then
  password=$(openssl rand -hex 24)
  echo "requirepass $password" >password.conf
  printf '%s\n' "SWEEP_CLUSTER=redis:6379,ssl=true,password=$password" "SWEEP_TOKEN=$(openssl rand -hex 24)" \
    "REDISCLI_AUTH=$password" >access.env
fi
chmod 644 ca.crt password.conf
echo "The secrets are in $PWD. The pages' token is SWEEP_TOKEN in access.env."
