"""`localize` on tall genotypes, and `analyze` on all rows: `python -m simulations.biobank [CELL ...]`."""

from functools import partial
from typing import Any

import numpy as np

import seqrej
from seqrej.study.genomes import SummaryScenario
from simulations.cells import Measures, Trial, run_cells, set_scores
from simulations.humans import REGIONS, europeans, region
from simulations.rows import LATER_SEED, arrays, generator

SEED = 4307  # of the cells on all rows; no tuning has seen it


def measured(result: Any, active: Any) -> dict[str, float]:
    warned = any(note.startswith("Warning") for note in result.notes)
    return set_scores(result.detections().variables, active) | {"warned": float(warned)}


def human(name: str, scenario: SummaryScenario, people: int, run: int) -> Measures:
    X = region(run % REGIONS)["EUR"].study[:people]
    study = scenario.simulate(europeans(run % REGIONS) if people == 50_000 else X, generator(name, run, LATER_SEED))
    family = "gaussian" if scenario.cases is None else "binomial"
    return {"localize": measured(seqrej.localize(X, study.y, family=family, random_state=run), study.active)}


def mice(run: int) -> Measures:
    """Half of the mice, at every tenth marker. All markers together explain half as much as the noise."""
    X = np.ascontiguousarray(arrays("mice")["X"][::2, ::10])
    study = SummaryScenario(12, background=len(X) / 2).simulate(X, generator("mice, background", run, LATER_SEED))
    options = {"localize": None, "kinship=estimate": "estimate"}
    return {
        k: measured(seqrej.localize(X, study.y, kinship=v, random_state=run), study.active) for k, v in options.items()
    }


def modes(n: int, p: int, rho: float, compared: int, run: int) -> Measures:
    """Blocks of five variables, of which five have one that is active. Effects grow a little with the correlation."""
    rng = generator(f"all rows {n} {p} {rho}", run, SEED)
    X = np.sqrt(rho) * np.repeat(rng.normal(size=(n, p // 5)), 5, axis=1) + np.sqrt(1 - rho) * rng.normal(size=(n, p))
    active = 5 * rng.choice(p // 5, 5, replace=False) + rng.integers(5, size=5)
    y = X[:, active] @ rng.choice([-1, 1], 5) * 8 / np.sqrt(n * (1 - rho) ** 0.5) + rng.normal(size=n)
    options: dict[str, Any] = {"all rows": {"splits": 0}}
    options |= {"published": {"guarded": False}, "guarded": {"guarded": True}} if run < compared else {}
    return {name: measured(seqrej.analyze(X, y, random_state=run, **each), active) for name, each in options.items()}


def cells() -> dict[str, tuple[Trial, int]]:
    settings = {
        "4,000 people": (SummaryScenario(8), 4000, 50),
        "4,000 people, background": (SummaryScenario(15, background=150), 4000, 50),
        "50,000 people, half cases": (SummaryScenario(10, cases=0.5), 50_000, 20),
        "50,000 people, 1% cases": (SummaryScenario(10, cases=0.01), 50_000, 30),
    }
    found: dict[str, tuple[Trial, int]] = {}
    for n, p, rho, runs in [(200, 40, 0.7, 100), (400, 100, 0.9, 100), (1000, 50, 0.98, 100), (200, 30, 0.99, 2000)]:
        found[f"all rows: {n:,} × {p}, {rho}"] = partial(modes, n, p, rho, 20), runs
    for name, (scenario, people, runs) in settings.items():
        found[f"tall: {name}"] = partial(human, name, scenario, people), runs
    return found | {"tall: mice, background": (mice, 5)}


if __name__ == "__main__":
    run_cells("biobank", cells())
