# What Singham and Schruben (2012) left open: how much batching lowers η̂, and what the rule then costs.
title: "η̂ and its cost by batch size"
model: ["exponential:mean=1", "ar1:rho=0.5"]
rule:
  - "textbook:batch-size=1"
  - "textbook:batch-size=2"
  - "textbook:batch-size=5"
  - "textbook:batch-size=10"
  - "textbook:batch-size=30"
eta: 0.9
delta: [0.1, 0.5]
replications: 200000
optimize:
  target: 0.9
  delta: [0.1, 0.5]
