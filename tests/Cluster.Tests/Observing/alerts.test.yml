rule_files: [../../../deploy/monitoring/alerts.yml]

tests:
  - name: a cluster with every fault
    interval: 1m
    input_series:
      - { series: 'up{job="sweep", instance="a"}', values: 0x20 }
      - { series: 'sweep_ready{instance="b"}', values: 0x20 }
      - { series: sweep_sweeps_running, values: 1x20 }
      - { series: 'sweep_cells_total{outcome="failed"}', values: 0x5 1x15 }
      - { series: sweep_observations_total, values: 9x20 }
      - { series: sweep_retries_total, values: 0+1x20 }
      - { series: sweep_store_errors_total, values: 0+1x20 }
      - { series: 'sweep_store_duration_seconds_bucket{operation="write", le="1"}', values: 0+9x20 }
      - { series: 'sweep_store_duration_seconds_bucket{operation="write", le="5"}', values: 0+10x20 }
      - { series: 'sweep_store_duration_seconds_bucket{operation="write", le="+Inf"}', values: 0+10x20 }
    promql_expr_test:
      - expr: count by (alertname) (max_over_time(ALERTS{alertstate="firing"}[20m]))
        eval_time: 20m
        exp_samples:
          - { labels: '{alertname="SweepClusterDown"}', value: 1 }
          - { labels: '{alertname="SweepSiloDown"}', value: 1 }
          - { labels: '{alertname="SweepSiloNotReady"}', value: 1 }
          - { labels: '{alertname="SweepStalled"}', value: 1 }
          - { labels: '{alertname="SweepCellsFailing"}', value: 1 }
          - { labels: '{alertname="SweepRetrying"}', value: 1 }
          - { labels: '{alertname="SweepStoreErrors"}', value: 1 }
          - { labels: '{alertname="SweepStoreSlow"}', value: 1 }

  - name: one long cell, and a silo that restarts once
    interval: 1m
    input_series:
      - { series: 'up{job="sweep", instance="a"}', values: 1x5 0 1x14 }
      - { series: 'sweep_ready{instance="a"}', values: 1x6 0 1x13 }
      - { series: sweep_sweeps_running, values: 1x20 }
      - { series: 'sweep_cells_total{outcome="failed"}', values: 0x20 }
      - { series: sweep_observations_total, values: 0+1000x20 }
      - { series: sweep_retries_total, values: 0x5 4x15 }
      - { series: sweep_store_errors_total, values: 0x5 1x15 }
    promql_expr_test:
      - expr: max_over_time(ALERTS{alertstate="firing"}[20m])
        eval_time: 20m
        exp_samples: []
