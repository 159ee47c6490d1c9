"""Holds a saved notebook to a fresh run of it: check_notebook.py FRESH SAVED [--save]."""

import json
import pathlib
import re
import sys

fresh_path, saved_path = map(pathlib.Path, sys.argv[1:3])
fresh, saved = (json.loads(path.read_text(encoding="utf-8-sig")) for path in (fresh_path, saved_path))


def outputs(notebook):
    return [output for cell in notebook["cells"] for output in cell.get("outputs", [])]


def charts(notebook):
    return ["".join(output["data"]["image/png"]) for output in outputs(notebook) if "image/png" in output.get("data", {})]


def kinds(notebook):
    """What each cell shows. Pixels and last digits may differ between machines."""
    return [[list(output.get("data", ["text"])) for output in cell.get("outputs", [])] for cell in notebook["cells"]]


def require(condition, cause):
    if not condition:
        sys.exit(f"error: {saved_path}: {cause}")


for output in outputs(fresh):
    require(output["output_type"] != "error" and output.get("name") != "stderr", json.dumps(output, indent=1))

if sys.argv[3:] == ["--save"]:
    # Only the outputs: the runner adds times to every cell, which would change at each run.
    for cell, run in zip(saved["cells"], fresh["cells"], strict=True):
        if cell["cell_type"] == "code":
            cell["outputs"] = run["outputs"]
            for data in (output["data"] for output in cell["outputs"] if "image/png" in output.get("data", {})):
                data["image/png"] = "".join(data["image/png"])
    saved_path.write_text(json.dumps(saved, indent=1, ensure_ascii=False) + "\n", encoding="utf-8")

require(kinds(saved) == kinds(fresh), "its saved outputs are not those of a run. Run .ci/notebooks --save.")
require(charts(saved), "it has no chart.")
# A chart that fails to draw is a plain picture, which packs into a few kB.
require(all(len(chart) > 10_000 for chart in charts(saved) + charts(fresh)), "a chart is blank.")
text = json.dumps([{**output, "data": {**output.get("data", {}), "image/png": ""}} for output in outputs(saved)])
require(not re.search(r"(?<!\w)/\w+/|[A-Z]:\\\\", text), "an output holds a path.")
print(f"{saved_path} runs; saved charts: {len(charts(saved))}")
