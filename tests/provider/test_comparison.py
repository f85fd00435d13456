"""Scores of a simulated fire against an observed one."""

import numpy as np
import pytest
from harness import PLANE, Watcher, reproject
from osgeo import ogr

TABLES = ("SCORES", "DIFFERENCES")


def box(west, east, south=0, north=1000, crs=PLANE):
    x, y = reproject([west, east, east, west, west], [south, south, north, north, south], PLANE, crs)
    return "POLYGON (({}))".format(", ".join(f"{a} {b}" for a, b in zip(x, y)))


def disc(radius):
    return ogr.CreateGeometryFromWkt("POINT (0 0)").Buffer(radius, 90).ExportToWkt()


def compare(work, simulated, observed, **keys):
    return work.run("compareperimeters", TABLES, SIMULATED=simulated, OBSERVED=observed, **keys)


@pytest.mark.parametrize("crs", [PLANE, "EPSG:4326", "EPSG:3857"])
def test_scores_are_true_in_any_crs(work, crs):
    run = compare(work, work.vector(box(0, 1000)), work.vector(box(600, 2600, crs=crs), crs=crs))
    expected = {"SORENSEN": 80 / 300, "JACCARD": 40 / 260, "OVER_PREDICTION": 0.6, "UNDER_PREDICTION": 0.8}
    expected |= {
        "SIMULATED_HECTARES": 100,
        "OBSERVED_HECTARES": 200,
        "OVER_HECTARES": 60,
        "UNDER_HECTARES": 160,
    }
    assert {key: run[key] for key in expected} == pytest.approx(expected, rel=1e-3)
    assert run["MAX_DISTANCE"] == pytest.approx(1600, abs=1)
    parts = {part["kind"]: part for part in run["DIFFERENCES"]}
    assert {kind: round(part["area_ha"]) for kind, part in parts.items()} == {
        "both": 40,
        "over": 60,
        "under": 160,
    }
    missed = ogr.CreateGeometryFromWkt(box(1000, 2600, crs=crs))
    assert parts["under"]["geometry"].SymDifference(missed).Area() < 1e-3 * missed.Area()
    assert not run.warnings


def test_front_distance_ignores_islands(work):
    ring = ogr.CreateGeometryFromWkt(disc(500)).Difference(ogr.CreateGeometryFromWkt(disc(100))).ExportToWkt()
    run = compare(work, work.vector(ring), work.vector(disc(800)))
    assert [run[key] for key in ("MEAN_DISTANCE", "P90_DISTANCE", "MAX_DISTANCE")] == pytest.approx(
        [300] * 3, abs=0.2
    )
    assert run["JACCARD"] == pytest.approx(24 / 64, abs=1e-4)
    assert compare(work, work.vector(ring), work.vector(disc(800)), FILL_HOLES=True)[
        "JACCARD"
    ] == pytest.approx(25 / 64, abs=1e-4)


def test_what_had_burned_earns_no_credit(work):
    start = work.vector(box(0, 1000))
    run = compare(work, work.vector(box(0, 1100)), work.vector(box(0, 1400)), INITIAL=start)
    assert (run["JACCARD"], run["OBSERVED_HECTARES"]) == pytest.approx((0.25, 40), rel=1e-3)
    still = compare(work, start, start, INITIAL=start)
    assert not still["SORENSEN"] and "no score" in still.warnings


def test_increments_add_up_and_meet_the_nearest_time(work):
    simulated = work.vector(box(0, 100), box(0, 200), box(0, 300), minutes=[60, 120, 180])
    observed = work.vector(box(100, 400), box(0, 100), box(400, 900), seen=[170, 60, 400])
    run = compare(work, simulated, observed, OBSERVED_TIME="seen")
    rows = [(row["minutes"], row["sim_min"], round(row["jaccard"], 3)) for row in run["SCORES"]]
    assert rows == [(60, 60, 1), (170, 180, 0.75)]
    assert run["JACCARD"] == pytest.approx(0.75, abs=1e-4)
    assert "no score: minute 400" in run.warnings and "minute 170 with minute 180" in run.warnings
    assert [(part["minutes"], part["kind"]) for part in run["DIFFERENCES"]][-2:] == [
        (170, "both"),
        (170, "under"),
    ]


