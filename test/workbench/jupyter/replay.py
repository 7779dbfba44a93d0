"""Runs a notebook again with nbclient, on the kernel that it names, and holds that its outputs are as they were."""
import copy
import sys

import nbformat
from nbclient import NotebookClient


def contents(cell):
    """The lines of text and the figures. A cell's controls are on one line in Jupyter, so they are left out."""
    controls, found = set(), []
    for output in cell.get("outputs", []):
        data = output.get("data", {})
        if "application/vnd.jupyter.widget-view+json" in data:
            controls.add(len(found))
        elif "image/svg+xml" in data:
            found.append(data["image/svg+xml"])
        else:
            found += (output.get("text") or data.get("text/plain", "")).splitlines()
    return [each for i, each in enumerate(found) if i not in controls], [found[i] for i in controls]


built = nbformat.read(sys.argv[1], as_version=4)
again = NotebookClient(copy.deepcopy(built), timeout=300).execute()
nbformat.validate(again)
for old, new in zip(built.cells, again.cells):
    lines, controls = contents(new)
    wanted = [line for line in contents(old)[0] if not (" = " in line and any(line in each for each in controls))]
    assert lines == wanted, (old.source, [pair for pair in zip(lines, wanted) if pair[0] != pair[1]][:1])
print(sum("image/svg+xml" in output.get("data", {}) for cell in again.cells for output in cell.get("outputs", [])))
