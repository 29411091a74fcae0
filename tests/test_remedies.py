"""The remedies' arguments and warnings, in each entry point. Their error rates are checked in their notebooks."""

import re
from functools import partial

import numpy as np
import pandas as pd
import pytest

import seqrej
from seqrej.cli import main
from seqrej.study.faults import with_fault

ARGUMENTS = {
    "outliers": 'outliers="drop"',
    "replicates": "groups=",
    "relatives": 'kinship="estimate"',
    "skew": 'transform="rank"',
    "unequal noise": "robust=True",
    "serial": "serial=True",
}


@pytest.mark.parametrize("kind", ARGUMENTS)
@pytest.mark.parametrize("call", [partial(seqrej.analyze, splits=10), seqrej.localize], ids=["analyze", "localize"])
def test_the_default_is_the_remedy_and_the_saved_result_says_so(kind, call, tmp_path):
    X, y, _, remedy = with_fault(kind, 0)
    by_default, by_name = (call(X, y, random_state=0, **options) for options in ({}, remedy))
    assert by_default.detections().equals(by_name.detections())
    by_default.save(tmp_path / "result")
    loaded = seqrej.load(tmp_path / "result")
    (applied,) = loaded.options["remedies"]
    assert applied["argument"] == ARGUMENTS[kind] and applied["action"] in loaded.notes


@pytest.mark.parametrize("kind", ARGUMENTS)
def test_the_published_method_only_warns(kind):
    X, y, _, _ = with_fault(kind, 0)
    with pytest.warns(UserWarning) as caught:
        result = seqrej.analyze(X, y, guarded=False, splits=2, random_state=0)
    assert any(ARGUMENTS[kind] in str(each.message) for each in caught) and not result.options["remedies"]


@pytest.mark.parametrize("factor", [10, 1e3, 1e6, -1e3])
def test_a_row_in_other_units_is_dropped(factor):
    X, y, _, _ = with_fault("outliers", 0, clean=True)
    X += 8
    X[40] *= factor
    assert seqrej.localize(X, y, random_state=0).options["remedies"][0]["rows"] == [40]


def test_values_below_a_detection_limit():
    X, y, _, _ = with_fault("missing", 0, clean=True)
    for missing in ("mean", "impute"):
        with pytest.warns(UserWarning, match="detection limit"):
            seqrej.analyze(np.where(X < -1.2, np.nan, X), y, missing=missing, splits=1)


def test_whitening_gives_generalised_least_squares():
    X, y, _, remedy = with_fault("replicates", 1)
    K, split = 1.0 * (remedy["groups"][:, None] == remedy["groups"]), seqrej.Split([], range(99), [0, 5])
    by_groups, by_kinship = (seqrej.analyze(X, y, splits=[split], **options) for options in (remedy, {"kinship": K}))
    h = float(re.search(r"h = (\d\.\d+)", by_groups.notes[0])[1])
    design, precision = np.c_[X[:, [0, 5]], np.ones(99)], np.linalg.inv(h * K + (1 - h) * np.eye(99))
    expected = np.linalg.solve(design.T @ precision @ design, design.T @ precision @ y)[:2]
    for result in (by_groups, by_kinship):
        assert result.coefficients().estimate[[0, 5]].tolist() == pytest.approx(expected, abs=0.02)  # h has two digits


def test_groups_and_kinship_are_matched_by_label(data, tmp_path, capsys):
    X, y = data
    groups = pd.Series(np.arange(60) // 3, X.index, name="litter")
    y = y + groups % 4 / 2
    K = pd.DataFrame(1.0 * (groups.to_numpy()[:, None] == groups.to_numpy()), X.index, X.index)
    for name, value, shuffled in [
        ("groups", groups, groups.sample(frac=1, random_state=0)),
        ("kinship", K, K.iloc[::-1, np.roll(range(60), 7)]),
    ]:
        first, second = (
            seqrej.analyze(X, y, splits=5, random_state=0, **{name: each}) for each in (value.to_numpy(), shuffled)
        )
        assert first.detections().equals(second.detections())
        X.assign(y=y, litter=groups).to_csv(tmp_path / "table")
        K[::-1].to_csv(tmp_path / "K")
        flags = "--groups litter" if name == "groups" else f"--kinship {tmp_path}/K --drop litter"
        assert main(f"analyze {tmp_path}/table --response y --splits 5 --seed 0 {flags}".split()) == 0
        assert capsys.readouterr().out == f"{first}\n"


def test_a_response_that_is_constant_in_each_group_is_averaged():
    X, y, _, remedy = with_fault("replicates", 0)
    status = y[::3] > 0
    ours = seqrej.analyze(X, np.repeat(status, 3), family="binomial", splits=5, random_state=0, **remedy)
    by_hand = seqrej.analyze(X.reshape(33, 3, -1).mean(axis=1), status, family="binomial", splits=5, random_state=0)
    assert [split.selected for split in ours.splits] == [split.selected for split in by_hand.splits]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"groups": np.zeros(60)}, "one group only"),
        ({"groups": np.arange(59)}, "groups has 59"),
        ({"kinship": np.eye(59)}, "60 by 60"),
        ({"kinship": np.tri(60)}, "not symmetric"),
        ({"kinship": 1 - np.eye(60)}, "not positive semi-definite"),
        ({"kinship": "guess"}, "'estimate'"),
        ({"outliers": "trim"}, "outliers must be"),
        ({"transform": "log"}, "'rank'"),
        ({"family": "binomial", "robust": True}, "robust= is for a numeric"),
        ({"family": "binomial", "groups": np.arange(60) // 3}, "groups= needs y"),
    ],
)
@pytest.mark.parametrize("method", [seqrej.analyze, seqrej.localize])
def test_bad_arguments(data, method, options, message):
    with pytest.raises(ValueError, match=message):
        method(data[0], data[1] > 0 if "family" in options else data[1], **options)


def test_analyze_sends_two_classes_with_a_kinship_to_localize(data):
    X, y, options = data[0], data[1] > 0, {"family": "binomial", "kinship": np.eye(60)}
    with pytest.raises(ValueError, match="Use localize"):
        seqrej.analyze(X, y, **options)
    assert seqrej.localize(X, y, random_state=0, **options).probability(["a", "f"]) > 0.95


@pytest.mark.parametrize("call", [seqrej.analyze, seqrej.localize])
def test_neighbours_do_not_stand_in_for_one_filled_column(call):
    false = 0
    for run in range(10):
        rng = np.random.default_rng(run)
        X = 0.84 * rng.normal(size=(200, 1)) + 0.55 * rng.normal(size=(200, 20))
        y = 2 * X[:, 0] + rng.normal(size=200)
        X[rng.random(200) < 0.25, 0] = np.nan
        false += any(0 not in each for each in call(X, y, missing="mean", random_state=0).detections().variables)
    assert false <= 3  # at 5%, more has a chance of 0.001


def test_months_as_text_give_shuffled_rows_their_order():
    X, y, _, _ = with_fault("serial", 0)
    months = pd.period_range("1990-01", periods=len(y), freq="M")
    X, y = pd.DataFrame(X, months.astype(str)), pd.Series(y, months.astype(str))
    in_order, shuffled = (seqrej.localize(each, y, random_state=0) for each in (X, X.sample(frac=1, random_state=0)))
    assert in_order.options["serial"] and shuffled.options["serial"]
