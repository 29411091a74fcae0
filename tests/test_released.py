"""A program written against release 0.1.0 keeps working, and gets the same answers."""

import importlib
import json
import subprocess
import sys
from pathlib import Path

import pytest

from tests import released

PINNED = json.loads((Path(__file__).parent / "data" / "released.json").read_text())


@pytest.mark.parametrize("place", PINNED["interface"])
def test_names_and_arguments_stay(place):
    module, name = place.split(":")
    thing = getattr(importlib.import_module(module), name)
    assert name in importlib.import_module(module).__all__
    for member, before in PINNED["interface"][place].items():
        now = released.parameters(getattr(thing, member) if member else thing)
        if before is not None:
            positional = [parameter for parameter in before if "POSITIONAL" in parameter[1]]
            assert now[: len(positional)] == positional and all(parameter in now for parameter in before)


def test_flags_stay():
    usage = subprocess.run([sys.executable, "-m", "seqrej", "--help"], capture_output=True, text=True).stdout
    assert set(PINNED["flags"]) <= set(usage.replace(",", " ").split())


@pytest.mark.parametrize("case", PINNED["answers"])
def test_seeded_answers_stay(case):
    now, before = released.answer(*released.cases()[case]), PINNED["answers"][case]
    assert now == before | {"numbers": pytest.approx(before["numbers"], rel=1e-6, abs=0)}
