# A first experiment: how often does a "95%" interval really hold the mean?
#
#   sweep run examples/first.yaml
#
# Each key is a flag of `sweep run`, and a flag overrides its key.

title: Stopping when the interval is narrow enough

model: normal:mean=100,sigma=15  # the data
rule: textbook                   # check after every observation, from the second
eta: 80%:99%:20                  # the nominal levels, as START:STOP:COUNT
delta: 1:20:39                   # the half-widths to reach, in the data's units

# The cell whose stopping times the report shows.
report-eta: 95%
report-delta: 5
