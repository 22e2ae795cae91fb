"""Run notebooks and store their outputs in the form that is committed.

Stored outputs are what nbval compares against, and what a preview without a kernel shows. So each
widget is kept as a small picture and its sentence, with no widget state.
"""

import base64
import copy
import io
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from PIL import Image


def store(path: Path) -> None:
    notebook = nbformat.read(path, as_version=4)
    metadata = copy.deepcopy(notebook.metadata)  # the kernel would add its version
    client = NotebookClient(notebook, record_timing=False, store_widget_state=False)
    client.extra_arguments = ["--log-level=ERROR"]
    client.execute(cwd=str(path.parent))
    notebook.metadata = metadata
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            data = output.get("data", {})
            data.pop("application/vnd.jupyter.widget-view+json", None)
            if "image/png" in data:
                data["image/png"] = _smaller(data["image/png"])
    nbformat.write(nbformat.from_dict(notebook), path)
    print(path, flush=True)


def _smaller(png: str) -> str:
    image = Image.open(io.BytesIO(base64.b64decode(png))).convert("RGB")
    buffer = io.BytesIO()
    image.quantize(64, Image.Quantize.FASTOCTREE).save(buffer, "png", optimize=True)
    return base64.b64encode(buffer.getvalue()).decode()
