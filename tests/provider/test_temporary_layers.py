"""Inputs that exist only in memory or only for the session, as the earlier steps of a model leave them."""

import numpy as np
import pytest
from harness import GRID, Log, Raster, Run
from qgis.analysis import QgsNativeAlgorithms
from qgis.core import (
    QgsApplication,
    QgsFeatureRequest,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelOutput,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis.core import QgsProcessingModelChildParameterSource as Source

NUMBERS = {"DURATION": 60, "START": "2026-07-14T13:00Z"}


@pytest.fixture
def files(work):
    """Each changes the fire."""
    return {
        "DEM": work.raster(0.2 * GRID.y),
        "FUEL": work.raster(np.where(GRID.x > 100, 104, 102)),
        "WIND_SPEED_RASTER": work.raster(10 + GRID.x / 200),
        "WIND_DIRECTION_RASTER": work.raster(250),
        "MOISTURE_1H_RASTER": work.raster(4),
        "IGNITION": work.vector("POINT (3 7)", "POINT (-303 -307)"),
        "BARRIERS": work.vector("LINESTRING (203 -53, 203 503)"),
    }


def in_memory(path):
    layer = QgsVectorLayer(str(path))
    return QgsProject.instance().addMapLayer(layer.materialize(QgsFeatureRequest()))


def add_step(model, name, algorithm, **keys):
    step = QgsProcessingModelChildAlgorithm(algorithm)
    step.setChildId(name)
    for key, value in keys.items():
        step.addParameterSources(key, [value if isinstance(value, Source) else Source.fromStaticValue(value)])
    model.addChildAlgorithm(step)
    return model.childAlgorithm(name)


def test_every_layer_can_come_from_an_earlier_step(work, files):
    """Vectors arrive as memory layers, rasters as temporary files; the map then takes the fire's layers."""
    registry = QgsApplication.processingRegistry()
    if not registry.providerById("native"):
        registry.addProvider(QgsNativeAlgorithms())
    model = QgsProcessingModelAlgorithm("chain", "tests")
    for key, path in files.items():
        if path.suffix == ".tif":
            add_step(model, key, "native:fillnodata", INPUT=str(path), BAND=1)
        else:
            add_step(model, key, "native:reprojectlayer", INPUT=str(path), TARGET_CRS="EPSG:3857")
    earlier = {key: Source.fromChildOutput(key, "OUTPUT") for key in files}
    add_step(model, "fire", "pyrodesic:spread", **earlier, **NUMBERS)
    times = Source.fromChildOutput("fire", "ARRIVAL_TIME")
    last = add_step(model, "last", "native:fillnodata", INPUT=times, BAND=1, FILL_VALUE=-1)
    output = QgsProcessingModelOutput("times", "times")
    output.setChildOutputName("OUTPUT")
    last.setModelOutputs({"times": output})
    drawn = {key: Source.fromChildOutput("fire", key) for key in ("PERIMETERS", "CROSSOVERS")}
    picture, result = work.path("map.png"), work.path("times.tif")
    add_step(model, "map", "pyrodesic:progressionmap", **drawn, DEM=earlier["DEM"], DPI=50, ADD_LAYOUT=False)
    output = QgsProcessingModelOutput("map", "map")
    output.setChildOutputName("MAP")
    model.childAlgorithm("map").setModelOutputs({"map": output})
    model.updateDestinationParameters()

    paths = {"times": str(result), "map": str(picture)}
    keys = {key.name(): paths[key.name().split(":")[-1]] for key in model.destinationParameterDefinitions()}
    log, context = Log(), QgsProcessingContext()
    assert model.run(keys, context, log)[1], log.errors
    expected = work.run("spread", **files, **NUMBERS)["ARRIVAL_TIME"]
    np.testing.assert_allclose(Raster(result).values, np.nan_to_num(expected.values, nan=-1), atol=0.01)
    assert picture.stat().st_size > 10_000
    assert not [warning for warning in log.warnings if "does not record its run" in warning]


def test_layers_of_the_project_give_the_fire_of_their_files(work, files):
    def loaded(path):
        if path.suffix != ".tif":
            return in_memory(path).id()
        return QgsProject.instance().addMapLayer(QgsRasterLayer(str(path), "raster")).id()

    run = Run(
        "spread",
        {**{key: loaded(path) for key, path in files.items()}, **NUMBERS, "ARRIVAL_TIME": "TEMPORARY_OUTPUT"},
    )
    expected = work.run("spread", **files, **NUMBERS)["ARRIVAL_TIME"]
    np.testing.assert_array_equal(run["ARRIVAL_TIME"].values, expected.values)


def test_only_the_selected_ignitions_burn(work, files):
    layer = in_memory(files["IGNITION"])
    layer.selectByIds([1])
    selected = QgsProcessingFeatureSourceDefinition(layer.id(), True)
    times = work.run("spread", IGNITION=selected, **NUMBERS)["ARRIVAL_TIME"]
    assert np.isfinite(times.at(0, 0)) and np.isnan(times.at(-300, -300))
