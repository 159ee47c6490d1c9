"""Checks each ONNX file below a folder against the ONNX specification and against its card."""

import json
import pathlib
import sys

import onnx


def check(path):
    # Given a path in place of a model, the full check would rewrite the file.
    model = onnx.load(str(path))
    onnx.checker.check_model(model, full_check=True)

    card = json.loads((path.parent / "card.json").read_text(encoding="utf-8"))
    (graph,) = [graph for graph in card["graphs"] if graph["file"] == path.name]
    assert [value.name for value in model.graph.input] == [value["name"] for value in graph["inputs"]], "the card has other inputs"
    assert [value.name for value in model.graph.output] == [graph["output"]["name"]], "the card has another output"


paths = sorted(pathlib.Path(sys.argv[1]).rglob("*.onnx"))
assert paths, "there is no ONNX file"
for path in paths:
    try:
        check(path)
    except Exception as error:
        sys.exit(f"error: {path}: {error}")
print(f"onnx {onnx.__version__} accepts all {len(paths)} files")
