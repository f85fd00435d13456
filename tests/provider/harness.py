"""Writes inputs, runs the algorithms inside this process, and reads their outputs and logs."""

import itertools
import os
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from osgeo import gdal, gdal_array, ogr, osr
from qgis.core import (
    QgsApplication,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)

gdal.UseExceptions()
ROOT = Path(__file__).absolute().parents[2]
DATA = ROOT.parent / "shared" / "data"
PLUGINS = Path(os.environ.get("PYRODESIC_PLUGINS", ROOT / "build" / "release" / "plugins"))
# True to scale and to north near its origin.
PLANE = "+proj=tmerc +lat_0=40 +lon_0=-4 +datum=WGS84 +units=m"


def spatial_reference(text):
    if not text:
        return None
    reference = osr.SpatialReference()
    reference.SetFromUserInput(text)
    reference.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return reference


def reproject(x, y, source, target):
    """Arrays of any shape, or numbers."""
    move = osr.CoordinateTransformation(spatial_reference(source), spatial_reference(target))
    moved = np.array(move.TransformPoints(np.column_stack([np.ravel(x), np.ravel(y)]).tolist()))
    return moved[:, 0].reshape(np.shape(x)), moved[:, 1].reshape(np.shape(y))


@dataclass(frozen=True)
class Grid:
    """Where a raster lies. `x` and `y` hold its cell centres, the northern row first."""

    transform: tuple
    shape: tuple
    crs: str = PLANE

    @staticmethod
    def square(reach=1000, cell=20, centre=(0, 0), crs=PLANE):
        side = round(2 * reach / cell)
        return Grid((centre[0] - reach, cell, 0, centre[1] + reach, 0, -cell), (side, side), crs)

    def _coordinate(self, first):
        line, column = np.indices(self.shape) + 0.5
        origin, per_column, per_line = self.transform[first : first + 3]
        return origin + per_column * column + per_line * line

    @property
    def x(self):
        return self._coordinate(0)

    @property
    def y(self):
        return self._coordinate(3)


# The default grid: 100 by 100 cells of 20 m about the origin of PLANE.
GRID = Grid.square()


class Raster:
    """One band of a file, with NaN for NoData."""

    def __init__(self, path, band=1):
        dataset = gdal.Open(str(path))
        source = dataset.GetRasterBand(band)
        self.values = np.where(source.GetMaskBand().ReadAsArray() > 0, source.ReadAsArray(), np.nan)
        self.grid = Grid(dataset.GetGeoTransform(), self.values.shape, dataset.GetProjection())
        self.x, self.y, self.known = self.grid.x, self.grid.y, np.isfinite(self.values)

    def at(self, x, y):
        """The values of the cells that hold the points; NaN off the raster."""
        t = gdal.InvGeoTransform(self.grid.transform)
        x, y = np.broadcast_arrays(x, y)
        column = np.clip(np.floor(t[0] + t[1] * x + t[2] * y), -1, self.grid.shape[1]).astype(int)
        line = np.clip(np.floor(t[3] + t[4] * x + t[5] * y), -1, self.grid.shape[0]).astype(int)
        return np.pad(self.values, 1, constant_values=np.nan)[line + 1, column + 1]


def read_features(path, layer=0):
    """A dictionary of fields for each feature, with its OGR geometry under "geometry"."""
    dataset = ogr.Open(str(path))
    return [
        {**feature.items(), "geometry": feature.geometry() and feature.geometry().Clone()}
        for feature in dataset.GetLayer(layer)
    ]


class Log(QgsProcessingFeedback):
    def __init__(self):
        super().__init__(False)
        self.infos, self.warnings, self.errors = [], [], []

    def pushInfo(self, text):
        self.infos.append(text)

    def pushWarning(self, text):
        self.warnings.append(text)

    def reportError(self, text, fatalError=False):
        self.errors.append(text)


class Watcher(Log):
    """Records the progress, and cancels once it reaches a percentage."""

    def __init__(self, cancel_at=np.inf):
        super().__init__()
        self.steps = []
        self.progressChanged.connect(self.steps.append)
        self.progressChanged.connect(lambda percent: percent >= cancel_at and self.cancel())


