"""Imports go one way, and a name with an underscore never leaves its module."""

import ast
from pathlib import Path

PACKAGE = Path(__file__).parents[1] / "seqrej"
LAYERS = ["kernels", "runtime", "formats", "data", "quality", "clusters", "lasso", "families", "blocks", "rejection"]
LAYERS += ["posterior", "partitioning", "views", "", "batches", "genetics", "loading", "terminal", "cli", "study"]
LAYERS += ["checks"]
MODULES = {path: ast.parse(path.read_text(encoding="utf-8")) for path in PACKAGE.rglob("[!_]*.py")}


def layer_of(parts):
    return parts[0] if parts[0] in LAYERS else ""


def imports():
    """The importing layer, the imported one, and the names."""
    for path, module in MODULES.items():
        folders = path.relative_to(PACKAGE).parent.parts
        for node in ast.walk(module):
            if isinstance(node, ast.ImportFrom) and (node.level or node.module.startswith("seqrej")):
                parts = (node.module or "").split(".")
                parts = [*folders[: len(folders) + 1 - node.level], *parts] if node.level else [*parts[1:], ""]
                yield layer_of(folders or [path.stem]), layer_of(parts), [name.name for name in node.names]


def test_a_folder_imports_only_from_those_before_it():
    pairs = {(importer, imported) for importer, imported, _ in imports()}
    assert len(pairs) > 30 and ("posterior", "blocks") not in pairs
    assert [pair for pair in pairs if LAYERS.index(pair[1]) > LAYERS.index(pair[0])] == []


def test_private_names_stay_private():
    assert [name for _, _, names in imports() for name in names if name.startswith("_")] == []


def test_no_function_takes_more_than_a_dozen_positions():
    functions = [node for module in MODULES.values() for node in ast.walk(module) if isinstance(node, ast.FunctionDef)]
    assert [function.name for function in functions if len(function.args.args) > 12] == []


def test_no_stored_output_shows_a_kernels_temporary_path():
    notebooks = (PACKAGE.parent / "nbs").rglob("*.ipynb")
    stored = {
        path.name: path.read_text(encoding="utf-8") for path in notebooks if ".ipynb_checkpoints" not in path.parts
    }
    assert stored and [name for name, text in stored.items() if "/ipykernel_" in text] == []


def test_the_result_of_analyze_imports_nothing_of_the_posterior():
    reached, waiting = set(), [PACKAGE / "analysis_result.py", PACKAGE / "meta_analysis.py"]
    while waiting:
        reached.add(path := waiting.pop())
        for node in ast.walk(MODULES[path]):
            if isinstance(node, ast.ImportFrom) and node.level:
                other = path.parents[node.level - 1].joinpath(*node.module.split(".")).with_suffix(".py")
                waiting += [] if other in reached else [other]
    folders = {path.parent.name for path in reached}
    assert "blocks" in folders and not folders & {"posterior", "genetics", "batches"}
