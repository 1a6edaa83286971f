"""Prints 30 replications of the bank with three tellers, as CSV for `sweep check`."""
from bank import simulate

print("seed,wait,cost")
for seed in range(1, 31):
    result = simulate(seed, tellers=3)
    print(f"{seed},{result['wait']},{result['cost']}")
