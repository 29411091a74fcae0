"""`localize_traits` on GEUVADIS, beside susieR: `python -m simulations.expression [CELL ...]`.

GEUVADIS names the folder with the files of Debian's package qtltools-example.
"""

import json
import os
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

import seqrej
from seqrej.formats.phenotypes import covariates_by_sample, read_phenotypes
from seqrej.kernels.arrays import Columns
from simulations import RUNS
from simulations.cells import Measures, Trial, run_cells, set_scores
from simulations.rows import LATER_SEED, generator
from simulations.susie import Found, susie

FILES = "genotypes.chr22.vcf.gz", "genes.50percent.chr22.bed.gz", "genes.covariates.pc50.txt.gz"
TUNED = 4  # every fourth gene helped to choose the prior


def paths() -> list[Path]:
    return [Path(os.environ["GEUVADIS"], name) for name in FILES]


class Study(NamedTuple):
    genotypes: seqrej.Genotypes
    traits: pd.DataFrame
    places: Any
    covariates: Any

    def window(self, gene: str) -> Columns:
        return np.flatnonzero(np.abs(self.genotypes.variants.position - self.places.end[gene]) <= 1_000_000)

    def localized(self, traits: pd.DataFrame, **options: Any) -> seqrej.Traits:
        options = {"covariates": self.covariates, "random_state": 0} | options
        return seqrej.localize_traits(self.genotypes, traits, places=self.places, **options)

    def by_susie(self, gene: str) -> Found:
        basis = np.linalg.qr(np.c_[np.ones(len(self.traits)), self.covariates])[0]
        both = np.c_[self.genotypes.counts[:, self.window(gene)], self.traits[gene]]
        both -= basis @ (basis.T @ both)
        return susie(both[:, :-1], both[:, -1])


@cache
def geuvadis() -> Study:
    genotypes = seqrej.read_genotypes(paths()[0])
    samples = genotypes.samples.index
    traits, places = read_phenotypes(paths()[1], samples)
    covariates: Any = covariates_by_sample(paths()[2], samples)
    return Study(genotypes, traits.loc[samples], places, covariates.loc[samples].astype(float))


def susie_sets(study: Study) -> dict[str, list[set[str]]]:
    if not (path := RUNS / "susie on geuvadis.json").exists():
        path.write_text(json.dumps({gene: study.by_susie(gene).sets for gene in study.traits}))
    names = study.genotypes.variants.index
    sets = json.loads(path.read_text())
    return {gene: [set(names[study.window(gene)[each]]) for each in sets[gene]] for gene in sets}


def real(_: int) -> Measures:
    study = geuvadis()
    result, theirs = study.localized(study.traits), susie_sets(study)
    genes = [gene for number, gene in enumerate(study.traits) if number % TUNED]
    found = {"susieR": {"genes": float(sum(bool(theirs[gene]) for gene in genes))}}
    tables = {control: result.detections(control=control) for control in ("familywise", "set", "fdr")}
    tables["transform=None"] = study.localized(study.traits[genes], transform=None).detections()
    for control, table in tables.items():
        ours = table.groupby("trait").variables.agg(list).to_dict()
        pairs = [(set(a), b) for gene in genes for a in ours.get(gene, []) for b in theirs[gene]]
        found[control] = {
            "genes": sum(gene in ours for gene in genes),
            "of_susies": float(np.mean([gene in ours for gene in genes if theirs[gene]])),
            "size": float(np.exp(np.mean([np.log(len(a) / len(b)) for a, b in pairs if a & b]))),
        }
    return found


def shuffled(run: int) -> Measures:
    """Each person's traits and covariates go to another's genotypes."""
    study = geuvadis()
    names = generator("shuffled", run, LATER_SEED).permutation(study.traits.index)
    result = study.localized(study.traits.set_axis(names), covariates=study.covariates.set_axis(names))
    return {"familywise": {"sets": len(result.detections()), "fwer": float(len(result.detections()) > 0)}}


def planted(_: int) -> Measures:
    """Half of 200 genes have a cause, with a z-score from 4 to 10. Four causes in five lie within 30,000 bases."""
    study, rng = geuvadis(), generator("planted", 0, LATER_SEED)
    variants, traits = study.genotypes.variants, study.traits.iloc[:, 1::3].iloc[:, :200].copy()
    traits[:], causes = rng.normal(size=traits.shape), {}
    for gene in traits.columns[::2]:
        window = study.window(gene)
        near = window[np.abs(variants.position.iloc[window] - study.places.end[gene]) < 30_000]
        cause = rng.choice(near if len(near) and rng.random() < 0.8 else window)
        column, causes[gene] = study.genotypes.counts[:, cause], variants.index[cause]
        traits[gene] += column / column.std() * rng.uniform(4, 10) / np.sqrt(len(column) - study.covariates.shape[1])
    ways = {"learned prior": {}, "no short cut": {"short_cut": False}, "learn=False": {"learn": False}}
    found, truth, first = {}, [f"{gene} {cause}" for gene, cause in causes.items()], None
    for name, options in ways.items():
        table = study.localized(traits, **options).detections()
        sets = {tuple(f"{row.trait} {member}" for member in row.variables) for row in table.itertuples()}
        first = sets if first is None else first
        found[name] = set_scores(sets, truth) | {"changed": len(sets ^ first)}
    return found


def warned(run: int) -> Measures:
    """`localize` on one gene's normal scores, with the people shuffled."""
    study, rng = geuvadis(), generator("warned", run, LATER_SEED)
    gene, order = rng.choice(study.traits.columns), rng.permutation(len(study.traits))
    X, y = study.genotypes.counts[order][:, study.window(gene)], study.traits[gene].to_numpy()
    result = seqrej.localize(X, y, covariates=study.covariates.to_numpy(), transform="rank", random_state=run)
    return {"localize": {"warned": float(bool(result.warnings)), "fwer": float(len(result.detections()) > 0)}}


if __name__ == "__main__":
    cells: dict[str, tuple[Trial, int]] = {"real": (real, 1), "shuffled": (shuffled, 3), "planted": (planted, 1)}
    run_cells("expression", cells | {"one shuffled gene": (warned, 40)})
