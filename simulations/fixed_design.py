"""How much the large-blocks results vary with the one X that a study keeps: part of `make studies`."""

from typing import Any

import numpy as np
import pandas as pd
from joblib import Parallel, delayed

import seqrej
from seqrej.study import Scenario, paper_scenarios, score
from simulations import RESULTS


def one_draw(p: int, snr: float, draw: int) -> dict[str, Any]:
    """HSR's mean MTD over eight noise vectors, with X and the coefficients kept."""
    rng, counts = np.random.default_rng([p, int(snr), draw]), []
    X, signal, active = Scenario("large blocks", p, np.inf).simulate(rng)
    for run in range(8):
        y = signal + rng.normal(size=len(X)) * signal.std() / snr
        counts.append(
            score(seqrej.analyze(X, y, guarded=False, random_state=run, progress=False).detections().variables, active)[
                "mtd"
            ]
        )
    return {"p": p, "snr": snr, "draw": draw, "mtd": np.mean(counts)}


if __name__ == "__main__":
    scenarios = [s for s in paper_scenarios() if s.design == "large blocks" and s.name != "correlation"]
    tasks = (delayed(one_draw)(s.p, s.snr, draw) for s in scenarios for draw in range(12))
    pd.DataFrame(Parallel(-1)(tasks)).to_csv(RESULTS / "fixed_design.csv", index=False)
