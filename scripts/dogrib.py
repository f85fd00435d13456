"""dogrib.py FOLDER IMAGE: runs the Dogrib fire of 16 October 2001 from Prometheus's sample files.

It prints how each run compares with the observed fire and with Prometheus's, and draws them.

/usr/bin/python3 scripts/dogrib.py ../shared/data/fires/dogrib_2001 docs/dogrib.png
"""

import csv
import sys
from pathlib import Path

import numpy as np
from algorithms import Keys, print_table, run, session
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from numpy.typing import NDArray
from observed_fires import Fire, dogrib_october, read_shapes
from osgeo import gdal, gdal_array, ogr

FIRST_HOUR = 13
DURATION_MINUTES = 402
WIND_STEP_MINUTES = 30
OBSERVED_COLOUR, PROMETHEUS_COLOUR, OUR_COLOUR = "black", "#2166ac", "#f4a259"


def write_like(dem: gdal.Dataset, bands: list[NDArray[np.float64]], path: Path) -> Path:
    gdal_array.SaveArray(np.array(bands, np.float32), str(path), prototype=dem)
    return path


def adjusted_wind(folder: Path, weather: Path, scratch: Path) -> Keys:
    """The sample case's wind: the station's, turned by 15° until 18:30, and from 280° in one valley."""
    dem = gdal.Open(str(folder / "elevation.asc"))
    with weather.open() as file:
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


def draw_area(axes: Axes, area: ogr.Geometry, colour: str, filled: bool = False) -> None:
    for polygon in ogr.ForceToMultiPolygon(area.Clone()):
        for index, ring in enumerate(polygon):
            x, y = np.array(ring.GetPoints()).T[:2] / 1000
            if filled:
                axes.fill(x, y, color="white" if index else colour, linewidth=0)
            elif index == 0:
                axes.plot(x, y, color=colour, linewidth=0.9)


def draw(runs: dict[str, ogr.Geometry], observed: ogr.Geometry, prometheus: ogr.Geometry, image: str) -> None:
    figure = Figure(figsize=(9, 10), layout="constrained")
    panels = figure.subplots(4, 2, sharex=True, sharey=True)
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
    figure.savefig(image, dpi=80)


def cases(fire: Fire, folder: Path, keys: Keys, scratch: Path) -> dict[str, Keys]:
    """What each run adds to the keys."""
    wind = adjusted_wind(folder, keys["WEATHER"], scratch)
    codes = {**wind, "WEATHER": folder / "cell2fire/Weather.csv"}
    observed = fire.save(fire.sightings[-2].burned, scratch / "observed.gpkg")
    found: dict[str, Keys] = {}
    weathers: dict[str, Keys] = {"Station's weather": {}, "Case's wind": wind, "Case's wind and FFMC": codes}
    for name, more in weathers.items():
        found |= {f"{name}, SHAPE {shape}": {**more, "SHAPE": shape} for shape in (0, 1)}
    for shape in (0, 1):
        fit = run(
            "calibrate",
            {**keys, **wind, "SHAPE": shape, "OBSERVED": observed, "ADJUSTMENTS": scratch / f"{shape}.adj"},
        )
        found[f"Case's wind, fitted to this perimeter, SHAPE {shape}"] = {
            **wind,
            "SHAPE": shape,
            "RATE_ADJUSTMENTS": fit["ADJUSTMENTS"],
        }
    return found


def main(folder: Path, image: str) -> None:
    with session() as scratch:
        fire = dogrib_october(folder)
        origin, evening = fire.sightings[0], fire.sightings[-2]
        keys = {
            **fire.keys,
            **fire.span(origin, evening),
            "IGNITION": fire.save(origin.burned, scratch / "origin.gpkg"),
        }
        runs: dict[str, ogr.Geometry] = {}
        for case, more in cases(fire, folder, keys, scratch).items():
            perimeters = scratch / f"run_{len(runs)}.gpkg"
            run("spread", {**keys, **more, "INTERVAL": DURATION_MINUTES, "PERIMETERS": perimeters})
            runs[case] = read_shapes(perimeters)
        prometheus = read_shapes(folder / "prometheus_run/dogrib_sc2.shp", fire.crs, "TIME = '19:42'")
        areas = {"Observed": evening.burned, "Prometheus": prometheus, **runs}
        files = {
            case: fire.save(area, scratch / f"area_{i}.gpkg") for i, (case, area) in enumerate(areas.items())
        }
        rows = []
        for case, file in files.items():
            seen, peer = (
                run("compareperimeters", {"SIMULATED": file, "OBSERVED": files[other]})
                for other in ("Observed", "Prometheus")
            )
            indices = (seen["SORENSEN"], seen["JACCARD"], peer["SORENSEN"])
            rows.append([case, f"{seen['SIMULATED_HECTARES']:.0f}", *(f"{index:.2f}" for index in indices)])
    print_table(
        ["Fire at 19:42", "Hectares", "Sørensen, observed", "Jaccard, observed", "Sørensen, Prometheus"], rows
    )
    draw(runs, evening.burned, prometheus, image)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(Path(sys.argv[1]).absolute(), sys.argv[2])
