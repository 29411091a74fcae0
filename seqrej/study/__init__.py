"""Simulation studies: what error and power to expect, on the paper's designs or on your own X."""

from .designs import DESIGNS, Scenario, paper_scenarios, planted
from .runner import run
from .scores import score

__all__ = ["DESIGNS", "Scenario", "paper_scenarios", "planted", "run", "score"]