class Run:
    """One call of an algorithm. `run[key]` is a Raster, a list of features or a number."""

    def __init__(self, algorithm, parameters, feedback=None):
        self.feedback = feedback or Log()
        self.context = QgsProcessingContext()
        self.context.setProject(QgsProject.instance())
        self.parameters = {key: str(v) if isinstance(v, Path) else v for key, v in parameters.items()}
        instance = QgsApplication.processingRegistry().createAlgorithmById(f"pyrodesic:{algorithm}")
        unknown = [key for key in parameters if not instance.parameterDefinition(key)]
        assert not unknown, f"{algorithm} has no {unknown}"
        self.results = {}
        self.ok, refusal = instance.checkParameterValues(self.parameters, self.context)
        if self.ok:
            self.results, self.ok = instance.run(self.parameters, self.context, self.feedback)
        self.error = "\n".join([refusal, *self.feedback.errors]).strip()
        self.info = "\n".join(self.feedback.infos)
        self.warnings = "\n".join(self.feedback.warnings)

    def __getitem__(self, key):
        assert self.ok, self.error
        value = self.results[key]
        if not isinstance(value, str):
            return value
        if value.endswith(".tif"):
            return Raster(value)
        path, _, layer = value.partition("|layername=")
        return read_features(path, layer or 0)

    def layer(self, key):
        """An output as QGIS opens it, with the style beside it."""
        path = self.results[key]
        return (QgsRasterLayer if path.endswith(".tif") else QgsVectorLayer)(path)

    def legend(self, key):
        layer = self.layer(key)
        if isinstance(layer, QgsRasterLayer):
            return [
                item.label for item in layer.renderer().shader().rasterShaderFunction().colorRampItemList()
            ]
        return [item.label() for item in layer.renderer().legendSymbolItems()]


class Workspace:
    def __init__(self, folder):
        self.folder = folder
        self._serial = itertools.count()

    def path(self, name):
        """A new path that ends in the name."""
        folder = self.folder / str(next(self._serial))
        folder.mkdir()
        return folder / name

    def text(self, content, name="table.csv"):
        path = self.path(name)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def raster(self, *bands, grid=GRID, nodata=None, dtype=np.float32, name="raster.tif"):
        """A GeoTIFF. Each band is a number, or an array of the grid's shape."""
        path = self.path(name)
        dataset = gdal_array.OpenArray(np.array([np.broadcast_to(b, grid.shape) for b in bands], dtype))
        dataset.SetGeoTransform(grid.transform)
        if grid.crs:
            dataset.SetSpatialRef(spatial_reference(grid.crs))
        gdal.Translate(str(path), dataset, noData=nodata)
        return path

    def vector(self, *wkts, crs=PLANE, name="layer.gpkg", driver="GPKG", **fields):
        """A layer of the shapes. Each further keyword is a field, with one value for each shape."""
        path = self.path(name)
        dataset = ogr.GetDriverByName(driver).CreateDataSource(str(path))
        shapes = [wkt and ogr.CreateGeometryFromWkt(wkt) for wkt in wkts]
        kinds = {shape.GetGeometryType() for shape in shapes if shape} or {ogr.wkbPoint}
        kind = kinds.pop() if len(kinds) == 1 else ogr.wkbUnknown
        layer = dataset.CreateLayer(path.stem, spatial_reference(crs), kind)
        for field, values in fields.items():
            is_text = any(isinstance(value, str) for value in values)
            layer.CreateField(ogr.FieldDefn(field, ogr.OFTString if is_text else ogr.OFTReal))
        for index, shape in enumerate(shapes):
            feature = ogr.Feature(layer.GetLayerDefn())
            feature.SetGeometry(shape)
            for field, values in fields.items():
                feature.SetField(field, values[index])
            layer.CreateFeature(feature)
        return path

    def run(self, algorithm, outputs=("ARRIVAL_TIME",), feedback=None, **keys):
        """DEM defaults to flat GRID, and IGNITION to a point at (0, 0). None leaves a key out."""
        definition = QgsApplication.processingRegistry().algorithmById(f"pyrodesic:{algorithm}")
        if definition.parameterDefinition("DEM") and "DEM" not in keys:
            keys["DEM"] = self.raster(0, name="dem.tif")
        if definition.parameterDefinition("IGNITION") and "IGNITION" not in keys:
            keys["IGNITION"] = self.vector("POINT (0 0)", name="ignition.gpkg")
        for key in outputs:
            is_raster = definition.parameterDefinition(key).type() == "rasterDestination"
            keys.setdefault(key, self.path(key.lower() + (".tif" if is_raster else ".gpkg")))
        return Run(algorithm, {key: value for key, value in keys.items() if value is not None}, feedback)

    def refusal(self, algorithm, outputs=("ARRIVAL_TIME",), **keys):
        """The message of a run that must fail and leave no output."""
        run = self.run(algorithm, outputs, **keys)
        assert not run.ok, "the run succeeded"
        assert not [key for key in outputs if Path(run.parameters[key]).exists()]
        return run.error
