"""A small grass fire for the tests of ensembles."""

import numpy as np
from harness import GRID

FIRE = {"FUEL_MODEL": "GR2", "WIND_SPEED": 18, "WIND_DIRECTION": 270, "DURATION": 60}
MAPS = (
    "PROBABILITY",
    "ARRIVAL_EARLIEST",
    "ARRIVAL_P10",
    "ARRIVAL_P50",
    "ARRIVAL_P90",
    "FLAME_OVER_120CM",
    "FLAME_OVER_240CM",
    "FLAME_OVER_340CM",
    "MEAN_FLAME_LENGTH",
    "CROSSOVER_PROBABILITY",
    "POCKET_PROBABILITY",
)


def ensemble(work, outputs=("PROBABILITY",), **keys):
    return work.run("burnprobability", outputs, **{**FIRE, **keys})


def chances(run):
    """The burn probability in every cell of GRID."""
    return np.nan_to_num(run["PROBABILITY"].at(GRID.x, GRID.y))
