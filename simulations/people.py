"""Planted causes on the genotypes of 1000 Genomes, beside susieR: `python -m simulations.people [CELL ...]`.

Each file in the folder `people` of SEQREJ_DATA is a region, with `X`, its variants' `chromosome`, `position`,
`effect_allele` and `other_allele`, and each person's `population` and `ancestry`.
"""

import os
import time
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import seqrej
from seqrej.kernels.arrays import Columns, Matrix, Rows, Vector
from simulations.cells import Measures, Trial, run_cells, set_scores
from simulations.rows import LATER_SEED, generator
from simulations.susie import susie_rss

STUDY_SIZE = 200_000
VARIANTS = 1000
RUNS = 30
WORLD = "EUR EAS AFR SAS AMR"


@dataclass(frozen=True)
class Setting:
    strengths: tuple[float, ...]  # the z-score that each cause would have alone
    studied: tuple[str, ...] = ("EUR",)  # the cohorts; of two, the first is 70% of the study
    panel: str | None = "EUR"  # None is the study's own LD
    frequencies: tuple[float, float] = (0.05, 0.5)  # of the first cause
    background: float = 0.0


SETTINGS = {
    "own LD": Setting((12, 8, 6), panel=None),
    "one modest signal": Setting((8,)),
    "a panel of 500": Setting((20, 10, 7)),
    "other Europeans": Setting((14, 8), ("CEU GBR FIN",), "TSI IBS"),
    "a pooled panel": Setting((16, 8), panel=WORLD),
    "a meta-analysis": Setting((16, 8), ("EUR", "EAS"), WORLD),
    "a rare cause": Setting((30, 8), frequencies=(0.005, 0.02)),
    "like height": Setting((11, 8, 6, 5, 4, 4), ("CEU GBR FIN",), "TSI IBS", background=60),
    "hard: a foreign panel": Setting((16, 8), panel="EAS"),
    "hard: only a background": Setting((), background=150),
}


@cache
def regions() -> list[dict[str, Any]]:
    return [dict(np.load(path)) for path in sorted(Path(os.environ["SEQREJ_DATA"], "people").glob("*.npz"))]


class Locus:
    """A stretch of one region. The study has exactly the LD of its cohorts, and the panel is a random draw."""

    def __init__(self, setting: Setting, rng: np.random.Generator) -> None:
        self.setting, self.rng = setting, rng
        self.real = real = regions()[rng.integers(len(regions()))]
        cohorts = list(map(self._people, setting.studied))
        self.sampled = cohorts[0] if setting.panel is None else self._people(setting.panel)
        if setting.panel is not None and len(np.intersect1d(self.sampled, cohorts[0])):
            self.sampled = rng.choice(self.sampled, len(self.sampled))
        start = rng.integers(real["X"].shape[1] - VARIANTS)
        stretch = real["X"][:, start : start + VARIANTS]
        varies = (np.ptp(stretch[cohorts[0]], axis=0) > 0) & (np.ptp(stretch[self.sampled], axis=0) > 0)
        self.columns, self.counts = start + np.flatnonzero(varies), stretch[:, varies]

        shares = [1.0] if len(cohorts) == 1 else [0.7, 0.3]
        means = [self.counts[rows].mean(axis=0) for rows in cohorts]
        self.frequency = np.dot(shares, means) / 2
        parts = zip(cohorts, means, shares)
        root = np.vstack([(self.counts[rows] - mean) * np.sqrt(share / len(rows)) for rows, mean, share in parts])
        self.deviation = np.linalg.norm(root, axis=0)
        self.root = root / self.deviation  # its Gram matrix is the LD

    def _people(self, groups: str) -> Rows:
        return np.flatnonzero(np.isin([self.real["population"], self.real["ancestry"]], groups.split()).any(axis=0))

    def causes(self) -> Columns:
        minor, (low, high) = np.minimum(self.frequency, 1 - self.frequency), self.setting.frequencies
        first = self.rng.choice(np.flatnonzero((low <= minor) & (minor <= high)))
        others = self.rng.permutation(np.setdiff1d(np.flatnonzero(minor > 0.05), first))
        return np.asarray(np.r_[first, others][: len(self.setting.strengths)])

    def effects(self, causes: Columns) -> Vector:
        """On the scale of z."""
        effects = self.rng.normal(0, np.sqrt(self.setting.background / len(self.columns)), len(self.columns))
        effects[causes] += self.rng.choice([-1, 1], len(causes)) * self.setting.strengths
        return effects

    def z_scores(self, effects: Vector) -> Vector:
        return np.asarray((self.root @ effects + self.rng.normal(size=len(self.root))) @ self.root)

    @property
    def standard_errors(self) -> Vector:
        return np.asarray(1 / (self.deviation * np.sqrt(STUDY_SIZE)))

    @property
    def correlations(self) -> Matrix:
        return np.asarray(np.corrcoef(self.counts[self.sampled].T))

    def localized(self, z: Vector, seed: int) -> seqrej.Localization:
        described = {name: self.real[name][self.columns] for name in ("position", "effect_allele", "other_allele")}
        variants = pd.DataFrame(described).assign(chromosome=str(self.real["chromosome"])).rename(index="v{}".format)
        errors = self.standard_errors
        stats = variants.assign(beta=z * errors, se=errors, eaf=self.frequency, n=STUDY_SIZE)
        if self.setting.panel is None:
            return seqrej.localize_summary(stats, ld=self.correlations, ld_size=STUDY_SIZE, random_state=seed)
        samples = pd.DataFrame({"SuperPop": self.real["ancestry"], "Population": self.real["population"]})
        samples = samples.iloc[self.sampled].reset_index(drop=True).rename(index="person{}".format)
        variants = variants.rename(columns={"effect_allele": "allele1", "other_allele": "allele2"})
        panel = seqrej.Genotypes(self.counts[self.sampled], variants, samples)
        return seqrej.localize_summary(stats, panel=panel, random_state=seed)


def trial(name: str, run: int) -> Measures:
    locus = Locus(SETTINGS[name], generator(f"1000 Genomes, {name}", run, LATER_SEED))
    causes = locus.causes()
    z, names = locus.z_scores(locus.effects(causes)), [f"v{j}" for j in causes]

    def measures(sets: list[Any], seconds: float) -> dict[str, float]:
        found = any(names[0] in each for each in sets) if names else np.nan
        return set_scores(sets, names or ["none"]) | {"strongest": float(found), "seconds": seconds}

    start = time.perf_counter()
    result = locus.localized(z, run)
    seconds = time.perf_counter() - start
    peer = susie_rss(z, locus.correlations, STUDY_SIZE, None if locus.setting.panel is None else len(locus.sampled))
    return {
        "seqrej": measures(list(result.detections().variables), seconds) | {"warned": float(bool(result.warnings))},
        'control="set"': measures(list(result.detections(control="set").variables), seconds),
        "susieR": measures([[f"v{j}" for j in each] for each in peer.sets], peer.seconds),
    }


if __name__ == "__main__":
    cells: dict[str, tuple[Trial, int]] = {name: (partial(trial, name), RUNS) for name in SETTINGS}
    run_cells("people", cells)
