"""Covariates, case-control responses, and the advice in the summary."""

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure

import seqrej


def analyze(X, y, **options):
    return seqrej.analyze(X, y, splits=10, random_state=0, **options)


@pytest.mark.parametrize("guarded", [False, True])
def test_a_batch_effect_is_removed(data, guarded):
    X, y = data
    batch = pd.Series(["north", "south", "east"] * 20, X.index)
    shift = batch.map({"north": 0, "south": 6, "east": -3})
    X, y = X.assign(k=X.k + shift), y + shift
    assert ("k",) in set(analyze(X, y, guarded=guarded).detections().variables)
    assert set(analyze(X, y, guarded=guarded, covariates=batch).detections().variables) == {("a",), ("f",)}


@pytest.mark.parametrize("options", [{}, {"guarded": True}, {"family": "binomial"}])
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
    assert {cases[split.test_rows].sum() for split in analyze(data[0], cases, family="binomial").splits} == {5}


def test_refusals_and_the_hint(data):
    X, y = data
    with pytest.raises(ValueError, match="Too few cases.* 3 rows"):
        analyze(X, np.arange(60) < 3, family="binomial")
    with pytest.raises(ValueError, match="guarded=True is not available"):
        analyze(X, y > 0, family="binomial", guarded=True)
    with pytest.warns(UserWarning, match="binomial") as caught:
        analyze(X, y > 0)
    assert len(caught) == 1


def test_a_close_neighbour_is_named_and_the_summary_points_to_the_guard(data):
    X, y = data
    X = X.assign(b=X.a + 0.35 * X.b)
    result = analyze(X, X.a + 0.1 * X.f * X.g)
    (row,) = result.detections().itertuples()
    assert (row.variables, row.neighbour) == (("a",), "b") and row.correlation == pytest.approx(X.a.corr(X.b))
    assert "guarded=True" in repr(result) and "guarded=True" not in repr(analyze(X, y, guarded=True)) + repr(
        analyze(*data)
    )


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
