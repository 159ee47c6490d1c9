# loadprofiles compare end-use --experiment experiments/end-use.yaml --out out-end-use
name: Activation, width and regularisation of the device networks
family: end-use
splitter: weeks
folds: 3
metrics: [mae_over_mean_pct, mse_over_variance_pct]
seeds: [0, 1]
models:
  - model: network
    activation: [relu, tanh, logistic]
    layers: [4x4, 16x16, 32x32]
  - model: network
    l2: [0.0001, 0.1, 1]
  - model: boosted-trees
    leaves: [8, 32]
  - model: linear
    interaction: [no, yes]
