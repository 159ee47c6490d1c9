family: bills
data: { sample: yes }
models: [flat, { model: knn, neighbours: [3] }]
