"""Runs each ONNX file below a folder with onnxruntime, then a page's Python, whose bill must give the tool's own profile."""

import csv
import json
import pathlib
import re
import sys

import numpy as np
import onnxruntime

models, page, predicted = map(pathlib.Path, sys.argv[1:])

count = 0
for card in sorted(models.rglob("card.json")):
    for graph in json.loads(card.read_text(encoding="utf-8"))["graphs"]:
        path = card.parent / graph["file"]
        rows = {value["name"]: np.float32([[(value["min"] + value["max"]) / 2], [value["max"]]]) for value in graph["inputs"]}
        (output,) = onnxruntime.InferenceSession(str(path)).run(None, rows)
        assert len(output) == 2 and np.isfinite(output).all(), f"{path} gives {output}"
        count += 1
assert count == len(list(models.rglob("*.onnx"))), "a file is in no card"

example = {}
for code in re.findall(r"```python\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL):
    exec(code, example)
assert example["load"].shape == (24, 1) and example["load"].argmax() == example["usage"].argmax(), "cooking does not follow its usage"
with predicted.open(encoding="utf-8") as file:
    table = list(csv.DictReader(file))
for column in ("load_kw", "low_kw", "high_kw"):
    np.testing.assert_allclose(example[column].ravel(), [float(row[column]) for row in table], atol=1e-4, err_msg=column)
print(f"onnxruntime {onnxruntime.__version__} runs all {count} files, and {page} gives the tool's numbers")
