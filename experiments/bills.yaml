# loadprofiles compare bills --experiment experiments/bills.yaml --out out-bills
name: Bill models and their settings
family: bills
splitter: users
folds: 10
metrics: [nmae_pct, dce_pct]
seeds: [0, 1]
models:
  - slp
  - flat
  - model: knn
    neighbours: [5, 9, 20]
    weights: [uniform, distance]
  - model: cluster-tree
    clusters: [6, 11]
  - model: best
    decay: [0.3, 1]
