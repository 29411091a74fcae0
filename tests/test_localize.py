"""`localize` on awkward data, on every backend, and in its file."""

import json
from pathlib import Path

import joblib
import numpy as np
import pandas as pd
import pytest

import seqrej
from seqrej import localize
from seqrej.posterior import chains

DATA = Path(__file__).parent / "data"


def test_workers_do_not_change_the_answer():
    rng = np.random.default_rng(0)
    X = rng.normal(size=(60, 700))  # enough columns for a shortlist
    y = X[:, 0] - X[:, 600] + 0.5 * rng.normal(size=60)
    one = localize(X, y, random_state=0)
    assert set(one.detections().variables) == {(0,), (600,)}
    for backend in ("threading", "loky"):
        with joblib.parallel_config(backend):
            assert localize(X, y, random_state=0, n_jobs=2).inclusion.equals(one.inclusion)


@pytest.mark.filterwarnings("error")
def test_small_and_exact_problems(data):
    X, y = data
    assert list(localize(X[["a"]], y, random_state=0).detections().variables) == [("a",)]
    assert set(localize(X, X.a - 2 * X.f, random_state=0).detections().variables) == {("a",), ("f",)}
    assert set(localize(X, y, covariates=X.f, random_state=0).detections().variables) == {("a",)}
    assert localize(X[:10], y[:10], random_state=0).inclusion.between(0, 1).all()
    with pytest.raises(ValueError, match="at least 10 rows"):
        localize(X[:9], y[:9])


def test_estimates_are_in_the_users_units(data):
    X, y = data
    table = localize(X * 1e4 + 1e7, y / 100, random_state=0).coefficients()
    expected = np.linalg.lstsq(np.c_[X[["a", "f"]], np.ones(60)], y)[0][:2] / 1e6
    assert table.estimate[["a", "f"]].tolist() == pytest.approx(expected, rel=0.03)


def test_no_set_is_padded_and_sets_are_disjoint():
    for seed in range(10):
        rng = np.random.default_rng(seed)
        X = rng.normal(size=(100, 50))
        found = localize(X, 0.35 * X[:, :4].sum(axis=1) + rng.normal(size=100), random_state=seed).detections(0.3)
        assert (found["size"] == 1).all() and found.lead.is_unique and (found.error <= 0.3).all()


def test_a_tree_limits_the_sets_and_keeps_twins_together(data):
    X, y = data[0].assign(twin=2 * data[0].a), data[1]
    tree = seqrej.position_tree(pd.Series(range(13), X.columns))
    found = localize(X, y, clusters=tree, random_state=0).detections()
    assert list(found.variables) == [("f",)] and ("f",) in set(tree)  # only the root holds both twins


def test_chains_that_disagree_run_longer_and_say_so(data, monkeypatch):
    monkeypatch.setattr(chains, "AGREEMENT", 0)
    with pytest.warns(UserWarning, match="chains still disagree"):
        result = localize(*data, random_state=0)
    assert "DISAGREE" in repr(result) and result.diagnostics["sweeps"] > chains.SWEEPS


def test_a_loaded_result_is_the_same(data, tmp_path):
    X, y = data[0].rename(columns={"a": "<b>$x_{"}), data[1]
    for result in (localize(X, y, random_state=0), localize(X.iloc[:, 6:].to_numpy(), y, random_state=0)):
        result.save(tmp_path / "result")
        loaded = seqrej.load(tmp_path / "result")
        assert repr(loaded) == repr(result) and loaded.options == result.options and "<b>$" not in loaded._repr_html_()
        assert loaded.detections(0.4).equals(result.detections(0.4)) and loaded.coefficients().equals(
            result.coefficients()
        )
        loaded.plot().figure.draw_without_rendering()


@pytest.mark.parametrize("kind", ["studies", "localization"])
def test_format_2_still_opens(kind):
    result, expected = (
        seqrej.load(DATA / f"format2_{kind}.seqrej"),
        json.loads((DATA / "format2.json").read_text())[kind],
    )
    assert json.loads(result.detections()[list(expected)].to_json(double_precision=15)) == expected
    assert len(result.coefficients()) and result.plot_locus() and result.plot_genome() and result.plot()
