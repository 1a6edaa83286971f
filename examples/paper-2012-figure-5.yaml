# Singham and Schruben (2012), Figure 5: skewed data and correlated data, by simulation.
title: "Singham and Schruben (2012), Figure 5"
model: ["exponential:mean=1", "ar1:rho=0.5"]
eta: 0.11:0.99:45
delta: 0.05:1.25:25
replications: 100000
