"""dogrib.py FOLDER IMAGE: runs the Dogrib fire of 16 October 2001 from Prometheus's sample files.

It prints how each run compares with the observed fire and with Prometheus's, and draws them.

/usr/bin/python3 scripts/dogrib.py ../shared/data/fires/dogrib_2001 docs/dogrib.png
"""

import csv
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from osgeo import gdal, gdal_array, ogr, osr

COMMAND = Path(__file__).with_name("qgis-process")
WEATHER = "weather_B3_hourly_20010925to1030.csv"
FIRST_HOUR = 13
DURATION_MINUTES = 402
WIND_STEP_MINUTES = 30
OBSERVED_COLOUR, PROMETHEUS_COLOUR, OUR_COLOUR = "black", "#2166ac", "#f4a259"


def read_area(path: Path, crs: osr.SpatialReference, where: str = "") -> ogr.Geometry:
    dataset = ogr.Open(str(path))
    layer = dataset.GetLayer()
    layer.SetAttributeFilter(where)
    area = ogr.Geometry(ogr.wkbMultiPolygon)
    for feature in layer:
        shape = feature.geometry().Clone()
        shape.TransformTo(crs)
        area = area.Union(shape.MakeValid().Buffer(0))
    return area


def write_like(dem: gdal.Dataset, bands: list[np.ndarray], path: Path) -> Path:
    gdal_array.SaveArray(np.array(bands, np.float32), str(path), prototype=dem)
    return path


def adjusted_wind(folder: Path, dem: gdal.Dataset, scratch: Path) -> dict[str, object]:
    """The sample case's wind: the station's, turned by 15° until 18:30, and from 280° in one valley."""
    with (folder / WEATHER).open() as file:
        day = [row for row in csv.DictReader(file) if row["HOURLY"] == "16/10/2001"]
    hours = FIRST_HOUR + np.arange(0, DURATION_MINUTES + WIND_STEP_MINUTES, WIND_STEP_MINUTES) / 60
    speeds, directions = (
        np.interp(hours, [float(row["HOUR"]) for row in day], [float(row[key]) for row in day])
        for key in ("WS", "WD")
    )
    directions += np.where(hours <= 18.5, 15, 0)
    mask = gdal.Translate("", dem, format="MEM")
    mask.GetRasterBand(1).Fill(0)
    gdal.Rasterize(mask, str(folder / "weather_patch_polygon_wd_280.kml"), burnValues=[1])
    valley = mask.ReadAsArray() == 1
    return {
        "WIND_SPEED_RASTER": write_like(
            dem, [np.full(valley.shape, s) for s in speeds], scratch / "speed.tif"
        ),
        "WIND_DIRECTION_RASTER": write_like(
            dem, [np.where(valley, 280, d) for d in directions], scratch / "from.tif"
        ),
        "WIND_STEP": WIND_STEP_MINUTES,
    }


def simulate(folder: Path, perimeters: Path, more: dict[str, object]) -> Path:
    keys = {
        "DEM": folder / "elevation.asc",
        "FUEL": folder / "fbp_fuel_type.asc",
        "FUEL_SYSTEM": 1,
        "FUEL_TABLE": folder / "fbp_lookup_table.csv",
        "CURING_RASTER": folder / "degree_of_curing_100.tif",
        "FOLIAR_FROM_DATE": "true",
        "IGNITION": folder / "ignition_point_20011016_1300.kml",
        "BARRIERS": folder / "perimeter_rwf085_20011016_1300.kml",
        "WEATHER": folder / WEATHER,
        "START": f"2001-10-16T{FIRST_HOUR}:00:00",
        "TIME_ZONE": "America/Edmonton",
        "START_FFMC": 89,
        "START_DMC": 58,
        "START_DC": 482,
        "ACCELERATION": "true",
        "DURATION": DURATION_MINUTES,
        "PERIMETERS": perimeters,
        **more,
    }
    arguments = [str(COMMAND), "run", "pyrodesic:spread", "--", *(f"{k}={v}" for k, v in keys.items())]
    run = subprocess.run(arguments, capture_output=True, text=True, check=False)
    if run.returncode != 0:
        sys.exit(run.stdout + run.stderr)
    return perimeters


def jaccard(a: ogr.Geometry, b: ogr.Geometry) -> float:
    return float(a.Intersection(b).GetArea() / a.Union(b).GetArea())


def draw_area(axes: Axes, area: ogr.Geometry, colour: str, filled: bool = False) -> None:
    for polygon in ogr.ForceToMultiPolygon(area.Clone()):
        for index, ring in enumerate(polygon):
            x, y = np.array(ring.GetPoints()).T[:2] / 1000
            if filled:
                axes.fill(x, y, color="white" if index else colour, linewidth=0)
            elif index == 0:
                axes.plot(x, y, color=colour, linewidth=0.9)


def draw(runs: dict[str, ogr.Geometry], observed: ogr.Geometry, prometheus: ogr.Geometry, image: str) -> None:
    figure = Figure(figsize=(10, 8.4), layout="constrained")
    panels = figure.subplots(3, 2, sharex=True, sharey=True)
    for axes, (name, area) in zip(panels.flat, runs.items()):
        draw_area(axes, area, OUR_COLOUR, filled=True)
        draw_area(axes, prometheus, PROMETHEUS_COLOUR)
        draw_area(axes, observed, OBSERVED_COLOUR)
        axes.set_title(name, fontsize=10)
        axes.set_aspect("equal")
    colours = {"Pyrodesic": OUR_COLOUR, "Prometheus": PROMETHEUS_COLOUR, "Observed": OBSERVED_COLOUR}
    panels[0, 0].legend(
        handles=[Line2D([], [], color=c, label=name) for name, c in colours.items()], loc="lower right"
    )
    figure.supxlabel("The fire at 19:42. Kilometres in the DEM's CRS.", fontsize=10)
    figure.savefig(image, dpi=85)


def main(folder: Path, image: str) -> None:
    gdal.UseExceptions()
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    dem = gdal.Open(str(folder / "elevation.asc"))
    crs = dem.GetSpatialRef()
    observed = read_area(folder / "progression_rwf085_20011016.kml", crs)
    prometheus = read_area(folder / "prometheus_run/dogrib_sc2.shp", crs, "TIME = '19:42'")
    runs = {}
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        wind = adjusted_wind(folder, dem, scratch)
        codes = {"WEATHER": folder / "cell2fire/Weather.csv"}
        cases: dict[str, dict[str, object]] = {
            "Station's weather alone": {},
            "Case's wind": wind,
            "Case's wind, combined ellipse": {**wind, "SHAPE": 1},
            "Case's wind and FFMC": {**wind, **codes},
            "Case's wind and FFMC, combined ellipse": {**wind, **codes, "SHAPE": 1},
            "Case's wind, spotting": {**wind, "SPOTTING": "true"},
        }
        for number, (case, keys) in enumerate(cases.items()):
            perimeters = simulate(folder, scratch / f"{number}.gpkg", keys)
            runs[case] = read_area(perimeters, crs, f"minutes = {DURATION_MINUTES}")
    print(
        "| Fire at 19:42 | Hectares | Overlap with observed | Overlap with Prometheus |\n| --- | --- | --- | --- |"
    )
    for case, area in {"Observed": observed, "Prometheus": prometheus, **runs}.items():
        print(
            f"| {case} | {area.GetArea() / 1e4:.0f} | {jaccard(area, observed):.2f} | {jaccard(area, prometheus):.2f} |"
        )
    draw(runs, observed, prometheus, image)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(Path(sys.argv[1]), sys.argv[2])
