"""No sure signal goes unreported, and no warning leads the user astray."""

import numpy as np
import pandas as pd
import pytest

import seqrej

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def cautions(result):
    return " ".join(note for note in result.notes if note.startswith("Warning"))


@pytest.mark.parametrize("copies", [250, 5000])
def test_a_cause_among_near_copies_gets_a_set(copies):
    rng = np.random.default_rng(copies)
    X = rng.binomial(2, 0.3, (600, 1)) ^ (rng.random((600, copies)) < 0.002)
    X = np.hstack([X, rng.binomial(2, 0.3, (600, 50))]).astype(np.int8)
    (found,) = seqrej.localize(X, 0.7 * X[:, 0] + rng.normal(size=600), random_state=0).detections().variables
    assert 0 in found and max(found) < copies


def test_a_sure_pair_is_reported_or_named():
    sure = 0
    for seed in range(25):
        rng = np.random.default_rng(seed)
        X = rng.normal(size=(300, 30))
        X[:, 1] = 0.65 * X[:, 0] + 0.76 * X[:, 1]
        result = seqrej.localize(X, 0.19 * (X[:, 0] + X[:, 1]) + rng.normal(size=300), random_state=seed)
        if result.probability([0, 1]) > 0.99:
            sure += 1
            assert any({0, 1} & set(members) for members in result.detections().variables)
    assert sure >= 10


def test_many_causes_are_no_relatives_and_survive_an_estimated_kinship():
    rng = np.random.default_rng(5)
    X = rng.binomial(2, 0.3, (1000, 400))
    y = X[:, :35] @ rng.choice([-0.33, 0.33], 35) + rng.normal(size=1000)
    for kinship in (None, "estimate"):
        result = seqrej.localize(X, y, kinship=kinship, random_state=0)
        assert len(result.detections()) >= 28 and "relatives" not in cautions(result)


def test_carriers_of_a_long_haplotype_are_sound_samples():
    rng = np.random.default_rng(5)
    X = rng.binomial(2, 0.3, (500, 160))
    carrier = np.arange(500) < 9
    X[:, :80] = carrier[:, None] ^ (rng.random((500, 80)) < 0.002)
    result = seqrej.localize(X, 3 * carrier + rng.normal(size=500), random_state=0)
    assert len(result.detections()) == 1 and "failed samples" not in cautions(result)


def test_ranks_hold_the_error_where_y_is_mostly_zero():
    false = 0
    for seed in range(100, 120):
        rng = np.random.default_rng(seed)
        X = rng.lognormal(size=(150, 80)) * (rng.random((150, 80)) < 0.05)
        result = seqrej.localize(X, rng.lognormal(size=150) * (rng.random(150) < 0.1), transform="rank", random_state=0)
        false += len(result.detections()) > 0
        assert "transform=" not in cautions(result)
    assert false <= 4  # at 5%, more has a chance of 0.003


@pytest.mark.parametrize("are_genotypes", [True, False])
@pytest.mark.parametrize("family", ["gaussian", "binomial"])
def test_litters_are_noticed_and_the_advice_works(family, are_genotypes):
    noticed = false = 0
    for seed in range(5):
        rng = np.random.default_rng(seed)
        litter = np.arange(240) // 20
        X = 0.6 * rng.normal(size=(12, 150))[litter] + 0.8 * rng.normal(size=(240, 150))
        y = rng.normal(size=12)[litter] + 0.7 * rng.normal(size=240)
        y = y if family == "gaussian" else y > np.median(y)
        X = np.digitize(X, [-0.5, 0.7]) if are_genotypes else X
        try:
            noticed += bool(seqrej.localize(X, y, family=family, random_state=0).options["remedies"])
        except ValueError as error:
            noticed += "covariate" in str(error) and '"estimate"' not in str(error)  # 150 markers are no genome
        mended = seqrej.localize(X, y, family=family, random_state=0, covariates=pd.Categorical(litter))
        false += len(mended.detections()) > 0
    assert noticed >= 4 and false <= 1
