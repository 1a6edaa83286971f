# Two silos and Redis, with TLS throughout. Run deploy/make-secrets.sh first.
name: sweep

x-sweep: &sweep
  image: sweep:1.1.0
  build: { context: .., dockerfile: deploy/Dockerfile }
  env_file: kubernetes/secrets/access.env
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]

services:
  redis:
    image: redis:7.4-alpine
    command:
      - redis-server
      - /config/redis.conf
      - --include
      - /run/secrets/password.conf
      - --dir
      - /data
      # Past this Redis refuses new results. Silos warn from 80% of it.
      - --maxmemory
      - ${REDIS_MAXMEMORY:-4gb}
      - --port
      - "0"
      - --tls-port
      - "6379"
      - --tls-cert-file
      - /run/secrets/redis.crt
      - --tls-key-file
      - /run/secrets/redis.key
      - --tls-ca-cert-file
      - /run/secrets/ca.crt
    env_file: kubernetes/secrets/access.env
    secrets: [password.conf, redis.crt, redis.key, ca.crt]
    volumes:
      - ./kubernetes/redis.conf:/config/redis.conf:ro
      - results:/data
    healthcheck:
      test: >-
        redis-cli -p 6379 --tls --cert /run/secrets/redis.crt --key /run/secrets/redis.key
        --cacert /run/secrets/ca.crt ping | grep -q PONG
      interval: 2s
      start_period: 5m
    restart: unless-stopped

  silo: &silo
    <<: *sweep
    command: [silo]
    environment:
      SWEEP_ADDRESS: 0.0.0.0
      SWEEP_HTTPS_PORT: "8443"
      SWEEP_TLS_CERT: /run/secrets/silo.crt
      SWEEP_TLS_KEY: /run/secrets/silo.key
      SWEEP_TLS_CA: /run/secrets/ca.crt
    secrets: [silo.crt, silo.key, ca.crt]
    # Any silo's pages show the whole cluster, so only this one publishes them.
    ports: ["127.0.0.1:${PAGES_PORT:-8080}:8080", "127.0.0.1:${HTTPS_PORT:-8443}:8443"]
    depends_on:
      redis: { condition: service_healthy }
    stop_grace_period: 40s
    restart: unless-stopped

  # The other silos. They publish no port, so there can be any number: --scale more-silos=3
  more-silos:
    <<: *silo
    ports: []

  # The console, inside the cluster's network. It runs only when asked for by name.
  client:
    <<: *sweep
    profiles: [client]
    command: [list]
    # It reads experiments from the folder that Compose is run in, or WORK_DIR, and writes its reports there.
    volumes:
      - { type: bind, source: "${WORK_DIR:-${PWD:-.}}", target: /files }
    working_dir: /files
    # On Linux this must be the folder's owner, as `id -u` and `id -g` give it.
    user: "${WORK_USER:-1000:1000}"
    environment:
      SWEEP_TLS_CERT: /run/secrets/client.crt
      SWEEP_TLS_KEY: /run/secrets/client.key
      SWEEP_TLS_CA: /run/secrets/ca.crt
    secrets: [client.crt, client.key, ca.crt]

volumes:
  results:

secrets:
  ca.crt: { file: kubernetes/secrets/ca.crt }
  client.crt: { file: kubernetes/secrets/client.crt }
  client.key: { file: kubernetes/secrets/client.key }
  password.conf: { file: kubernetes/secrets/password.conf }
  redis.crt: { file: kubernetes/secrets/redis.crt }
  redis.key: { file: kubernetes/secrets/redis.key }
  silo.crt: { file: kubernetes/secrets/silo.crt }
  silo.key: { file: kubernetes/secrets/silo.key }
