# What Singham and Schruben (2012) left open: how much a later first check lowers η̂, and what the rule then costs.
title: "η̂ and its cost by first check"
model: ["exponential:mean=1", "ar1:rho=0.5"]
rule:
  - "textbook:first-check=2"
  - "textbook:first-check=5"
  - "textbook:first-check=10"
  - "textbook:first-check=30"
  - "textbook:first-check=100"
eta: 0.9
delta: [0.1, 0.5]
replications: 200000
optimize:
  target: 0.9
  delta: [0.1, 0.5]
