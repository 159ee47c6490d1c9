"""Fits the six networks with scikit-learn. Prints its version, the median seconds of three runs and the mean test error."""
import statistics
import sys
import time
import warnings

import numpy as np
import sklearn
from sklearn.exceptions import ConvergenceWarning
from sklearn.neural_network import MLPRegressor
from threadpoolctl import threadpool_limits

rows = np.loadtxt(sys.argv[1], delimiter=",", skiprows=1)
epochs, batch_size = int(sys.argv[2]), int(sys.argv[3])
warnings.simplefilter("ignore", ConvergenceWarning)


def fit(device):
    own = rows[rows[:, 0] == device]
    train = own[:, 1] == 0
    inputs = (own[:, 2:4] - own[train, 2:4].mean(axis=0)) / own[train, 2:4].std(axis=0)
    load = own[:, 4] / own[train, 4].max()
    # Patience as long as the run, so that it never stops early.
    network = MLPRegressor((16, 16), alpha=0.01, batch_size=batch_size, max_iter=epochs, n_iter_no_change=epochs, random_state=0)
    start = time.perf_counter()
    network.fit(inputs[train], load[train])
    seconds = time.perf_counter() - start
    predicted = np.maximum(0, network.predict(inputs[~train]))
    return seconds, 100 * np.abs(predicted - load[~train]).sum() / load[~train].sum()


with threadpool_limits(1):
    runs = [np.array([fit(device) for device in range(6)]) for _ in range(3)]
print(sklearn.__version__, statistics.median(run[:, 0].sum() for run in runs), f"{runs[0][:, 1].mean():.1f}")
