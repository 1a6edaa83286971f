# The textbook rule assumes independent normal data. What if it is skewed, or correlated?
#
#   sweep run examples/skewed-and-correlated.yaml
#
# The normal sheet is exact. The other two are simulated, each path serving every cell of its sheet.

title: The textbook rule on skewed and on correlated data

models:
  - normal
  - exponential:mean=1
  - ar1:rho=0.5

eta: 0.5:0.99:50
delta: 0.05:1.25:49
replications: 50000
report-eta: 0.95
