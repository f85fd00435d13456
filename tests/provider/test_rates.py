"""The coefficients of spreadfromrates as numbers and as rasters, and how rasters meet the working grid."""

import numpy as np
import pytest
from circle import RATE, assert_circle, assert_times, burn, refusal
from harness import GRID, PLANE, Grid, reproject
from qgis.core import QgsProperty

COARSE = Grid.square(2000, 400)


@pytest.mark.parametrize("heading", [0, 65, 180, -90])
def test_the_ellipse_heads_toward_its_azimuth(work, heading):
    east, north = np.sin(np.radians(heading)), np.cos(np.radians(heading))
    run = burn(work, ECCENTRICITY=0.6, HEADING=heading)
    assert_times(run, lambda x, y: (np.hypot(x, y) - 0.6 * (x * east + y * north)) / (RATE * 0.64))


def test_the_slope_term_is_h_unless_given(work):
    dem, sine, secant = work.raster(0.3 * GRID.x), 0.3 / np.sqrt(1.09), np.sqrt(1.09)
    for h_slope, expected in ((None, 4), (0, 0), (2, 2)):
        times = burn(
            work, DEM=dem, IGNITION=work.vector("POINT (10 10)"), RATE_A=6, RATE_H=4, RATE_SLOPE=h_slope
        )
        assert times["ARRIVAL_TIME"].at(410, 10) == pytest.approx(
            400 * secant / (10 + expected * sine), rel=1e-3
        )


@pytest.mark.parametrize(
    "grid",
    [
        GRID,
        COARSE,
        Grid.square(1200, 7, (3, 5)),
        Grid.square(1000, 1.6),
        Grid.square(0.03, 0.002, (-4, 40), "EPSG:4326"),
        Grid.square(0.03, 0.002, (356, 40), "EPSG:4326"),
        Grid.square(2000, 100, (414640, 4428236), "EPSG:32630"),
    ],
    ids=["same", "coarse", "fine", "very fine", "degrees", "degrees from 0 to 360", "utm"],
)
def test_rasters_line_up_by_map_position(work, grid):
    """At the speed v (1 + k y), the time from the origin is acosh(1 + k² r² / (2 (1 + k y))) / (k v)."""
    k = 4e-4
    north = grid.y if grid.crs == PLANE else reproject(grid.x, grid.y, grid.crs, PLANE)[1]
    run = burn(work, RATE_A=1, RATE_A_RASTER=work.raster(RATE * (1 + k * north), grid=grid))
    assert_times(run, lambda x, y: np.arccosh(1 + k * k * (x * x + y * y) / (2 * (1 + k * y))) / (k * RATE))


def test_headings_are_blended_as_directions(work):
    headings = work.raster(np.where(COARSE.x < 0, 350, 10), grid=COARSE)
    times = burn(work, ECCENTRICITY=0.6, HEADING_RASTER=headings, DURATION=50)["ARRIVAL_TIME"]
    assert times.at(10, 710) == pytest.approx(710 / 16, rel=0.01)


def test_bands_are_times_and_the_last_is_held(work):
    """The speed rises from 5 to 15 m/min in 40 minutes, by when the fire has run 400 m."""
    run = burn(work, RATE_A_RASTER=work.raster(5, 15, grid=COARSE), RATE_STEP=40)

    def exact(x, y):
        r = np.hypot(x, y)
        return np.where(r < 400, 4 * (np.sqrt(25 + r / 2) - 5), 40 + (r - 400) / 15)

    assert_times(run, exact, minutes=0.3)
    assert "run out at minute 40" in run.warnings
    assert not burn(work, RATE_A_RASTER=work.raster(5, 15, grid=COARSE)).warnings


def test_cellwise_rasters_are_not_blended(work):
    rates = work.raster(np.where(COARSE.x > 400, 5, RATE), grid=COARSE)
    run = burn(work, IGNITION=work.vector("POINT (10 10)"), RATE_A_RASTER=rates, CELLWISE=True, DURATION=80)
    assert run["ARRIVAL_TIME"].at(550, 10) == pytest.approx(39 + 30, rel=0.005)


def test_a_raster_must_cover_the_fire(work):
    assert "No part of the raster" in refusal(
        work, RATE_A_RASTER=work.raster(5, grid=Grid.square(centre=(9000, 0)))
    )
    assert "(RATE_A_RASTER) has no value" in refusal(
        work, RATE_A_RASTER=work.raster(RATE, grid=Grid.square(300))
    )
    assert_circle(burn(work, RATE_A_RASTER=work.raster(RATE, grid=Grid.square(760))))


def test_a_number_may_be_an_expression(work):
    assert_circle(burn(work, DURATION=QgsProperty.fromExpression("2 * 30")))


@pytest.mark.parametrize(
    ("key", "value", "demand"),
    [
        ("DURATION", 0, "more than 0"),
        ("DURATION", -5, "at least 0"),
        ("DURATION", 1e9, "at most"),
        ("DURATION", "1,5", "a number"),
        ("DURATION", "nan", "a number"),
        ("ECCENTRICITY", 1, "at least 0 and less than 1"),
        ("RATE_A", -1, "at least 0"),
        ("RATE_STEP", 0, "more than 0"),
        ("THREADS", 1.5, "a whole number"),
        ("DATE_ORDER", 7, "one of 0"),
    ],
)
def test_a_bad_number_is_named_with_its_remedy(work, key, value, demand):
    message = refusal(work, **{key: value})
    assert f"[{key}] is '" in message
    assert f"It must be {demand}" in message


def test_a_bad_raster_value_is_named(work):
    assert "1.2 in the raster 'raster' (ECCENTRICITY_RASTER)" in refusal(
        work, ECCENTRICITY_RASTER=work.raster(1.2)
    )
    assert "-9999 in" in refusal(work, RATE_H_RASTER=work.raster(np.where(GRID.x > 300, -9999, 1)))
