"""The fire that most tests of inputs burn: on flat ground it is a circle that grows at 10 m/min."""

import numpy as np
from harness import PLANE, reproject

RATE = 10
KEYS = {"RATE_A": RATE, "RATE_H": 0, "DURATION": 60}


def burn(work, outputs=("ARRIVAL_TIME",), **keys):
    return work.run("spreadfromrates", outputs, **{**KEYS, **keys})


def refusal(work, **keys):
    return work.refusal("spreadfromrates", **{**KEYS, **keys})


def in_plane(times):
    """The centres of the burned cells in PLANE, and their times."""
    x, y = times.x[times.known], times.y[times.known]
    if times.grid.crs:
        x, y = reproject(x, y, times.grid.crs, PLANE)
    return x, y, times.values[times.known]


def assert_times(run, exact=lambda x, y: np.hypot(x, y) / RATE, minutes=0.1):
    """A tenth of a minute is a metre: a twentieth of the usual cell."""
    x, y, found = in_plane(run["ARRIVAL_TIME"])
    assert found.size > 100
    np.testing.assert_allclose(found, exact(x, y), atol=minutes)


def assert_circle(run):
    assert_times(run)
    assert abs(run["BURNED_HECTARES"] / (np.pi * 36) - 1) < 0.01
