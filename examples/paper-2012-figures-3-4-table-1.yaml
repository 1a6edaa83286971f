# Singham and Schruben (2012), Figures 3 and 4 and Table 1: normal data with variances 1, 1/4, 4 and 100.
# The maps differ only in the scale of δ, and η̂ is the same for all four.
title: "Singham and Schruben (2012), Figures 3 and 4 and Table 1"
model: ["normal:sigma=1", "normal:sigma=0.5", "normal:sigma=2", "normal:sigma=10"]
eta: 0.1:0.99:90
delta: 0.05:1.25:49
delta-unit: sigma
optimize:
  target: [0.8, 0.85, 0.9, 0.95, 0.99]
