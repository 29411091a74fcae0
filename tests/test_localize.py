"""`localize` on awkward data, on every backend, and in its file."""

import json
from pathlib import Path

import joblib
import numpy as np
import pandas as pd
import pytest

import seqrej
from seqrej import localize
from seqrej.localization_result import fit_of
from seqrej.posterior import chains, prior
from seqrej.posterior.tables import IN_THE_BACKGROUND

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
    assert "seed" not in str(result.warnings[0])


def test_a_model_without_room_has_no_detection(monkeypatch):
    monkeypatch.setattr(prior, "MOST_SLOTS", 20)
    rng = np.random.default_rng(0)
    X = rng.normal(size=(300, 60))
    with pytest.warns(UserWarning, match="at least 20 active variables"):
        result = localize(X, X[:, :30].sum(axis=1) + rng.normal(size=300), random_state=0)
    assert result.detections().empty and result.signals().reason.str.contains("too little room").all()


def test_a_withheld_set_keeps_its_reason_and_leaves_the_others(data, tmp_path):
    fit = fit_of(localize(*data, random_state=0)).withholding("it is a test", lambda found: 0 in found.members)
    seqrej.Localization(fit, 0.05).save(tmp_path / "result")
    result = seqrej.load(tmp_path / "result")
    for control in ("familywise", "set", "fdr"):
        assert result.detections(control=control).lead.tolist() == ["f"]
    assert result.signals().set_index("lead").reason.to_dict() == {"a": "it is a test", "f": ""}
    assert "Withheld, because it is a test: a." in repr(result)


def test_joint_effects_are_those_of_least_squares():
    rng = np.random.default_rng(0)
    X = rng.normal(size=(500, 8))
    X[:, 1] += X[:, 0]
    y = X[:, 0] + 2 * X[:, 1] + rng.normal(size=500)
    result = localize(X, y, random_state=0)
    expected = np.linalg.lstsq(np.c_[X[:, :2], np.ones(500)], y)[0][:2]
    members = result.members().set_index("variable").sort_index()
    assert result.detections().sort_values("lead").estimate.tolist() == pytest.approx(expected, rel=1e-4)
    assert members.estimate.tolist() == pytest.approx(expected, rel=1e-4) and members.beta[0] > 2.5


def test_a_signal_has_each_variables_own_sign():
    rng = np.random.default_rng(0)
    X = rng.normal(size=(2000, 30))
    y = X[:, 0] + rng.normal(size=2000)
    signs = fit_of(localize(X, y, random_state=0)).signals[0].signs[0]
    assert np.array_equal(signs, np.sign((y - y.mean()) @ X))


def test_a_lead_is_likelier_than_each_of_many_twins():
    rng = np.random.default_rng(0)
    x, differs = rng.normal(size=200), 0.01 * rng.normal(size=200)
    X = np.column_stack([*[x] * 10, x + differs, rng.normal(size=(200, 20))])
    weights = np.where(np.arange(31) == 10, 3.0, 1.0)  # less than the ten twins together
    result = localize(X, x + rng.normal(size=200), prior=weights, random_state=0)
    assert result.detections().lead.tolist() == [10] == [result.inclusion.idxmax()]


def test_a_significant_locus_in_a_background_is_a_signal_and_no_detection():
    rng = np.random.default_rng(0)
    copies = np.repeat(rng.binomial(2, 0.4, (3000, 30)), 10, axis=1)
    X = np.where(rng.random(copies.shape) < 0.05, rng.binomial(2, 0.4, copies.shape), copies)
    y = X @ rng.normal(0, 0.04, 300) + rng.normal(size=3000)
    result = localize(X, y, random_state=0)
    top = np.abs(np.corrcoef(X.T, y)[-1, :-1]).argmax()
    signal = result.signals().set_index("lead").loc[top]
    assert signal.pvalue < 5e-8 and signal.reason == IN_THE_BACKGROUND and top in signal.variables
    assert "does not stand out" in " ".join(repr(result).split())
    assert result.options["size_prior"] == "one region" and "expects few active" in repr(result)


def test_the_chains_do_not_fill_their_slots_on_a_smooth_spectrum():
    """With 1e-9 of each column left beside its neighbours, rounding must not pass for evidence."""
    rng = np.random.default_rng(0)
    amounts = rng.normal(size=(200, 12))
    X = amounts @ np.exp(-(((np.arange(100) - np.linspace(0, 99, 12)[:, None]) / 25) ** 2))
    X += 3e-5 * rng.normal(size=X.shape)
    result = localize(X, amounts[:, 6] + 0.1 * rng.normal(size=200), random_state=0)
    assert not result.diagnostics["crowded"] and result.inclusion.sum() < 25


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


def test_two_classes_on_wide_data_give_the_same_sets_for_any_seed():
    rng = np.random.default_rng(0)
    X = rng.normal(size=(80, 100))[:, rng.integers(100, size=3000)] + rng.normal(size=(80, 3000))
    cases = 3 * (X[:, 0] - X[:, 1]) + rng.logistic(size=80) > 0
    results = [localize(X, cases, family="binomial", random_state=seed) for seed in range(4)]
    assert all(each.diagnostics["agree"] and set(each.detections().variables) == {(0,), (1,)} for each in results)
