# The four presets on models beyond those that the guarded rule was designed for, among them two that defeat it.
title: The presets on models that the guarded rule was not designed for
models:
  - t:df=3
  - gamma:shape=0.5
  - poisson:mean=0.2
  - bernoulli:p=0.5
  - bernoulli:p=0.01
  - lognormal:mu=0,sigma=0.5
  - lognormal:mu=0,sigma=1.5
  - ar1:rho=0.5
rules: [textbook, law-kelton, look-ahead, guarded]
eta: [0.9, 0.95, 0.99]
delta: 0.05:1:20
delta-unit: sigma
report-delta: 0.2
