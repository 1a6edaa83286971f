# Singham and Schruben (2012), Table 2: η̂ for normal, exponential and AR(1) data.
title: "Singham and Schruben (2012), Table 2"
model: [normal, "exponential:mean=1", "ar1:rho=0.5"]
eta: 0.9
delta: 0.3
replications: 1000000
optimize:
  target: [0.8, 0.85, 0.9, 0.95, 0.99]
