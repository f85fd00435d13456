"""Six-hour fires on 1,000 x 1,000 cells of rough hills, for tests/benchmarks/click_benchmark.py."""

import os
import time

import numpy as np
import pytest
import user
from harness import Grid
from qgis.core import QgsProject, QgsRectangle
from qgis.PyQt.QtWidgets import QComboBox, QDoubleSpinBox, QSpinBox
from qgis.utils import iface

CELLS = 1000


def hills(cell):
    """A power-law spectrum, as real terrain has, from 3 km down to the cell, with a mean slope of 25%."""
    waves = np.hypot(*np.meshgrid(np.fft.rfftfreq(CELLS, cell), np.fft.fftfreq(CELLS, cell)))
    noise = np.fft.rfft2(np.random.default_rng(1).normal(size=(CELLS, CELLS)))
    heights = np.fft.irfft2(noise / np.hypot(waves, 1 / 3000) ** 2.4)
    return 1500 + heights * 0.25 / np.hypot(*np.gradient(heights, cell)).mean()


def seconds_to_redraw(change):
    drawn = []
    connection = iface.mapCanvas().mapCanvasRefreshed.connect(lambda: drawn.append(time.perf_counter()))
    began = time.perf_counter()
    change()
    assert user.Dock().wait().endswith("ha burned"), user.Dock().details
    solved = time.perf_counter()
    user.wait_for_map()
    user.wait_for_map()
    iface.mapCanvas().mapCanvasRefreshed.disconnect(connection)
    return max(drawn[-1], solved) - began


def test_install():
    user.install(os.environ["PYRODESIC_ZIP"])


@pytest.mark.parametrize(("cell", "fuel", "wind"), [(30, "GR2", 20), (30, "GR4", 30), (10, "GR2", 20)])
def test_redraw(work, cell, fuel, wind):
    reach = cell * CELLS / 2
    iface.newProject(False)
    dem = iface.addRasterLayer(str(work.raster(hills(cell), grid=Grid.square(reach, cell))), "dem")
    QgsProject.instance().setCrs(dem.crs())
    user.action("PyrodesicIgnite").trigger()
    user.pause(200)
    iface.mapCanvas().setExtent(QgsRectangle(-reach, -reach, reach, reach))
    iface.mapCanvas().refresh()
    dock = user.Dock()
    fuels = dock.field(QComboBox, "FUEL_MODEL")
    fuels.setCurrentIndex(fuels.findData(fuel))
    dock.field(QDoubleSpinBox, "WIND_SPEED").setValue(wind)
    user.wait_for_map()
    seconds, began = [], time.process_time()
    for step in range(5):
        seconds.append(seconds_to_redraw(lambda step=step: user.click_map(-0.6 * reach, 200 * step)))
        turn = dock.field(QSpinBox, "WIND_DIRECTION")
        seconds.append(seconds_to_redraw(lambda step=step, turn=turn: turn.setValue(250 + 5 * step)))
    cpu = (time.process_time() - began) / len(seconds)
    burned = dock.headline.removesuffix(" burned")
    figures = f"{np.median(seconds):.2f} | {max(seconds):.2f} | {cpu:.2f}"
    print(f"\n| {cell} m | {fuel} | {wind} km/h | {burned} | {figures} |")
