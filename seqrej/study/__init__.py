"""Simulation studies: what error and power to expect, on the paper's designs or on your own X."""

from .designs import DESIGNS, Scenario, paper_scenarios, planted
from .genomes import simulated_expression, simulated_genome
from .runner import score, run
from .genomes import SummaryScenario, human_region

__all__ = [
    "DESIGNS", "Scenario", "paper_scenarios", "planted", "run", "score",
    "SummaryScenario", "human_region", "simulated_expression", "simulated_genome",
]
