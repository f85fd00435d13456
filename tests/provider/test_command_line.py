"""The plugin as qgis_process loads it: a model of two steps, and installing."""

import subprocess
import sys

import numpy as np
import pytest
from harness import PLUGINS, ROOT, Raster
from programs import Profile
from qgis.core import (
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelOutput,
    QgsProcessingModelParameter,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterRasterLayer,
)
from qgis.core import QgsProcessingModelChildParameterSource as Source


def spread_step(name, ignition):
    step = QgsProcessingModelChildAlgorithm("pyrodesic:spreadfromrates")
    step.setChildId(name)
    step.addParameterSources("DEM", [Source.fromModelParameter("terrain")])
    step.addParameterSources("IGNITION", [ignition])
    for key, value in {"RATE_A": 10, "RATE_H": 0, "DURATION": 30, "INTERVAL": 30}.items():
        step.addParameterSources(key, [Source.fromStaticValue(value)])
    return step


def test_a_model_of_two_steps_runs_through_qgis_process(work):
    """The first step's perimeter, a memory layer, is the second's ignition."""
    model = QgsProcessingModelAlgorithm("restart", "tests")
    for parameter in (
        QgsProcessingParameterRasterLayer("terrain"),
        QgsProcessingParameterFeatureSource("spark"),
    ):
        model.addModelParameter(parameter, QgsProcessingModelParameter(parameter.name()))
    model.addChildAlgorithm(spread_step("first", Source.fromModelParameter("spark")))
    second = spread_step("second", Source.fromChildOutput("first", "PERIMETERS"))
    output = QgsProcessingModelOutput("times")
    output.setChildOutputName("ARRIVAL_TIME")
    second.setModelOutputs({"times": output})
    model.addChildAlgorithm(second)
    model.updateDestinationParameters()
    path, result = work.path("restart.model3"), work.path("times.tif")
    assert model.toFile(str(path))

    destination = model.destinationParameterDefinitions()[0].name()
    keys = {"terrain": work.raster(0), "spark": work.vector("POINT (0 0)"), destination: result}
    assert Profile(work.path("profile"), PLUGINS).enable().run(path, **keys)[destination] == str(result)
    times = Raster(result)
    exact = np.maximum(np.hypot(times.x, times.y) / 10 - 30, 0)
    assert times.known.sum() == pytest.approx(np.pi * 30**2, rel=0.02)
    np.testing.assert_allclose(times.values[times.known], exact[times.known], atol=0.3)


@pytest.mark.skipif(sys.prefix != "/usr", reason="The scripts are for Debian's own QGIS.")
def test_installing_switches_the_plugin_on_in_a_profile(tmp_path):
    profile = Profile(tmp_path)
    subprocess.run([ROOT / "scripts" / "install"], env=profile.environment, check=True, capture_output=True)
    assert "pyrodesic:spread\t" in profile.qgis_process("list").stdout
