"""scikit-learn on the paper's data. Arguments: dataset.csv, a job, and for 'cluster-tree' the restarts. Prints version, seconds, NMAE."""

import sys
import time

import numpy as np
import pandas as pd
import sklearn
from sklearn.cluster import KMeans
from sklearn.neighbors import KNeighborsRegressor
from sklearn.tree import DecisionTreeClassifier

table = pd.read_csv(sys.argv[1], sep=";")
total = table.filter(like="x_f").values.sum(1, keepdims=True)
shares, shapes = table.filter(like="x_f").values / total, table.filter(like="y_i").values / total
days = np.repeat(table.filter(like="nd_j").values, 24, axis=1)
users = pd.factorize(table.user)[0]


def knn(train, test):
    return KNeighborsRegressor(9).fit(shares[train], shapes[train]).predict(shares[test])


def cluster_tree(train, test):
    clusters = KMeans(11, n_init=int(sys.argv[3]), random_state=0).fit(shapes[train])
    return clusters.cluster_centers_[DecisionTreeClassifier(random_state=0).fit(shares[train], clusters.labels_).predict(shares[test])]


def leave_one_user_out(predict):
    start, predicted = time.perf_counter(), np.zeros_like(shapes)
    for user in range(users.max() + 1):
        predicted[users == user] = predict(users != user, users == user)
    predicted /= (predicted * days).sum(1, keepdims=True)
    return time.perf_counter() - start, 100 * (np.abs(predicted - shapes) * days).sum(1).mean()


def predict_bills(source, target):
    start, bills = time.perf_counter(), pd.read_csv(source)
    kwh = bills.filter(like="_kwh").values
    load = KNeighborsRegressor(9).fit(shares, shapes).predict(kwh / kwh.sum(1, keepdims=True)) * kwh.sum(1, keepdims=True)
    rows = bills[["user", "year", "month"]].loc[bills.index.repeat(72)]
    rows.assign(hour=np.tile(np.arange(72), len(bills)), load_kw=load.ravel()).to_csv(target, index=False)
    return time.perf_counter() - start, 0


if sys.argv[2] == "predict":
    seconds, error = predict_bills(sys.argv[3], sys.argv[4])
elif sys.argv[2] == "knn":
    seconds, error = sorted(leave_one_user_out(knn) for _ in range(9))[4]
else:
    seconds, error = leave_one_user_out(cluster_tree)
print(sklearn.__version__, seconds, f"{error:.2f}")
