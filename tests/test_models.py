"""Covariates, case-control responses, and the advice in the summary."""

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from sklearn.linear_model import LogisticRegression

import seqrej


def analyze(X, y, **options):
    return seqrej.analyze(X, y, splits=10, random_state=0, **options)


@pytest.mark.parametrize("guarded", [False, True])
def test_a_batch_effect_is_removed(data, guarded):
    X, y = data
    batch = pd.Series(["north", "south", "east"] * 20, X.index)
    shift = batch.map({"north": 0, "south": 6, "east": -3})
    X, y = X.assign(k=X.k + shift), y + shift
    assert ("k",) in set(analyze(X, y, guarded=guarded, serial=None).detections().variables)
    assert set(analyze(X, y, guarded=guarded, covariates=batch).detections().variables) == {("a",), ("f",)}


@pytest.mark.parametrize(
    "options", [{}, {"guarded": False}, {"family": "binomial"}, {"family": "binomial", "guarded": False}]
)
def test_collinear_covariates_and_a_level_that_one_half_lacks(data, options):
    X, y = data[0], data[1] > 0 if "family" in options else data[1]
    plain = pd.DataFrame({"age": np.arange(60.0) % 7, "site": ["rare"] + ["usual"] * 59}, X.index)
    first, second = (
        analyze(X, y, covariates=c, **options).rejected(0.9)
        for c in (plain, plain.assign(months=12 * plain.age, one=1))
    )
    assert len(first) > 0 and list(first.variables) == list(second.variables)
    np.testing.assert_allclose(first.pvalue, second.pvalue, rtol=1e-4)


@pytest.mark.parametrize(("control", "case"), [(1, 2), (False, True), ("control", "case"), ("no", "yes"), (-1.0, 1.0)])
def test_any_two_values(data, control, case):
    X, y = data
    result, plain = (analyze(X, np.where(y > 0, *pair), family="binomial") for pair in [(case, control), (1, 0)])
    assert result.rejected().equals(plain.rejected()) and len(result.rejected()) > 0
    assert f"class {case!r} counts as 1" in repr(result) and result.coefficients().estimate["a"] > 0


def test_halves_are_stratified(data):
    cases = np.arange(60) < 10
    shares = {(len(s.test_rows), cases[s.test_rows].sum()) for s in analyze(data[0], cases, family="binomial").splits}
    assert shares == {(30, 5), (18, 3)}


@pytest.mark.parametrize("guarded", [False, True])
def test_a_binomial_analysis_does_not_blame_a_neighbour(guarded):
    rng = np.random.default_rng(0)
    X = rng.normal(size=(300, 20))
    X[:, 1] = X[:, 0] + 0.3 * rng.normal(size=300)
    y, options = 2 * X[:, 0] + rng.logistic(size=300) > 0, {"family": "binomial", "guarded": guarded}
    wrong = [seqrej.Split(*np.split(rng.permutation(300), 2), [1]) for _ in range(10)]
    with pytest.warns(seqrej.ModelWarning, match="may stand in for a neighbour"):
        bare = seqrej.analyze(X, y, splits=wrong, test=seqrej.LikelihoodRatioTest(), **options)
    assert list(bare.detections().variables) == [(1,)]
    result = seqrej.analyze(X, y, splits=wrong, **options)
    assert list(result.detections().variables) == [(0, 1)]
    assert result.coefficients().lower[1] < 0 < bare.coefficients().lower[1]


def test_weak_signals_do_not_pull_the_log_odds_down():
    rng = np.random.default_rng(0)
    X = rng.normal(size=(600, 40))
    y = 1.5 * X[:, 0] + 0.3 * X[:, 1:16].sum(axis=1) + rng.logistic(size=600) > 0
    right = LogisticRegression(C=1e6).fit(X[:, :16], y).coef_[0, 0]
    result = analyze(X, y, family="binomial")
    narrow = seqrej.analyze(X, y, family="binomial", splits=result.splits)
    assert abs(result.coefficients().estimate[0] - right) < abs(narrow.coefficients().estimate[0] - right)
    assert result.coefficients().estimate.notna().equals(narrow.coefficients().estimate.notna())


def test_refusals_and_the_hint(data):
    X, y = data
    with pytest.raises(ValueError, match="Too few cases.* 3 rows"):
        analyze(X, np.arange(60) < 3, family="binomial")
    with pytest.raises(ValueError, match="RefitScreen does not go with family='gaussian'"):
        analyze(X, y, screen=seqrej.RefitScreen())
    with pytest.warns(UserWarning, match="binomial") as caught:
        analyze(X, y > 0)
    assert len(caught) == 1


def test_a_close_neighbour_is_named_and_the_summary_points_to_the_guard(data):
    X, y = data
    X = X.assign(b=X.a + 0.35 * X.b)
    with pytest.warns(seqrej.ModelWarning, match="may stand in for a neighbour.*without `?guarded=False"):
        result = analyze(X, X.a + 0.1 * X.f * X.g, guarded=False)
    (row,) = result.detections().itertuples()
    assert (row.variables, row.neighbour) == (("a",), "b") and row.correlation == pytest.approx(X.a.corr(X.b))
    assert "stand in" in repr(result) and "stand in" not in repr(analyze(X, X.a + 0.1 * X.f * X.g))


@pytest.mark.parametrize(
    "options",
    [{}, {"method": "holm"}, {"clusters": {"$x_{ $": ["cost $a_{ $"], "rest": ["<b>x</b>", "c"]}}, {"alpha": 1e-40}],
)
def test_labels_are_drawn_as_typed(data, options):
    result = analyze(data[0].rename(columns={"a": "cost $a_{ $", "f": "<b>x</b>"}), data[1], **options)
    figure = Figure()
    axes = figure.subplots(3)
    assert result.plot(axes[0]) is axes[0]
    result.plot_screening(axes[1])
    result.plot_splits(["cost $a_{ $"], axes[2])
    figure.draw_without_rendering()
    assert {"cost $a_{ $", "<b>x</b>"} <= {label.get_text() for label in axes[1].get_yticklabels()}
    drawn = " ".join(text.get_text() for text in [*axes[0].texts, *axes[0].get_yticklabels()])
    assert ("cost $a_{ $" in drawn) == ("alpha" not in options)
