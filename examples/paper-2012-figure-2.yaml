# Singham and Schruben (2012), Figure 2: both sets of contours in region 3, where raising η is cheaper than shrinking δ.
title: "Singham and Schruben (2012), Figure 2"
model: normal
eta: 0.8:0.98:37
delta: 0.1:0.35:26
optimize:
  target: 0.9
  delta: [0.2, 0.3]
