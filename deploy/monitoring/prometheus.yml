# The Prometheus of deploy/local-cluster.sh. For your own, keep the job's name, which the alerts select by, and give
# the silos' token under `authorization`.
global:
  scrape_interval: 5s
  evaluation_interval: 5s

rule_files: [alerts.yml]

scrape_configs:
  - job_name: sweep
    file_sd_configs:
      - files: [silos.json]
