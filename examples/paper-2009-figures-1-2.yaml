# Singham and Schruben (2009), Figures 1 and 2: stopping times at η = 0.9 and coverage against η, at δ = 0.3 and 0.15,
# exact and simulated together.
title: "Singham and Schruben (2009), Figures 1 and 2"
model: normal
eta: 0.01:0.99:99
delta: [0.3, 0.15]
report-eta: 0.9
report-delta: [0.3, 0.15]
