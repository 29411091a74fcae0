"""What a user of `method="partitioning"` relies on, through the public calls."""

import numpy as np
import pandas as pd
import pytest

import seqrej
from seqrej.datasets import make_blocks


@pytest.fixture(scope="module")
def example():
    X, y, active = make_blocks()
    return X, y, active, seqrej.analyze(X, y, method="partitioning")


def sets_of(result):
    return set(map(frozenset, result.detections().variables))


def test_the_sets_are_true_disjoint_and_within_the_level(example):
    _, _, active, result = example
    found = result.detections()
    members = [name for each in found.variables for name in each]
    assert len(found) >= 4 and len(members) == len(set(members))
    assert all(set(each) & set(active) for each in found.variables)
    assert [result.pvalue(each) for each in found.variables] == found.pvalue.tolist() and found.pvalue.max() <= 0.05
    assert (found.lost_at > result.options["max_active"]).all()


def test_neither_the_seed_nor_the_order_of_rows_and_columns_matters(example):
    X, y, _, result = example
    assert seqrej.analyze(X, y, method="partitioning", random_state=5).detections().equals(result.detections())
    shuffled = X.sample(frac=1, random_state=1).sample(frac=1, axis=1, random_state=2)
    assert sets_of(seqrej.analyze(shuffled, y, method="partitioning")) == sets_of(result)


def test_a_larger_set_never_has_a_larger_pvalue(example):
    X, _, active, result = example
    order = [*np.random.default_rng(0).permutation(X.columns.difference(active))[:30], *active]
    sizes = np.random.default_rng(1).permutation(np.arange(1, 36, 2))
    pvalues = pd.Series({size: result.pvalue(order[:size]) for size in sizes}).sort_index()
    assert pvalues.is_monotonic_decreasing and pvalues[29] > 0.05 >= pvalues[35]


def test_given_clusters_are_what_is_reported(example):
    X, y, active, _ = example
    blocks = {name: list(members) for name, members in X.columns.groupby(X.columns.str[:-1]).items()}
    found = seqrej.analyze(X, y, method="partitioning", clusters=blocks).detections()
    assert set(found["name"]) == {name[:-1] for name in active}


def test_covariates_factors_and_twins():
    rng = np.random.default_rng(0)
    X = pd.DataFrame(rng.normal(size=(90, 120))).add_prefix("x")
    batch, X["site"] = rng.choice(["a", "b"], 90), rng.choice(["north", "south", "west"], 90)
    X["x1"] += 3 * (batch == "a")
    X["copy"] = 1 - 2 * X.x0
    y = X.x0 + 3 * (batch == "a") + 2 * (X.site == "west") + 0.5 * rng.normal(size=90)
    result = seqrej.analyze(X, y, method="partitioning", covariates={"batch": batch})
    assert sets_of(result) == {frozenset(["x0", "copy"]), frozenset(["site"])}
    assert result.pvalue(["x0"]) == 1


def test_with_one_surviving_model_the_interval_holds_that_of_least_squares():
    rng = np.random.default_rng(0)
    X = rng.normal(size=(80, 150))
    y = 2 * X[:, 0] + rng.normal(size=80)
    from scipy import stats

    line = stats.linregress(X[:, 0], y)
    reach = stats.t.ppf(0.975, 78) * line.stderr
    row = seqrej.analyze(X, y, method="partitioning").detections().iloc[0]
    assert row.estimate == pytest.approx(line.slope)
    assert line.slope - 2 * reach < row.lower <= line.slope - reach + 1e-9 and row.upper >= line.slope + reach - 1e-9


def test_a_saved_result_shows_the_same(example, tmp_path):
    result = example[-1]
    result.save(tmp_path / "r.seqrej")
    loaded = seqrej.load(tmp_path / "r.seqrej")
    assert loaded.detections().equals(result.detections()) and repr(loaded) == repr(result)
    assert loaded.plot() and loaded.plot_effects() and loaded.explore() and "partitioning" in loaded.describe()


@pytest.mark.parametrize(
    "option", [{"splits": 50}, {"guarded": False}, {"screen": seqrej.LassoScreen()}, {"family": "binomial"}]
)
def test_what_does_not_go_with_it_is_refused_by_name(example, option):
    X, y, _, _ = example
    with pytest.raises(ValueError, match=next(iter(option))):
        seqrej.analyze(X, y > 0, method="partitioning", **option)
