# From the repository's root: sweep drive examples/simpy/study.yaml --out sweep-report
# It needs SimPy: pip install simpy, or Debian's python3-simpy3.
command: [python3, examples/simpy/bank.py]
persistent: true
vary:
  tellers: [3, 4, 5]
  arrivals: 18:27:4
precision: {cost: 5%}
