"""The simulated human regions on which we report. Tuning used the seeds from 100 on."""

from functools import cache
from typing import NamedTuple

import numpy as np

from seqrej.kernels.arrays import Matrix
from seqrej.kernels.columns import TallColumns
from seqrej.study.genomes import human_region
from simulations import RUNS

SEED = 2031  # of the studies on genotypes; tuning used the runs from 1,000 on
REGIONS = 5
STUDIED = {"EUR": 50_000, "EAS": 10_000, "AFR": 10_000}
HELD_OUT = {"EUR": 6000, "EAS": 1000, "AFR": 1000}


class People(NamedTuple):
    study: Matrix
    others: Matrix  # for panels


@cache
def region(number: int) -> dict[str, People]:
    path = RUNS / f"human region {number}.npz"
    if not path.exists():
        people = {name: STUDIED[name] + HELD_OUT[name] for name in STUDIED}
        np.savez(path, allow_pickle=False, **human_region(people, random_state=number)[0])
    with np.load(path) as counts:
        return {name: People(*np.split(counts[name], [size])) for name, size in STUDIED.items()}


@cache
def europeans(number: int) -> TallColumns:
    return TallColumns(region(number)["EUR"].study, np.arange(STUDIED["EUR"]))


def drawn_panel(number: int, rng: np.random.Generator, **sizes: int) -> Matrix:
    return np.vstack([rng.permutation(region(number)[name].others)[:size] for name, size in sizes.items()])
