"""What the tests of wind and weather share: a small grass fire, and ways to measure it."""

import numpy as np
from harness import Grid

WIND_GRID = Grid.square(reach=2000, cell=500)
HEADER = "time,wind_speed,wind_direction\n"
GRASS = {"FUEL_MODEL": "GR2", "DURATION": 60}


def fire(work, **keys):
    run = work.run("spread", **{**GRASS, **keys})
    assert run.ok, run.error
    return run


def refusal(work, **keys):
    return work.refusal("spread", **{**GRASS, **keys})


def off_heading(run, azimuth, origin=(0, 0)):
    """Degrees between an azimuth and that of the burned area's middle."""
    times = run["ARRIVAL_TIME"]
    found = np.degrees(
        np.arctan2(times.x[times.known].mean() - origin[0], times.y[times.known].mean() - origin[1])
    )
    return abs((found - azimuth + 180) % 360 - 180)


def assert_same_fire(run, reference, tolerance=0.002):
    """Compares arrival times away from the ignition and the last front."""
    times = reference["ARRIVAL_TIME"]
    inner = (times.values > 0.2 * np.nanmax(times.values)) & (times.values < 0.9 * np.nanmax(times.values))
    assert inner.sum() > 10
    found = run["ARRIVAL_TIME"].at(times.x[inner], times.y[inner])
    assert np.abs(found / times.values[inner] - 1).mean() < tolerance
