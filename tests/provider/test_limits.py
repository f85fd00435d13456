"""Vast inputs, progress and Cancel."""

import threading

import numpy as np
import pytest
from circle import assert_circle, burn
from harness import PLANE, Grid, Log, Watcher, spatial_reference
from qgis.core import (
    QgsApplication,
    QgsFeatureRequest,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QEventLoop

OUTPUTS = ("ARRIVAL_TIME", "ISOCHRONES", "PERIMETERS", "CROSSOVERS")


def empty_dem(work, side, cell=20, centre=(0, 0), crs=PLANE):
    reach = side * cell / 2
    return work.text(
        f'<VRTDataset rasterXSize="{side}" rasterYSize="{side}">'
        f"<SRS>{spatial_reference(crs).ExportToWkt()}</SRS>"
        f"<GeoTransform>{centre[0] - reach}, {cell}, 0, {centre[1] + reach}, 0, {-cell}</GeoTransform>"
        '<VRTRasterBand dataType="Float32" band="1"/></VRTDataset>',
        "dem.vrt",
    )


def test_a_small_fire_on_a_vast_dem_just_runs(work):
    run = burn(work, OUTPUTS, DEM=empty_dem(work, 200_000))
    assert_circle(run)
    assert run["ARRIVAL_TIME"].values.size < 200**2
    assert_circle(burn(work, DEM=empty_dem(work, 200_000, 1 / 3600, (0, 35), "EPSG:4326")))


def test_progress_moves_in_each_phase(work):
    watcher = Watcher()
    assert burn(work, OUTPUTS, feedback=watcher, DEM=empty_dem(work, 1000), DURATION=600).ok
    assert watcher.steps == sorted(watcher.steps)
    reading, spreading, writing = np.histogram(watcher.steps, [0, 5, 70.01, 100])[0]
    assert min(reading, spreading, writing) >= 1


@pytest.mark.parametrize("percent", [1, 3, 5, 30, 70.01, 85], ids=lambda percent: f"at {percent}%")
def test_cancel_leaves_nothing_and_the_next_run_works(work, percent):
    watcher = Watcher(percent)
    run = burn(work, OUTPUTS, feedback=watcher, DEM=empty_dem(work, 3000), DURATION=600)
    assert watcher.isCanceled()
    assert not run.results
    assert not run.error
    assert all(path.name.startswith(("dem.", "ignition.")) for path in work.folder.glob("*/*"))
    assert_circle(burn(work))


def run_as_task(parameters):
    """As the dialog runs it: prepared on this thread, and processed on another."""
    log, context, loop, outcome = Log(), QgsProcessingContext(), QEventLoop(), []
    threads = set()
    log.pushInfo = lambda _text: threads.add(threading.get_ident())
    algorithm = QgsApplication.processingRegistry().algorithmById("pyrodesic:spreadfromrates")
    task = QgsProcessingAlgRunnerTask(algorithm, parameters, context, log)
    task.executed.connect(lambda ok, results: (outcome.extend([ok, results]), loop.quit()))
    QgsApplication.taskManager().addTask(task)
    loop.exec()
    assert threads
    assert threading.get_ident() not in threads
    return *outcome, "".join(log.errors)


def test_a_background_task_ends_whether_it_succeeds_or_fails(work):
    ignition = QgsVectorLayer(str(work.vector("POINT (0 0)")))
    keys = {
        "DEM": str(work.raster(0)),
        "IGNITION": ignition.materialize(QgsFeatureRequest()),
        "DURATION": 100,
    }
    ok, results, _ = run_as_task(keys)
    assert ok
    assert results["BURNED_HECTARES"] == pytest.approx(np.pi * 36, rel=0.01)
    ok, _, error = run_as_task({**keys, "RATE_A_RASTER": str(work.raster(5, grid=Grid.square(100)))})
    assert not ok
    assert "has no value" in error
