# The four presets on the models that the guarded rule was designed for, with absolute precision.
title: The presets on the models that the guarded rule was designed for
models:
  - normal
  - uniform
  - t:df=5
  - poisson:mean=3
  - gamma:shape=2
  - exponential
  - bernoulli:p=0.1
  - lognormal:mu=0,sigma=1
rules: [textbook, law-kelton, look-ahead, guarded]
eta: [0.9, 0.95, 0.99]
delta: 0.05:1:20
delta-unit: sigma
report-delta: 0.2
