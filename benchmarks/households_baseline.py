"""Draws homes' days with NumPy from a bundle's peaks.csv. Prints its version, the median seconds of three runs and the mean kWh."""
import statistics
import sys
import time

import numpy as np

peaks = np.loadtxt(sys.argv[1], delimiter=",", skiprows=1, usecols=(3, 4, 5, 6))
homes, heights_kw = int(sys.argv[2]), [float(value) for value in sys.argv[3:]]
quarters = (np.arange(96) + 0.5) / 4


def draw():
    random = np.random.default_rng(0)
    load = np.zeros((homes, 96))
    for height, (position, width, position_sd, sigma) in zip(heights_kw, peaks):
        b = random.normal(position, position_sd, (homes, 1))
        c = random.lognormal(np.log(width) - sigma**2 / 2, sigma, (homes, 1))
        # Only the nearest way round midnight, which spares NumPy some work.
        load += height * np.exp(-(((quarters - b + 12) % 24 - 12) / c) ** 2 / 2)
    return load.reshape(homes, 24, 4).mean(axis=2)


seconds = []
for _ in range(3):
    start = time.perf_counter()
    days = draw()
    seconds.append(time.perf_counter() - start)
print(np.__version__, f"{statistics.median(seconds):.2f}", f"{days.sum(axis=1).mean():.2f}")
