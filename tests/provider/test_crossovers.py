"""Crossover points and lines, pockets, trajectories and places, against circles of 10 m/min."""

import numpy as np
import pytest
from harness import GRID, PLANE, Grid, reproject

CALM = {"RATE_A": 10, "RATE_H": 0}
TWO_FIRES = "MULTIPOINT (-300 0, 300 0)"


def vertices(geometry):
    """Each line of a geometry, as rows of x, y, Z and M."""
    if geometry.GetGeometryCount():
        return [line for part in geometry for line in vertices(part)]
    return [np.array([geometry.GetPointZM(i) for i in range(geometry.GetPointCount())])]


def three_fires(work):
    """500 m from the origin, so they touch at minute 43.3 and finish at minute 50."""
    corners = 500 * np.exp(1j * np.radians([10, 130, 250]))
    return work.vector(*(f"POINT ({z.real} {z.imag})" for z in corners))


def test_two_fires_close_along_one_line(work):
    run = work.run(
        "spreadfromrates",
        ("CROSSOVERS", "CROSSOVER_LINES", "POCKETS", "ARRIVAL_TIME"),
        DEM=work.raster(700),
        IGNITION=work.vector(TWO_FIRES),
        START="2030-07-01T12:00:00Z",
        DURATION=60,
        INTERVAL=20,
        **CALM,
    )
    [line] = run["CROSSOVER_LINES"]
    assert (line["line"], line["kind"], line["end_min"], line["flame_m"]) == (1, "contact", 60, None)
    assert line["start_min"] == pytest.approx(30, abs=0.1)
    assert line["max_angle"] == pytest.approx(180, abs=5)
    assert line["length_m"] == pytest.approx(2 * np.sqrt(600**2 - 300**2), abs=5)
    x, y, z, minutes = np.concatenate(vertices(line["geometry"])).T
    assert abs(x).max() < 1
    assert z == pytest.approx(700)
    assert minutes == pytest.approx(np.hypot(300, y) / 10, abs=0.1)
    inner = minutes < 59
    assert minutes[inner] == pytest.approx(run["ARRIVAL_TIME"].at(x[inner], y[inner]), abs=1.5)

    points = sorted(run["CROSSOVERS"], key=lambda point: point["minutes"])
    assert [point["kind"] for point in points] == ["contact", *["crossing"] * 4]
    assert [point["minutes"] for point in points[1:]] == [40, 40, 60, 60]
    assert {(point["line"], point["severity"]) for point in points} == {(1, line["severity"])}
    assert "13:00:00" in points[-1]["time"]
    assert run["POCKETS"] == []


def test_lines_and_trajectories_lie_on_the_ground(work):
    run = work.run(
        "spreadfromrates",
        ("CROSSOVER_LINES", "TRAJECTORIES"),
        DEM=work.raster(500 + 0.1 * GRID.x + 0.3 * GRID.y),
        IGNITION=work.vector(TWO_FIRES),
        DURATION=60,
        **CALM,
    )
    for key in ("CROSSOVER_LINES", "TRAJECTORIES"):
        x, y, z, _ = np.concatenate([line for f in run[key] for line in vertices(f["geometry"])]).T
        assert z == pytest.approx(500 + 0.1 * x + 0.3 * y, abs=0.01)


def test_a_dem_in_feet_of_another_crs_gives_the_same_line(work):
    feet = PLANE.replace("+units=m", "+units=ft")
    lines = [
        work.run(
            "spreadfromrates",
            ("CROSSOVER_LINES",),
            DEM=work.raster(0, grid=grid),
            IGNITION=work.vector(TWO_FIRES),
            DURATION=60,
            **CALM,
        )["CROSSOVER_LINES"][0]
        for grid in (GRID, Grid.square(3300, 66, crs=feet))
    ]
    assert lines[1]["severity"] == pytest.approx(lines[0]["severity"], abs=0.3)
    assert lines[1]["length_m"] == pytest.approx(lines[0]["length_m"], abs=5)
    x, y, _, _ = vertices(lines[1]["geometry"])[0].T
    assert abs(reproject(x, y, feet, PLANE)[1]).max() == pytest.approx(np.sqrt(600**2 - 300**2), abs=2)


