# loadprofiles compare countries --experiment experiments/countries.yaml --out out-countries
name: Penalties of the calibration, beside the standard profiles
family: countries
splitter: countries
metrics: [nmae_pct, peak_error_pct]
models:
  - h0
  - h25
  - published
  - calibrated
  - model: refitted
    mix_penalty: [0.00001, 0.001]
    effects_penalty: [0.001, 0.01, 0.1, 1]
