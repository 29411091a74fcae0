"""The way to data that the project may not ship."""

import os
from pathlib import Path

import pytest

FOLDER = Path(os.environ.get("SEQREJ_DATA") or "SEQREJ_DATA is not set")


def need(*names):
    """Skip the calling test unless these files are in the folder that SEQREJ_DATA names."""
    for name in names:
        if not (FOLDER / name).is_file():
            pytest.skip(f"needs {Path(name).name}: set SEQREJ_DATA to the folder with the real data")
