"""Fits to fires whose adjustments are known."""

from pathlib import Path

import numpy as np
import pytest
from harness import Grid, Watcher

FIELD = Grid.square(900, 30)
START = "POLYGON ((-500 -300, -400 -300, -400 -200, -500 -200, -500 -300))"
TRUTH = "WIND_FACTOR 1.3\nWIND_TURN -20\nGR2 0.7\nGS1 1.6\n"


@pytest.fixture
def scene(work):
    """Hills with stripes of two fuels."""
    return {
        "DEM": work.raster(30 * np.sin(FIELD.x / 250) * np.cos(FIELD.y / 300), grid=FIELD),
        "FUEL": work.raster(np.where((FIELD.x + 0.3 * FIELD.y) // 240 % 2, 102, 121), grid=FIELD),
        "IGNITION": work.vector(START),
        "WIND_SPEED": 12,
        "WIND_DIRECTION": 260,
        "DURATION": 150,
        "THREADS": 1,
    }


def burn(work, scene, adjustments, **keys):
    return work.run(
        "spread", ("PERIMETERS",), **{**scene, "INTERVAL": 75, **keys}, RATE_ADJUSTMENTS=adjustments
    ).results["PERIMETERS"]


def calibrate(work, scene, observed, **keys):
    return work.run(
        "calibrate", ("PERIMETERS",), **{**scene, **keys}, OBSERVED=observed, ADJUSTMENTS=work.path("fit.adj")
    )


def numbers_in(run):
    lines = Path(run.results["ADJUSTMENTS"]).read_text().splitlines()
    return {line.split()[0]: float(line.split()[1]) for line in lines if not line.startswith("#")}


def test_known_adjustments_are_recovered_and_spread_reads_them(work, scene):
    observed = burn(work, scene, work.text(TRUTH, "truth.adj"))
    run = calibrate(work, scene, observed, OBSERVED_TIME="minutes")
    assert run["SORENSEN_BEFORE"] < 0.8 and run["SORENSEN_AFTER"] > 0.98
    found = numbers_in(run)
    assert [found[key] for key in ("WIND_FACTOR", "102", "121")] == pytest.approx([1.3, 0.7, 1.6], rel=0.03)
    assert found["WIND_TURN"] == run["WIND_TURN"] == pytest.approx(-20, abs=0.5)
    assert 0.7 < found["0"] == run["RATE_FACTOR"] < 1.6
    assert not run.warnings

    again = burn(work, scene, run.results["ADJUSTMENTS"])
    assert work.run("compareperimeters", (), SIMULATED=again, OBSERVED=observed)["SORENSEN"] > 0.99
    assert (
        work.run("compareperimeters", (), SIMULATED=again, OBSERVED=run.results["PERIMETERS"])["SORENSEN"]
        > 0.999
    )
    assert run.legend("PERIMETERS") == ["1 h 15", "2 h 30"]


@pytest.mark.parametrize("truth", [(1.6, 10, 0.4, 0.9), (0.8, -35, 2, 3), (0.7, 30, 1.5, 1)])
def test_wind_is_told_from_rate_by_one_perimeter(work, scene, truth):
    adjustments = work.text("WIND_FACTOR {}\nWIND_TURN {}\n102 {}\n121 {}\n".format(*truth), "truth.adj")
    found = numbers_in(calibrate(work, scene, burn(work, scene, adjustments)))
    assert [found[key] for key in ("WIND_FACTOR", "WIND_TURN", "102", "121")] == pytest.approx(
        truth, rel=0.05
    )


def test_a_fit_builds_on_the_file_that_it_is_given(work, scene):
    observed = burn(work, scene, work.text(TRUTH, "truth.adj"))
    half = work.text("WIND_FACTOR 1.3\nWIND_TURN -20\nGR2 0.35\nGS1 0.8\n", "half.adj")
    run = calibrate(
        work, scene, observed, RATE_ADJUSTMENTS=half, WIND_SPEED_LIMIT=1, WIND_TURN_LIMIT=0, FITTED_FUELS=0
    )
    assert run["RATE_FACTOR"] == pytest.approx(2, rel=0.01)
    expected = {"WIND_FACTOR": 1.3, "WIND_TURN": -20, "102": 0.7, "121": 1.6, "0": 2}
    assert numbers_in(run) == pytest.approx(expected, rel=0.01)


def test_calm_air_leaves_the_wind_alone(work):
    scene = {
        "DEM": work.raster(0, grid=FIELD),
        "FUEL_SYSTEM": 1,
        "FUEL_MODEL": "M-1 (35 PC)",
        "FFMC": 90,
        "BUI": 60,
        "DURATION": 150,
    }
    run = calibrate(work, scene, burn(work, scene, work.text("0 1.5\n", "all.adj")))
    assert numbers_in(run) == {"WIND_FACTOR": 1, "WIND_TURN": 0, "0": pytest.approx(1.5, rel=0.01)}


def test_a_fit_that_cannot_be_trusted_says_so(work, scene):
    held = work.vector("POLYGON ((-560 -300, -400 -300, -400 -200, -560 -200, -560 -300))")
    warnings = calibrate(work, scene, held, RATE_LIMIT=2, MAX_RUNS=20).warnings
    assert all(words in warnings for words in ("RATE_LIMIT", "MAX_RUNS", "do not explain", "too slow"))


def test_what_cannot_be_fitted_is_refused(work, scene):
    def refusal(observed, **keys):
        return work.refusal("calibrate", ("PERIMETERS",), **scene, OBSERVED=observed, **keys)

    assert "nothing to fit" in refusal(scene["IGNITION"])
    assert "lies on the DEM" in refusal(work.vector("POLYGON ((5000 0, 6000 0, 6000 900, 5000 0))"))
    assert "DURATION" in refusal(work.vector(START, seen=[500]), OBSERVED_TIME="seen")
    assert "Give START" in refusal(work.vector(START, seen=["2026-07-14 14:00"]), OBSERVED_TIME="seen")
    assert "No fire that was tried" in refusal(
        work.vector("POLYGON ((-890 800, -800 800, -800 890, -890 800))"), MAX_RUNS=10
    )


def test_the_file_says_what_made_it_and_cancel_leaves_none(work, scene):
    observed = burn(work, scene, None)
    run = calibrate(work, scene, observed, MAX_RUNS=10)
    text = Path(run.results["ADJUSTMENTS"]).read_text()
    assert "# PYRODESIC_VERSION=" in text and '"WIND_DIRECTION":260' in text
    watcher = Watcher(8)
    run = calibrate(work, scene, observed, feedback=watcher)
    assert watcher.isCanceled() and not run.results and not run.error
    assert len([*work.folder.glob("*/fit.adj")]) == 1 and not [*work.folder.glob("*/.*")]
