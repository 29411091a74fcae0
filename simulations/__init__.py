"""The long simulations behind the docs. Each keeps its runs in runs/, and writes a summary for one page."""

from pathlib import Path

ROOT = Path(__file__).parents[1]
RUNS = ROOT / "runs"
RESULTS = ROOT / "nbs" / "explanations" / "results"
RUNS.mkdir(exist_ok=True)
