# Which rule keeps a promise of 95% on skewed data, and at what cost?
#
#   sweep run examples/rules.yaml

title: Five rules on exponential data

model: exponential

rules:
  - textbook
  - textbook:check-every=5,first-check=5
  - law-kelton
  - look-ahead
  - guarded

eta: 95%
delta: 0.05:1:24:log
standard-error: 0.001
