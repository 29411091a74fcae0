"""Execute notebooks in place, so that the site shows the outputs of today's code.

Usage: python -m tools.notebooks [NOTEBOOK ...]
"""

import sys
import time
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbdev.clean import nbdev_clean

WIDGET = "application/vnd.jupyter.widget-view+json"


def execute(path: Path) -> None:
    """Run one notebook and store its outputs, less the live widgets, which a static page cannot show."""
    notebook = nbformat.read(path, as_version=4)
    client = NotebookClient(notebook, record_timing=False, store_widget_state=False, coalesce_streams=True)
    client.execute(cwd=str(path.parent))
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs = [output for output in cell.outputs if WIDGET not in output.get("data", {})]
    nbformat.write(notebook, path)
    nbdev_clean.__wrapped__(str(path))


if __name__ == "__main__":
    for path in [Path(name) for name in sys.argv[1:]] or sorted(Path("nbs").glob("**/[!.]*.ipynb")):
        if ".ipynb_checkpoints" not in path.parts:
            start = time.perf_counter()
            execute(path)
            print(f"{path}: {time.perf_counter() - start:.0f} s")
