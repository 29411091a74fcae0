"""Tall data runs on Gram matrices, and must give what the rows give."""

import numpy as np
import pytest

import seqrej
from seqrej.families import protocol
from seqrej.lasso.linear import GaussianPaths

rng = np.random.default_rng(0)
Z = rng.normal(size=(2400, 40)) + 0.6 * rng.normal(size=(2400, 1))
y = Z[:, :8:2].sum(axis=1) + 3 * rng.normal(size=2400)
DESIGNS = {
    "offsets": Z + 1e8,
    "units": Z * np.geomspace(1e-9, 1e9, 40),
    "near twins": np.c_[Z, Z[:, :3] + 1e-4 * rng.normal(size=(2400, 3))],
    "twins and a sum": np.c_[Z, -Z[:, 0], Z[:, 2] + Z[:, 4]],
    "a spike": np.c_[Z, np.where(np.arange(2400) == 5, 1e9, Z[:, 0])],
    "markers": (Z > 0.5).astype(np.int8),
}


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("design", DESIGNS)
def test_both_sources_agree(design, monkeypatch):
    options = {
        "splits": 6,
        "random_state": 0,
        "covariates": {"site": np.resize(list("abc"), 2400), "age": Z[:, 9] + 1e6},
    }
    by_gram = seqrej.analyze(DESIGNS[design], y, **options)
    monkeypatch.setattr(protocol, "gaussian_paths", GaussianPaths)
    by_rows = seqrej.analyze(DESIGNS[design], y, **options)
    assert by_gram.splits == by_rows.splits and len(by_gram.detections()) >= 2
