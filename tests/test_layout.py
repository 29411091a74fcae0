"""Imports go one way."""

import ast
from pathlib import Path

PACKAGE = Path(__file__).parents[1] / "seqrej"
LAYERS = ["kernels", "runtime", "data", "clusters", "blocks", "views", "", "study"]


def layer(name):
    return LAYERS.index(name if name in LAYERS else "")


def test_a_folder_imports_only_from_those_before_it():
    seen = 0
    for path in PACKAGE.rglob("[!_]*.py"):
        folders = path.relative_to(PACKAGE).parent.parts
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and (node.level or node.module.startswith("seqrej")):
                parts = (node.module or "").split(".")
                parts = [*folders[: len(folders) + 1 - node.level], *parts] if node.level else [*parts[1:], ""]
                assert layer(parts[0]) <= layer("".join(folders)), f"{path} imports {node.module}"
                seen += 1
    assert seen > 100
