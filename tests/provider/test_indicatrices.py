"""indicatrices."""

import numpy as np
import pytest
from harness import GRID


def shapes_of(work, **keys):
    return work.run("indicatrices", ("INDICATRICES",), **keys)


def test_flat_ground_gives_the_ellipse_about_its_focus(work):
    run = shapes_of(work, RATE_A=8, RATE_H=0, ECCENTRICITY=0.6, HEADING=30, SPACING=500, SHAPE_MINUTES=10)
    assert len(run["INDICATRICES"]) == 16
    assert run["NOT_CONVEX_COUNT"] == 0
    for shape in run["INDICATRICES"]:
        assert (shape["convex"], shape["heading"], shape["head_rate"]) == pytest.approx((1, 30, 12.8))
        assert shape["geometry"].GetArea() == pytest.approx(np.pi * 80 * 64, rel=0.005)
        middle = (shape["x"] + 48 * np.sin(np.pi / 6), shape["y"] + 48 * np.cos(np.pi / 6))
        assert shape["geometry"].Centroid().GetPoint_2D() == pytest.approx(middle, abs=0.3)


def test_steep_ground_is_marked_and_shapes_do_not_overlap(work):
    """Calm shapes with h = 2a are convex up to a slope of 48.6°."""
    run = shapes_of(work, DEM=work.raster(np.maximum(0, 2 * GRID.x)), RATE_A=1, RATE_H=2, SPACING=200)
    shapes = run["INDICATRICES"]
    assert all(shape["convex"] == (shape["x"] < 0) for shape in shapes)
    assert run["NOT_CONVEX_COUNT"] == 50
    boxes = np.array([shape["geometry"].GetEnvelope() for shape in shapes])
    assert 150 < (boxes[:, 1::2] - boxes[:, ::2]).max() < 200


def test_fuel_and_wind_give_the_head_of_fire_behaviour_and_skip_water(work):
    keys = {
        "FUEL": work.raster(np.where(GRID.y > 0, 98, 102), dtype=np.int16),
        "WIND_SPEED": 20,
        "WIND_NORTH": 1,
    }
    shapes = shapes_of(work, SPACING=500, **keys)["INDICATRICES"]
    head = work.run("firebehaviour", ("SPREAD_RATE",), **keys)["SPREAD_RATE"].at(0, -500)
    assert [(shape["head_rate"], shape["heading"]) for shape in shapes] == [
        pytest.approx((head, 90), rel=1e-3)
    ] * 8


def test_the_time_and_the_extent_choose_what_is_drawn(work):
    run = shapes_of(
        work, RATE_A_RASTER=work.raster(2, 6), RATE_H=0, MINUTES=30, EXTENT="0,400,0,400", SPACING=200
    )
    assert [shape["head_rate"] for shape in run["INDICATRICES"]] == pytest.approx([4] * 4)
    assert all(0 < shape["x"] < 400 and 0 < shape["y"] < 400 for shape in run["INDICATRICES"])


@pytest.mark.parametrize(
    ("keys", "named"),
    [
        ({"RATE_A": 3, "WIND_SPEED": 10}, "SOURCE"),
        ({"SPACING": 0}, "SPACING"),
        ({"SPACING": 2, "CELL_SIZE": 2}, "SPACING"),
        ({"EXTENT": "5000,6000,0,100"}, "EXTENT"),
    ],
)
def test_refusals_name_the_input(work, keys, named):
    assert named in work.refusal("indicatrices", ("INDICATRICES",), **keys)
