"""Seeded properties: agreement with a literal implementation, invariance, and no NaN."""

import warnings

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

import seqrej
from tests import literal

seeded = settings(derandomize=True, deadline=None, database=None)
seeds = st.integers(0, 2**32 - 1)
P = 7


def random_forest(rng):
    """Nested sets of any arity, some of them left out, so that children need not cover their parent."""
    clusters, waiting, keep = set(), [rng.permutation(P)], rng.choice([0.7, 1, 1])
    while waiting:
        members = waiting.pop()
        if rng.random() < keep:
            clusters.add(frozenset(members.tolist()))
        if len(members) > 1 and rng.random() < 0.9:
            cuts = rng.choice(
                np.arange(1, len(members)), min(rng.choice([1, 1, 2, 3]), len(members) - 1), replace=False
            )
            waiting += np.split(members, np.sort(cuts))
    return list(clusters) or [frozenset(range(P))]


@settings(seeded, max_examples=400)
@given(
    seeds,
    st.sampled_from(["bonferroni", "holm", "hierarchical", "inheritance", "screened"]),
    st.booleans(),
    st.sampled_from(["fixed", "adaptive", "grid"]),
)
def test_against_the_formulas_on_sets(seed, method, shaffer, kind):
    rng = np.random.default_rng(seed)
    X = rng.normal(size=(40, P)) + rng.normal(size=(40, 1))
    X[20:, 1] = X[20:, 2] if rng.random() < 0.3 else X[20:, 1]
    y = X @ (rng.normal(size=P) * (rng.random(P) < 0.7)) + 0.4 * rng.normal(size=40)
    clusters = random_forest(rng)
    if method in ("bonferroni", "holm"):
        clusters = list({*clusters, *random_forest(rng)})
    halves = [np.arange(20, 40), *(rng.permutation(40)[:20] for _ in range(rng.integers(5)))]
    splits = [(rows, frozenset(np.flatnonzero(rng.random(P) < rng.choice([0.2, 0.8, 1])).tolist())) for rows in halves]
    trees = {
        "hierarchical": seqrej.Hierarchical(shaffer),
        "inheritance": seqrej.Inheritance(shaffer),
        "screened": seqrej.Inheritance(shaffer, extinction="screened"),
    }
    result = seqrej.analyze(
        X,
        y,
        method=trees.get(method, method),
        clusters=clusters,
        guarded=False,
        splits=[seqrej.Split(np.delete(np.arange(40), rows), rows, sorted(selected)) for rows, selected in splits],
        aggregate={
            "fixed": seqrej.FixedQuantile(0.5),
            "adaptive": seqrej.AdaptiveQuantile(),
            "grid": seqrej.GridQuantile(),
        }[kind],
    )
    expected = literal.adjusted_pvalues(X, y, splits, clusters, method, shaffer, kind)
    assert {c: result.pvalue(c) for c in clusters} == pytest.approx(expected, rel=1e-7, abs=0)
    rejected = {c for c in clusters if expected[c] <= 0.05}
    assert set(map(frozenset, result.detections().variables)) == {
        c for c in rejected if not any(d < c for d in rejected)
    }


@settings(seeded, max_examples=15)
@given(seeds, st.sampled_from([{}, {"guarded": False}, {"family": "binomial"}, {"method": "holm"}]))
def test_order_units_signs_and_offsets_change_nothing(seed, options):
    rng = np.random.default_rng(seed)
    X = pd.DataFrame(np.repeat(rng.normal(size=(80, 10)), 3, axis=1) + 0.6 * rng.normal(size=(80, 30))).add_prefix("v")
    y = X.v0 - X.v10 + 0.5 * rng.normal(size=80)
    units = rng.choice([-1, 1], 30) * 10 ** rng.uniform(-9, 9, 30)
    other_X, other_y = ((X + rng.choice([0, 1e5], 30)) * units).iloc[:, rng.permutation(30)], (y + 1e5) * units[0]
    if "family" in options:
        y = other_y = y > 0
    first, second = (
        seqrej.analyze(*data, splits=10, random_state=0, **options).rejected(0.5)
        for data in [(X, y), (other_X, other_y)]
    )
    assert len(first) > 0
    assert dict(zip(map(frozenset, second.variables), second.pvalue)) == pytest.approx(
        dict(zip(map(frozenset, first.variables), first.pvalue)), rel=1e-4, abs=0
    )


cells = st.sampled_from([0.0, 0.0, 1.0, 1.0, 2.0, -3.5, 1e-9, 1e9]) | st.floats(-10, 10)
tables = arrays(float, st.tuples(st.integers(8, 26), st.integers(2, 7)), elements=cells, fill=st.nothing() | cells)


@settings(seeded, max_examples=300)
@given(tables, st.sampled_from(["default", "published", "binomial", "covariates", "holm"]))
def test_any_small_table_gives_a_result_or_a_clear_error(table, mode):
    X, y = table[:, 1:], table[:, 0]
    options = {
        "published": {"guarded": False},
        "binomial": {"family": "binomial"},
        "covariates": {"covariates": X[:, 0]},
        "holm": {"method": "holm"},
    }
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", UserWarning)
        warnings.simplefilter("error", RuntimeWarning)
        try:
            result = seqrej.analyze(
                X, y > 0.5 if mode == "binomial" else y, splits=4, random_state=0, **options.get(mode, {})
            )
        except ValueError as error:
            assert any(cause in str(error) for cause in ("constant", "Too few", "copy of y", "pass ", "Pass ")), error
            return
        assert all(0 < result.pvalue(cluster) <= 1 for cluster in result.clusters)
        assert result.rejected(0.99).explained.between(0, 1).all() and "nan" not in repr(result)
        assert len(result.coefficients()) == X.shape[1]
