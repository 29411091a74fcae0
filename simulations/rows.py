"""The designs on which `localize` meets its peers, and their data. Tuning used other seeds."""

import os
import zlib
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from seqrej.datasets import load_local
from seqrej.study import Scenario, planted

REPORT_SEED = 2026  # of the designs that the peers have seen
LATER_SEED = 2027  # of the studies on genotypes


def arrays(name: str) -> Any:
    return np.load(Path(os.environ["SEQREJ_DATA"], f"{name}.npz"))


@cache
def rows() -> dict[str, Scenario]:
    gasoline, wheat = (load_local(name).drop(columns="y") for name in ("gasoline", "wheat"))
    return {
        "equi correlation": Scenario("equi correlation", 1000, 16),
        "small blocks, 0.9": Scenario("small blocks", 200, 4, 0.9),
        "small blocks, 0.99": Scenario("small blocks", 200, 4, 0.99),
        "large blocks, 0.9": Scenario("large blocks", 200, 4, 0.9),
        "large blocks, 0.99": Scenario("large blocks", 200, 4, 0.99),
        "Toeplitz 0.9": Scenario("toeplitz", 200, 2, 0.9, signals=5),
        "riboflavin": Scenario("riboflavin normal", 200, 4),
        "gasoline": planted(gasoline, 3, 4),
        "wheat": planted(wheat, 5, 0.6),
        "n3": planted(arrays("n3")["X"], 3, 0.5),
    }


def generator(name: str, run: int, seed: int = REPORT_SEED) -> np.random.Generator:
    return np.random.default_rng([seed, zlib.crc32(name.encode()), run])
