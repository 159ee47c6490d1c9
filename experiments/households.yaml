# loadprofiles compare households --experiment experiments/households.yaml --out out-households
name: Forms of the household model, and the number of Gaussians
family: households
splitter: leave-one-out
metrics: [mpe_pct]
models:
  - published
  - model: linear
    gaussians: [4, 5]
  - model: best
    gaussians: [3, 4, 5, 6]