def test_one_fire_has_empty_layers(work):
    keys = ("CROSSOVERS", "CROSSOVER_LINES", "POCKETS")
    run = work.run("spreadfromrates", keys, DURATION=60, **CALM)
    assert [run[key] for key in keys] == [[], [], []]


def test_the_limit_keeps_the_worst_and_says_so(work):
    ignition = work.vector("MULTIPOINT (-600 0, -100 0, 700 0)")
    everything, worst = (
        work.run(
            "spreadfromrates", ("CROSSOVER_LINES",), IGNITION=ignition, DURATION=42, CROSSOVER_LIMIT=n, **CALM
        )
        for n in (0, 1)
    )
    severities = [line["severity"] for line in everything["CROSSOVER_LINES"]]
    assert len(severities) == 2 and severities[0] > severities[1]
    assert [line["severity"] for line in worst["CROSSOVER_LINES"]] == severities[:1]
    assert "CROSSOVER_LIMIT" in worst.info and "CROSSOVER_LIMIT" not in everything.info


def test_heavier_fuel_gives_longer_flames_and_a_more_severe_line(work):
    keys = {"IGNITION": work.vector("MULTIPOINT (-100 0, 100 0)"), "DURATION": 300}
    light, heavy = (work.run("spread", ("CROSSOVER_LINES",), FUEL_MODEL=code, **keys) for code in (102, 107))
    [light], [heavy] = light["CROSSOVER_LINES"], heavy["CROSSOVER_LINES"]
    assert heavy["flame_m"] > 2 * light["flame_m"] > 0
    assert heavy["severity"] > light["severity"]


@pytest.mark.parametrize(("duration", "gone"), [(60, 50), (46, None)])
def test_three_fires_make_a_trap(work, duration, gone):
    keys = ("POCKETS", "CROSSOVERS", "CROSSOVER_LINES")
    run = work.run("spreadfromrates", keys, IGNITION=three_fires(work), DURATION=duration, **CALM)
    [trap] = run["POCKETS"]
    assert (trap["kind"], trap["no_fuel_ha"]) == ("trap", 0)
    assert 42.2 <= trap["closed_min"] <= 43.4
    assert trap["gone_min"] == (gone and pytest.approx(gone, abs=0.2))
    assert trap["geometry"].IsValid()
    assert trap["hectares"] == pytest.approx(trap["geometry"].GetArea() / 1e4, abs=0.001)
    assert run["CROSSOVER_LINES"][trap["line"] - 1]["trap_ha"] == pytest.approx(trap["hectares"], rel=0.1)
    burnouts = [point["geometry"].GetPoint_2D() for point in run["CROSSOVERS"] if point["kind"] == "burnout"]
    assert burnouts == ([pytest.approx((0, 0), abs=3)] if gone else [])


@pytest.mark.parametrize(("fuel", "kind"), [(98, "island"), (183, "trap")])
def test_a_lake_is_an_island_and_a_slow_wood_a_trap(work, fuel, kind):
    disc = np.hypot(GRID.x, GRID.y) < 150
    run = work.run(
        "spread",
        ("POCKETS",),
        FUEL=work.raster(np.where(disc, fuel, 102), dtype=np.int16),
        IGNITION=work.vector("POINT (-500 0)"),
        WIND_SPEED=10,
        DURATION=3000,
    )
    [pocket] = run["POCKETS"]
    assert pocket["kind"] == kind
    if kind == "island":
        assert (pocket["gone_min"], pocket["severity"]) == (None, 0)
        assert pocket["no_fuel_ha"] == pytest.approx(disc.sum() * 0.04, rel=0.02)
    else:
        assert pocket["gone_min"] > pocket["closed_min"]
        assert pocket["severity"] > 0 == pocket["no_fuel_ha"]


