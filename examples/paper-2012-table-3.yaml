# Singham and Schruben (2012), Table 3: η̂ for a rule that checks every fifth observation, and one that must be met twice.
# The paper does not say where the first makes its first check, so each choice from 2 to 6 is here.
title: "Singham and Schruben (2012), Table 3"
model: normal
rule:
  - "textbook:times-met=2"
  - "textbook:check-every=5,first-check=2"
  - "textbook:check-every=5,first-check=3"
  - "textbook:check-every=5,first-check=4"
  - "textbook:check-every=5,first-check=5"
  - "textbook:check-every=5,first-check=6"
eta: 0.9
delta: 0.3
replications: 1000000
optimize:
  target: [0.8, 0.85, 0.9, 0.95, 0.99]
