"""Work that a person waits for."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from itertools import cycle
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

import seqrej
from benchmarks.timing import Row, cpu_seconds, cv_glmnet, medians


def draw(result: seqrej.Result) -> None:
    figure = Figure(layout="constrained")
    result.plot(figure.subplots())
    figure.savefig(os.devnull, format="png")


def riboflavin() -> Iterator[Row]:
    X, y = seqrej.datasets.fetch_riboflavin()
    analyze = partial(seqrej.analyze, X, y, random_state=0, progress=False)
    analyze()
    turns = cycle(split.screen_rows for split in analyze(guarded=False).splits)
    timers = {
        "default": lambda: cpu_seconds(analyze),
        "guarded=False": lambda: cpu_seconds(partial(analyze, guarded=False)),
        "50 cv.glmnet": lambda: 10 * cv_glmnet(X, y, [next(turns) for _ in range(5)]),  # five halves in each turn
    }
    yield from medians(timers, 10)
    result = analyze(guarded=False, screen=seqrej.LassoScreen("1se"))
    yield from medians({"plot": lambda: cpu_seconds(partial(draw, result))}, 3)
    controls, _, picker, _ = result.explore().children
    level, switch = controls.children
    moves: list[tuple[Any, str, Any]] = [(picker, "index", i) for i in range(len(picker.options))]
    for method in switch.options:
        moves += [(switch, "value", method), *((level, "value", alpha) for alpha in np.geomspace(1e-6, 0.5, 20))]
    yield "explorer, slowest answer", max(cpu_seconds(partial(setattr, *move)) for move in moves), "s"


FIRST_CALLS = {
    "analyze": "analyze(*seqrej.datasets.make_blocks()[:2], random_state=0)",
    "localize": "localize(*seqrej.datasets.make_blocks()[:2], random_state=0)",
    "localize_summary": "localize_summary((X := seqrej.datasets.make_blocks()[0]).corr().g3a * 8, panel=X, n=9999)",
}


def start() -> Iterator[Row]:
    """In CPU time, from starting Python to the printed table."""

    def python(code: str, cache: str) -> float:
        before = os.times()
        subprocess.run(
            [sys.executable, "-Wignore", "-c", code], env=os.environ | {"NUMBA_CACHE_DIR": cache}, check=True
        )
        after = os.times()
        return after.children_user + after.children_system - before.children_user - before.children_system

    with tempfile.TemporaryDirectory() as folder:
        caches: list[str] = []

        def use(name: str, is_first: bool) -> float:
            if is_first:
                caches.append(tempfile.mkdtemp(dir=folder))
            return python(f"import seqrej; repr(seqrej.{FIRST_CALLS[name]})", caches[-1])

        timers: dict[str, Callable[[], float]] = {}
        for name in FIRST_CALLS:
            timers |= {f"{name}: first use": partial(use, name, True), f"{name}: later use": partial(use, name, False)}
        timers["import pandas and sklearn"] = partial(python, "import pandas, sklearn.linear_model", folder)
        yield from medians(timers, 3)


def binomial() -> Iterator[Row]:
    table = seqrej.datasets.load_local("simgwas")
    X, covariates = table.drop(columns=["y", "age", "sex"]), table[["age", "sex"]]
    analyze = partial(
        seqrej.analyze, X, table.y, covariates=covariates, family="binomial", random_state=0, progress=False
    )
    halves = [split.screen_rows for split in analyze(guarded=False).splits]
    yield from medians(
        {
            "default": lambda: cpu_seconds(analyze),
            "guarded=False": lambda: cpu_seconds(partial(analyze, guarded=False)),
            "50 cv.glmnet": lambda: cv_glmnet(covariates.join(X), table.y, halves, "binomial", 2),
        },
        1,
    )


def other() -> Iterator[Row]:
    rng = np.random.default_rng(0)
    yield "canonical_tree, 300 × 200", cpu_seconds(lambda: seqrej.canonical_tree(rng.normal(size=(300, 200)))), "s"
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "wide.csv")
        pd.DataFrame(rng.normal(size=(80, 25_000)).round(5)).add_prefix("g").to_csv(path)
        yield from medians(
            {
                "read_table, 80 × 25,000": lambda: cpu_seconds(lambda: seqrej.read_table(path)),
                "pandas.read_csv": lambda: cpu_seconds(lambda: pd.read_csv(path)),
            },
            3,
        )
