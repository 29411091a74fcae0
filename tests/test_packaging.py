"""Installed outside the checkout, the package runs without the development tools."""

import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[1]
SCRIPT = """
import importlib.util, importlib.resources, sys, seqrej
assert seqrej.__file__.startswith(sys.prefix) and (importlib.resources.files("seqrej") / "py.typed").is_file()
assert not importlib.util.find_spec("nbdev") and not importlib.util.find_spec("fastcore")
X, y, active = seqrej.datasets.make_blocks()
result = seqrej.analyze(X, y, splits=10, random_state=0)
assert len(result.detections()) and all(set(cluster) & set(active) for cluster in result.detections().variables)
result.plot(), result.explore(), seqrej.SeqRejSelector(), seqrej.study.run, seqrej.checks.check_test
"""


def test_a_wheel_and_a_git_url(tmp_path):
    def run(*command, cwd=tmp_path):
        done = subprocess.run(command, cwd=cwd, capture_output=True, text=True)
        assert done.returncode == 0, done.stdout[-2000:] + done.stderr[-2000:]

    source, python = tmp_path / "source", tmp_path / "env" / "bin" / "python"
    shutil.copytree(
        ROOT, source, symlinks=True, ignore=shutil.ignore_patterns(".*", "__pycache__", "*.egg-info", "runs", "_proc")
    )
    run("git", "init", "-q", cwd=source)
    run("git", "add", ".", cwd=source)
    run("git", "-c", "user.name=test", "-c", "user.email=test@localhost", "commit", "-qm", "test", cwd=source)
    run(sys.executable, "-m", "build", "--outdir", tmp_path, source)  # the wheel is built from the source archive
    run(sys.executable, "-m", "venv", tmp_path / "env")
    for target in (next(tmp_path.glob("*.whl")), f"git+{source.as_uri()}"):
        run(python, "-m", "pip", "install", "--no-compile", target)
        run(python, "-c", SCRIPT)
        run(python, "-m", "pip", "uninstall", "-y", "seqrej")