def test_trajectories_end_on_the_front_or_at_a_cut_point(work):
    keys = {"IGNITION": work.vector(TWO_FIRES), "DURATION": 60, **CALM}
    wide, close = (
        work.run("spreadfromrates", ("TRAJECTORIES",), TRAJECTORY_SPACING=spacing, **keys)["TRAJECTORIES"]
        for spacing in (200, 100)
    )
    assert len(close) == pytest.approx(2 * len(wide), rel=0.2)
    assert {path["cut"] for path in close} == {0, 1}
    for path in close:
        x, y, _, minutes = vertices(path["geometry"])[0].T
        assert (abs(x[0]), y[0], minutes[0]) == pytest.approx((300, 0, 0), abs=0.01)
        assert minutes == pytest.approx(np.hypot(x - x[0], y) / 10, abs=0.3)
        assert path["end_min"] == pytest.approx(minutes[-1], abs=0.01)
        assert abs(x[-1]) < 1 if path["cut"] else minutes[-1] == 60


def test_places_get_their_time_direction_and_path(work):
    places = work.vector(
        "POINT (300 400)",
        "LINESTRING (-200 -900, -200 900)",
        "POINT (640 0)",
        "POINT (0 900)",
        "POINT (9000 0)",
        label=["house", "road", "depot", "lookout", "town"],
        minutes=[1, 2, 3, 4, 5],
    )
    run = work.run(
        "spreadfromrates",
        ("PLACE_ARRIVALS", "PLACE_PATHS"),
        RATE_A_RASTER=work.raster(np.where(GRID.x > 600, 0, 10)),
        RATE_H=0,
        PLACES=places,
        DURATION=70,
    )
    found = {place["label"]: place for place in run["PLACE_ARRIVALS"]}
    assert [(place["status"], place["in_minutes"]) for place in found.values()] == [
        ("reached", 1),
        ("reached", 2),
        ("near", 3),
        ("not reached", 4),
        ("off the map", 5),
    ]
    house = found["house"]
    assert (house["minutes"], house["from_deg"], house["rate"]) == pytest.approx((50, 216.9, 10), abs=0.2)
    assert (found["road"]["minutes"], found["depot"]["minutes"]) == pytest.approx((20, 59), abs=0.2)
    assert found["lookout"]["minutes"] is None
    assert "off the DEM" in run.warnings
    paths = {path["label"]: vertices(path["geometry"])[0] for path in run["PLACE_PATHS"]}
    assert list(paths) == ["house", "road", "depot"]
    assert paths["house"][[0, -1], :2] == pytest.approx(np.array([[0, 0], [300, 400]]), abs=0.01)


def test_a_place_is_as_intense_as_the_raster_says(work):
    run = work.run(
        "spread",
        ("PLACE_ARRIVALS", "INTENSITY"),
        FUEL_MODEL=102,
        WIND_SPEED=15,
        PLACES=work.vector("POINT (410 10)", "POINT (110 110)"),
        DURATION=120,
    )
    head, flank = (place["intensity"] for place in run["PLACE_ARRIVALS"])
    assert [head, flank] == pytest.approx(run["INTENSITY"].at([410, 110], [10, 110]), rel=0.02)
    assert head > 1.5 * flank


def test_places_without_their_outputs_are_warned_of(work):
    assert (
        "PLACE_ARRIVALS"
        in work.run("spreadfromrates", PLACES=work.vector("POINT (1 1)"), DURATION=9).warnings
    )
    assert "PLACES" in work.run("spreadfromrates", ("PLACE_PATHS",), DURATION=9).warnings


@pytest.mark.parametrize(
    ("key", "value"), [("CROSSOVER_ANGLE", 181), ("CROSSOVER_LIMIT", -1), ("TRAJECTORY_SPACING", -5)]
)
def test_values_out_of_range_are_refused(work, key, value):
    assert key in work.refusal("spreadfromrates", ("CROSSOVERS", "TRAJECTORIES"), **{key: value})
