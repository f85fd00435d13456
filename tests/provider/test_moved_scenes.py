"""The paper's crossovers, turned, mirrored, shifted and rescaled, against dense fans of rays."""

import importlib
import sys

import numpy as np
import pytest
from harness import Grid

BANDS = 41


@pytest.fixture
def smooth(data, monkeypatch):
    """The acceptance checks of smooth ground."""
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    monkeypatch.syspath_prepend(data.parent / "acceptance")
    return importlib.import_module("smooth")


class Move:
    """From a scene's own metres to the map's, with points as complex numbers."""

    def __init__(self, degrees, mirrored, scale):
        self.factor, self.mirrored, self.scale = scale * np.exp(1j * np.radians(degrees)), mirrored, scale
        self.shift = scale * (degrees + 7.3j)

    def vector(self, z):
        return self.factor * (np.conj(z) if self.mirrored else z)

    def back(self, x, y):
        z = (x + 1j * y - self.shift) / self.factor
        return np.conj(z) if self.mirrored else z

    def undo(self, geometry):
        for part in geometry:
            self.undo(part)
        for i in range(geometry.GetPointCount() if geometry.GetGeometryName() != "LINEARRING" else 0):
            z = self.back(*geometry.GetPoint_2D(i))
            geometry.SetPointM(i, z.real, z.imag, geometry.GetM(i))
        return geometry


def burn_moved(work, scene, move, cell):
    """The layers, moved back. Rates grow with the scale, so that times stay."""
    west, south, east, north = scene.box
    corners = move.shift + move.vector(1000 * np.add.outer([west, east], [1j * south, 1j * north]))
    cell *= move.scale
    shape = (int(np.ptp(corners.imag) / cell), int(np.ptp(corners.real) / cell))
    grid = Grid((corners.real.min(), cell, 0, corners.imag.max(), 0, -cell), shape)
    own = move.back(grid.x, grid.y) / 1000
    times = [0] if scene.steady else np.linspace(0, scene.duration, BANDS)
    a, h, e, heading = zip(*(scene.rates(t, own.real, own.imag) for t in times))
    fields = {
        "RATE_A": [10 * move.scale * v for v in a],
        "RATE_H": [10 * move.scale * v for v in h],
        "ECCENTRICITY": e,
        "HEADING": [(90 - np.angle(move.vector(np.exp(1j * v)), deg=True)) % 360 for v in heading],
    }
    keys = {}
    for key, bands in fields.items():
        keys.update(
            {key: float(bands[0])}
            if np.ptp(bands) == 0
            else {f"{key}_RASTER": work.raster(*bands, grid=grid)}
        )
    ignitions = []
    for x, y, p, q, turn in scene.ignitions:
        s = np.radians(np.arange(361) % 360 if p else [0])
        ring = move.shift + move.vector(
            1000 * (x + 1j * y + np.exp(1j * turn) * (p * np.cos(s) + 1j * q * np.sin(s)))
        )
        points = ", ".join(f"{z.real} {z.imag}" for z in ring)
        ignitions.append(f"POLYGON (({points}))" if p else f"POINT ({points})")
    outputs = ("CROSSOVERS", "CROSSOVER_LINES", "POCKETS")
    run = work.run(
        "spreadfromrates",
        outputs,
        DEM=work.raster(1000 * move.scale * scene.z(own.real, own.imag), grid=grid),
        IGNITION=work.vector(*ignitions),
        RATE_STEP=100 * scene.duration / (BANDS - 1),
        DURATION=round(100 * scene.duration, 6),
        INTERVAL=round(100 * scene.interval, 6),
        **keys,
    )
    return {key: [{**f, "shape": move.undo(f["geometry"])} for f in run[key]] for key in outputs}


@pytest.mark.parametrize(
    ("name", "move", "cell"),
    [
        ("hill-offset", Move(45, True, 1), 30),
        ("hill-symmetric", Move(200, False, 0.02), 30),
        ("slow-patch", Move(17, False, 1), 20),
        ("slow-patch", Move(113, True, 8), 30),
        ("slow-patch", Move(113, True, 1), 50),
        ("two-fires", Move(66, True, 3), 20),
        ("two-hills", Move(28, False, 1), 30),
        ("not-convex", Move(160, True, 1), 20),
    ],
)
def test_the_acceptance_checks_hold(work, smooth, monkeypatch, name, move, cell):
    """Each check raises an exception if it fails."""
    scene, answer = smooth.SCENES[name], smooth.expected(name)
    layers = burn_moved(work, scene, move, cell)
    monkeypatch.setattr(smooth, "burn", lambda *_: layers)
    smooth.crossover_points(scene, answer, smooth.BIRTHS.get(name))
    if name in smooth.BIRTHS:
        smooth.crossover_lines(scene, answer)
    if name == "slow-patch":
        smooth.burnout()
        [trap] = layers["POCKETS"]
        assert (trap["closed_min"], trap["gone_min"]) == pytest.approx(
            (smooth.BIRTHS[name][3], smooth.POCKET[2]), rel=0.03
        )
    else:
        assert not layers["POCKETS"]