def test_a_run_is_matched_by_date_across_zones(work):
    fire = work.run(
        "spread",
        ("PERIMETERS",),
        FUEL_MODEL="GR2",
        WIND_SPEED=10,
        DURATION=120,
        START="2026-07-14T13:00:00",
        TIME_ZONE="Europe/Madrid",
    )
    simulated, hour = fire.results["PERIMETERS"], fire["PERIMETERS"][1]["geometry"].ExportToWkt()
    local = work.vector(hour, seen=["14/07/2026 14:00"])
    assert "TIME_ZONE" in work.refusal(
        "compareperimeters", TABLES, SIMULATED=simulated, OBSERVED=local, OBSERVED_TIME="seen"
    )
    for observed, keys in (
        (work.vector(hour, seen=["2026-07-14T12:00Z"]), {}),
        (local, {"TIME_ZONE": "Europe/Madrid"}),
        (local, {"START": "2026-07-14T13:00:00"}),
    ):
        assert compare(work, simulated, observed, OBSERVED_TIME="seen", **keys)["SORENSEN"] == pytest.approx(
            1, abs=1e-4
        )


def test_untidy_polygons_are_mended(work):
    bow_tie = "POLYGON ((0 0, 1000 1000, 1000 0, 0 1000, 0 0))"
    overlapping = f"MULTIPOLYGON ({box(0, 800)[8:]}, {box(200, 1000)[8:]})"
    run = compare(work, work.vector(bow_tie), work.vector(overlapping, "POINT (0 0)", None))
    assert run["JACCARD"] == pytest.approx(0.5, abs=1e-4)
    assert "not polygons" in run.warnings
    assert all(part["geometry"].IsValid() for part in run["DIFFERENCES"])


def test_layers_without_a_crs_or_far_apart_give_a_warning(work):
    bare = work.vector(box(0, 1000), crs=None, name="bare.shp", driver="ESRI Shapefile")
    for observed, words in ((bare, "taken as metres"), (work.vector(box(0, 1000)), "no CRS")):
        run = compare(work, bare, observed)
        assert run["SIMULATED_HECTARES"] == pytest.approx(100, rel=1e-4) and words in run.warnings
    assert "do not overlap" in compare(work, work.vector(box(0, 10)), work.vector(box(5000, 5010))).warnings


def test_what_cannot_be_compared_is_refused(work):
    def refusal(simulated, observed, **keys):
        return work.refusal("compareperimeters", TABLES, SIMULATED=simulated, OBSERVED=observed, **keys)

    square, timed = work.vector(box(0, 100)), work.vector(box(0, 100), minutes=[60])
    assert "no polygon" in refusal(work.vector("LINESTRING (0 0, 5 5)"), square)
    assert "do not fit its CRS" in refusal(square, work.vector(box(500, 900, 500), crs="EPSG:4326"))
    assert "SIMULATED_TIME" in refusal(square, timed, OBSERVED_TIME="minutes")
    assert "minutes" in refusal(timed, timed, OBSERVED_TIME="when")
    for seen, words in ((None, "has no time"), (500, "TIME_TOLERANCE"), ("2026-07-14 14:00", "Give START")):
        assert words in refusal(timed, work.vector(box(0, 100), seen=[seen]), OBSERVED_TIME="seen")


def test_the_map_shows_the_last_time(work):
    simulated = work.vector(box(0, 100), box(0, 300), minutes=[60, 120])
    run = compare(
        work, simulated, work.vector(box(50, 150), box(150, 400), minutes=[60, 120]), OBSERVED_TIME="minutes"
    )
    assert run.legend("DIFFERENCES")[2] == "Burned, but not predicted"
    assert run.legend("SCORES") == ["Observed fire"]
    layer = run.layer("DIFFERENCES")
    drawn = [
        f["minutes"]
        for rule in layer.renderer().rootRule().children()
        for f in layer.getFeatures(rule.filterExpression())
    ]
    assert drawn == [120] * 3


def test_cancel_leaves_nothing(work):
    times = np.arange(1.0, 20)
    fire = work.vector(*(disc(100 * time) for time in times), minutes=times)
    watcher = Watcher(40)
    run = compare(work, fire, fire, OBSERVED_TIME="minutes", feedback=watcher)
    assert watcher.isCanceled() and not run.results and not run.error
    assert all(path.name == "layer.gpkg" for path in work.folder.glob("*/*"))
