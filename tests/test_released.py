"""A program written against any release keeps working, and gets the same answers."""

import importlib
import json
import re
import subprocess
import sys
from pathlib import Path

import pytest

from tests import released

DATA = Path(__file__).parent / "data"
RELEASES = [json.loads((DATA / f"{name}.json").read_text()) for name in ("released", "released2", "released3")]
ANSWERS = RELEASES[0]["answers"] | RELEASES[1]["answers"]


@pytest.mark.parametrize(("release", "place"), [(k, place) for k in range(3) for place in RELEASES[k]["interface"]])
def test_names_and_arguments_stay(release, place):
    module, name = place.split(":")
    thing = getattr(importlib.import_module(module), name)
    assert name in importlib.import_module(module).__all__
    for member, before in RELEASES[release]["interface"][place].items():
        now = released.parameters(getattr(thing, member) if member else thing)
        if before is not None:
            positional = [parameter for parameter in before if "POSITIONAL" in parameter[1]]
            assert now[: len(positional)] == positional and all(parameter in now for parameter in before)


@pytest.mark.parametrize("command", ["", *RELEASES[2]["flags"]])
def test_flags_stay(command):
    words = [sys.executable, "-m", "seqrej", *command.split(), "--help"]
    usage = subprocess.run(words, capture_output=True, text=True).stdout
    before = RELEASES[2]["flags"][command] if command else RELEASES[0]["flags"] + RELEASES[1]["flags"]
    assert set(before) <= set(re.findall(r"--?[a-z][\w-]*", usage))


@pytest.mark.parametrize("case", ANSWERS)
def test_seeded_answers_stay(case):
    now, before = released.answer(*(released.cases() | released.remedied_cases())[case]), ANSWERS[case]
    assert now == before | {"numbers": pytest.approx(before["numbers"], rel=1e-6, abs=0)}


@pytest.mark.parametrize("case", json.loads((DATA / "pinned.json").read_text()).items(), ids=lambda case: case[0])
def test_a_change_that_leaves_the_model_alone_leaves_its_draws_alone(case):
    assert released.posterior_answer(released.posterior_cases()[case[0]]) == case[1]
