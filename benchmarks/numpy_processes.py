"""Draws processes with NumPy from the distributions in a folder, and prints its version and the median seconds of three runs."""

import sys
import time

import numpy as np

folder, count = sys.argv[1], int(sys.argv[2])
starts, durations, powers = (np.loadtxt(f"{folder}/{name}.csv", delimiter=",", skiprows=1) for name in ("starts", "durations", "powers"))
steps = len(starts)
random = np.random.default_rng(0)


def draw(block=100_000):
    changes = np.zeros(2 * steps)
    for _ in range(count // block):
        start, length, kw = (random.choice(table[:, 0], block, p=table[:, 1]) for table in (starts, durations, powers))
        changes += np.bincount(start.astype(int), kw, 2 * steps) - np.bincount((start + length).astype(int), kw, 2 * steps)
    return changes.cumsum().reshape(2, steps).sum(axis=0)


seconds = []
for _ in range(3):
    began = time.perf_counter()
    draw()
    seconds.append(time.perf_counter() - began)
print(np.__version__, sorted(seconds)[1])
