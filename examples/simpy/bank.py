"""A bank with one queue and several tellers, in SimPy. docs/tutorial.md studies it.

Customers arrive at random, and their service times are exponential. That makes it an M/M/c queue, whose true means are
known: with 24 arrivals an hour, the mean wait is 2.222 minutes for three tellers, 0.435 for four and 0.0995 for five.
"""
import json
import random
import sys

import simpy

SERVICE_MINUTES = 5
TELLER_COST_PER_HOUR = 30
WAITING_COST_PER_MINUTE = 1
WARM_UP = 100  # The bank opens empty, so the first customers wait less than is usual and are left out.
CUSTOMERS = 400


def simulate(seed, tellers, arrivals=24):
    """Makes one replication, with `arrivals` customers an hour. Everything random comes from the seed."""
    rng = random.Random(seed)
    env = simpy.Environment()
    counter = simpy.Resource(env, capacity=tellers)
    waits = []

    def customer(service):
        arrived = env.now
        with counter.request() as turn:
            yield turn
            waits.append(env.now - arrived)
            yield env.timeout(service)

    def door():
        for _ in range(WARM_UP + CUSTOMERS):
            yield env.timeout(rng.expovariate(arrivals / 60))
            env.process(customer(rng.expovariate(1 / SERVICE_MINUTES)))

    env.process(door())
    env.run()
    wait = sum(waits[WARM_UP:]) / CUSTOMERS
    cost = TELLER_COST_PER_HOUR * tellers + WAITING_COST_PER_MINUTE * arrivals * wait
    return {"wait": round(wait, 6), "cost": round(cost, 6)}


# `sweep drive --persistent` asks for one run on each line of input, and expects one line in answer.
if __name__ == "__main__":
    for line in sys.stdin:
        run = json.loads(line)
        replication = run.pop("replication")
        print(json.dumps({"replication": replication, **simulate(**run)}), flush=True)
