"""`splits=0` gives R's p-values. The table comes from `tests/data/all_rows.R`."""

import json
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import seqrej
from seqrej.families import linear
from tests.commands import command

DATA = Path(__file__).parent / "data"
R = json.loads((DATA / "all_rows.json").read_text())
TOY = pd.read_csv(DATA / "toy.csv")
y, COVARIATES, X = TOY.y, TOY.iloc[:, 1:3], TOY.iloc[:, 3:15]
X = X.assign(copy=X.iloc[:, 0], total=X.iloc[:, 1] + X.iloc[:, 2])
CLUSTERS = [list(X.columns[np.subtract(members, 1)]) for members in R["clusters"]]


@pytest.mark.parametrize("precise_up_to", [np.inf, 0], ids=["QR", "Gram"])
@pytest.mark.parametrize("method", ["bonferroni", "holm"])
def test_p_values_and_intervals_are_those_of_r(method, precise_up_to, monkeypatch):
    monkeypatch.setattr(linear, "PRECISE_UP_TO", precise_up_to)
    result = seqrej.analyze(X, y, covariates=COVARIATES, splits=0, method=method, clusters=CLUSTERS)
    assert [result.pvalue(cluster) for cluster in CLUSTERS] == pytest.approx(R[method], rel=1e-6)
    table = result.coefficients()
    assert np.allclose(table.iloc[3:12][["lower", "upper"]], np.transpose([R["lower"], R["upper"]]))
    assert np.isinf(table.upper.iloc[[0, 1, 2, 12, 13]]).all()


@pytest.mark.parametrize("options", [{}, {"robust": True}, {"groups": np.arange(len(y)) // 2}, {"transform": "rank"}])
def test_the_seed_does_not_matter_and_the_result_is_saved_whole(options, tmp_path):
    with warnings.catch_warnings(action="ignore"):
        first, second = (seqrej.analyze(X, y, splits=0, random_state=seed, **options) for seed in (1, 2))
    first.save(tmp_path / "r")
    loaded = seqrej.load(tmp_path / "r")
    for method in ("inheritance", "hierarchical", "holm"):
        assert loaded.with_method(method).rejected(0.9).equals(second.with_method(method).rejected(0.9))
    assert loaded.coefficients().equals(second.coefficients()) and str(loaded) == str(second)


def test_too_few_rows_names_modes_that_work(data):
    wide, response = data[0].join(data[0] ** 2, rsuffix="2").iloc[:20], data[1].iloc[:20]
    with pytest.raises(ValueError, match="Too few rows.*localize.*splits=50"):
        seqrej.analyze(wide, response, splits=0)
    assert seqrej.analyze(wide, response, splits=50).options["splits"] == 50
    with pytest.raises(ValueError, match="no use for guarded=True"):
        seqrej.analyze(*data, splits=0, guarded=True)


def test_every_door_has_it(data, here):
    X, y = data
    X.join(y).to_csv("t.csv")
    halves = [{"X": X[part], "y": y[part]} for part in (slice(30), slice(30, 60))]
    for result in (seqrej.analyze_studies(halves, splits=0), command("analyze t.csv --response y --splits 0").result):
        assert set(result.detections().variables) == {("a",), ("f",)} and result.splits == []
    assert list(seqrej.SeqRejSelector(splits=0).fit(X, y).get_feature_names_out()) == ["a", "f"]



@pytest.mark.parametrize("call", [seqrej.analyze, seqrej.localize])
def test_the_parts_of_a_composition_can_be_named_alone(call):
    rng = np.random.default_rng(0)
    logs = rng.normal(size=(300, 20))
    ratios, y = logs - logs.mean(axis=1, keepdims=True), logs[:, 0] - logs[:, 1] + rng.normal(size=300)
    assert set(call(ratios, y, random_state=0).detections().variables) == {(0,), (1,)}
    assert "constant sum" in " ".join(seqrej.analyze(ratios, y, splits=0).notes)
