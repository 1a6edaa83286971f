# The four presets with relative precision. The guarded rule was not tuned for it.
title: The presets with relative precision
models:
  - normal:mean=4,sigma=1
  - uniform
  - poisson:mean=3
  - gamma:shape=2
  - exponential
  - bernoulli:p=0.1
  - lognormal:mu=0,sigma=1
rules: [textbook, law-kelton, look-ahead, guarded]
relative: true
eta: [0.9, 0.95, 0.99]
delta: [0.05, 0.075, 0.1, 0.125, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5]
report-delta: 0.1
replications: 40000
