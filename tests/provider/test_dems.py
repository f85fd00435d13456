"""DEMs as people have them: any CRS, any cells, holes."""

import hashlib
import shutil

import numpy as np
import pytest
from circle import RATE, assert_circle, assert_times, burn, in_plane, refusal
from harness import GRID, PLANE, Grid, Raster, reproject, spatial_reference
from osgeo import gdal
from qgis.core import QgsCoordinateReferenceSystem, QgsProject, QgsRasterLayer, QgsRasterRange

FEET = PLANE.replace("units=m", "units=ft")


def grid_in(crs, cell, cell_y=None, turn_deg=0, side=160):
    """Cells of the given size in the CRS's unit, about the origin of PLANE."""
    x, y = (float(c) for c in reproject(0, 0, PLANE, crs))
    cos, sin = np.cos(np.radians(turn_deg)), np.sin(np.radians(turn_deg))
    a, b, d, e = cell * cos, (cell_y or cell) * sin, cell * sin, -(cell_y or cell) * cos
    return Grid((x - (a + b) * side / 2, a, b, y - (d + e) * side / 2, d, e), (side, side), crs)


GRIDS = {
    "utm": grid_in("EPSG:32630", 20),
    "web mercator": grid_in("EPSG:3857", 26),
    "degrees": grid_in("EPSG:4326", 1 / 3600),
    "feet": grid_in(FEET, 60),
    "oblong cells": grid_in(PLANE, 15, 25),
    "rotated": grid_in(PLANE, 20, turn_deg=30),
    "south up": grid_in(PLANE, 20, -20),
    "with a vertical datum": grid_in("EPSG:25830+5782", 20),
    "skewed by its projection": grid_in("+proj=sinu +lon_0=-60 +datum=WGS84", 20),
}


@pytest.mark.parametrize("name", GRIDS)
def test_the_fire_is_the_same_on_any_grid(work, name):
    """Up a slope that rises to the north, with no slope term, the map's ellipse is shorter by cos(slope)."""
    grid = GRIDS[name]
    _, north = reproject(grid.x, grid.y, grid.crs, PLANE)
    run = burn(work, DEM=work.raster(500 + 0.5 * north, grid=grid))
    assert_times(run, lambda x, y: np.hypot(x, y * np.sqrt(1.25)) / RATE, minutes=0.25)
    assert run["BURNED_HECTARES"] == pytest.approx(np.pi * 36 / np.sqrt(1.25), rel=0.01)


@pytest.mark.parametrize("name", ["utm", "web mercator", "feet", "oblong cells"])
def test_outputs_lie_on_the_dems_grid(work, name):
    grid = GRIDS[name]
    run = burn(work, DEM=work.raster(0, grid=grid))
    found = run["ARRIVAL_TIME"].grid
    assert spatial_reference(found.crs).IsSame(spatial_reference(grid.crs))
    assert found.transform[1::4] == grid.transform[1::4]
    shift = (np.array(found.transform[::3]) - grid.transform[::3]) / grid.transform[1::4]
    np.testing.assert_allclose(shift, shift.round(), atol=1e-6)
    assert "the DEM's own" in run.info


def test_the_log_names_the_grid_of_a_dem_in_degrees(work):
    run = burn(work, DEM=work.raster(0, grid=GRIDS["degrees"]))
    assert (
        "27 by 27 m, resampled from the DEM, in Transverse Mercator about latitude 40, longitude -4"
        in run.info
    )


@pytest.mark.parametrize("name", ["utm", "web mercator", "degrees", "feet"])
def test_cell_size_is_in_metres(work, name):
    run = burn(work, DEM=work.raster(0, grid=GRIDS[name]), CELL_SIZE=10)
    assert_circle(run)
    assert run["ARRIVAL_TIME"].known.sum() == pytest.approx(np.pi * 60**2, rel=0.01)


def test_the_log_tells_where_true_north_is(work):
    """One degree west of its central meridian, at 40° N, a UTM zone's north is sin 40° to the west."""
    assert "True north lies 0.6° east" in burn(work, DEM=work.raster(0, grid=GRIDS["utm"])).info


def test_a_dem_in_degrees_may_cross_the_antimeridian(work):
    grid = Grid.square(0.02, 0.0002, (180, -17), "EPSG:4326")
    run = burn(
        work, DEM=work.raster(0, grid=grid), IGNITION=work.vector("POINT (-179.999 -17)", crs="EPSG:4326")
    )
    assert run["BURNED_HECTARES"] == pytest.approx(np.pi * 36, rel=0.01)


def test_a_fire_in_fuel_runs_faster_uphill(work):
    keys = {"FUEL_MODEL": 102, "DURATION": 600}
    flat, hill = (
        work.run("spread", DEM=work.raster(rise * GRID.x), **keys)["ARRIVAL_TIME"] for rise in (0, 0.3)
    )
    assert hill.at(110, 10) < flat.at(110, 10) / 2


def test_heights_in_feet(work):
    def slope(x, y):
        return np.hypot(x * np.sqrt(1.25), y) / RATE

    dem = work.raster(0.5 * GRID.x / 0.3048)
    assert_times(burn(work, DEM=dem, Z_FACTOR=0.3048), slope)
    dataset = gdal.Open(str(dem), gdal.GA_Update)
    dataset.GetRasterBand(1).SetUnitType("ft")
    del dataset
    assert_times(burn(work, DEM=dem), slope)
    assert_times(burn(work, DEM=dem, Z_FACTOR=0.3048), slope)


def test_a_crs_in_feet_raises_the_question_of_the_heights(work):
    assert "Z_FACTOR" in burn(work, DEM=work.raster(0, grid=GRIDS["feet"])).warnings


def test_scale_and_offset_are_applied(work):
    dem = work.raster(5 * GRID.x, dtype=np.int16)
    dataset = gdal.Open(str(dem), gdal.GA_Update)
    dataset.GetRasterBand(1).SetScale(0.1)
    del dataset
    assert_times(burn(work, DEM=dem), lambda x, y: np.hypot(x * np.sqrt(1.25), y) / RATE)


@pytest.mark.parametrize(
    ("marker", "declared"),
    [(-9999, -9999), (np.nan, None), (-9999, None), (-32768, None), (-3.4e38, None), (7, 7)],
)
def test_nodata_is_never_a_height(work, marker, declared):
    grid = Grid.square(500)
    hole = (abs(grid.x - 210) < 30) & (abs(grid.y - 10) < 30)
    rim = np.maximum(abs(grid.x), abs(grid.y)) > 480
    dem = work.raster(np.where(hole | rim, marker, 800), grid=grid, nodata=declared)
    before = hashlib.sha256(dem.read_bytes()).digest()
    run = burn(work, DEM=dem, RATE_A=5, RATE_H=5, DURATION=40)
    times = run["ARRIVAL_TIME"]
    assert np.isnan(times.at(grid.x[hole], grid.y[hole])).all()
    # A cliff beside the hole would change the time of the cell before it.
    assert times.at(170, 10) == pytest.approx(np.hypot(170, 10) / RATE, abs=0.2)
    assert "205 cells without a height" in run.info
    assert "meets 8 cells without a height" in run.warnings
    assert hashlib.sha256(dem.read_bytes()).digest() == before
    assert list(dem.parent.iterdir()) == [dem]


def test_padding_with_zeros_is_nodata_but_a_shore_is_not(work):
    padded = burn(work, DEM=work.raster(np.where(GRID.x > 300, 0, 1500)))
    assert "padded with 0" in padded.warnings
    assert in_plane(padded["ARRIVAL_TIME"])[0].max() == pytest.approx(290)
    shore = burn(work, DEM=work.raster(np.maximum(0, (300 - GRID.x) / 10)))
    assert not shore.warnings
    assert in_plane(shore["ARRIVAL_TIME"])[0].max() > 550


def test_the_layers_own_crs_and_nodata_win_over_the_files(work):
    layer = QgsRasterLayer(
        str(work.raster(np.where(GRID.x > 300, 5, 6), grid=Grid.square(crs="EPSG:3857"))), "dem"
    )
    layer.setCrs(QgsCoordinateReferenceSystem.fromProj(PLANE))
    layer.dataProvider().setUserNoDataValue(1, [QgsRasterRange(5, 5)])
    run = burn(work, DEM=layer)
    assert_times(run)
    assert in_plane(run["ARRIVAL_TIME"])[0].max() == pytest.approx(290)


def test_a_raster_that_only_qgis_can_read(work):
    source = work.raster(GRID.x, grid=Grid.square(crs="EPSG:3857"))
    uri = "?crs=EPSG:3857&extent=-1000,-1000,1000,1000&"
    uri += f"width=100&height=100&formula=%22x@1%22/2&x:uri={source}&x:provider=gdal"
    layer = QgsRasterLayer(uri, "half", "virtualraster")
    run = burn(work, DEM=layer, IGNITION=work.vector("POINT (0 0)", crs="EPSG:3857"))
    assert run["ARRIVAL_TIME"].at(490, 10) == pytest.approx(np.hypot(490 * np.sqrt(1.25), 10) / RATE, abs=0.1)


def test_a_dem_without_a_crs_is_in_metres(work):
    dem = work.raster(0, grid=Grid.square(crs=""))
    run = burn(work, DEM=dem)
    assert_circle(run)
    assert "no CRS" in run.warnings
    assert "Give the DEM its CRS" in refusal(
        work, DEM=dem, IGNITION=work.vector("POINT (0 0)", crs="EPSG:4326")
    )


def test_layers_in_three_crss(work):
    QgsProject.instance().setCrs(QgsCoordinateReferenceSystem("EPSG:3857"))
    ignition = work.vector("POINT (-4 40)", crs="EPSG:4326")
    assert_circle(burn(work, DEM=work.raster(0, grid=GRIDS["utm"]), IGNITION=ignition))


def test_paths_with_spaces_and_accents(work):
    dem = work.raster(0, name="Peñón alto (2) & 50%.tif")
    ignition = work.vector("POINT (0 0)", name="départ d'incendie.gpkg")
    assert_circle(burn(work, DEM=dem, IGNITION=ignition, ARRIVAL_TIME=work.path("übung 1.tif")))


@pytest.mark.parametrize("name", ["oblong cells", "rotated"])
def test_the_edge_gives_a_warning_with_its_time(work, name):
    run = burn(work, DEM=work.raster(0, grid=GRIDS[name]), DURATION=200)
    minutes = float(run.warnings.split("edge of the DEM at minute ")[1].split(". ")[0])
    assert minutes == pytest.approx(80 * np.hypot(*GRIDS[name].transform[1::3]) / RATE, abs=3)
    assert "NoData" not in run.warnings


def test_a_fire_too_large_for_web_mercator_gives_a_warning(work):
    dem = work.raster(0, grid=grid_in("EPSG:3857", 4000))
    assert "lengths are off" in burn(work, DEM=dem, RATE_A=2500).warnings


def test_coordinates_far_outside_their_zone_give_a_warning(work):
    grid = Grid.square(centre=(2.8e6, 2e6), crs="EPSG:32734")
    run = burn(
        work, DEM=work.raster(0, grid=grid), IGNITION=work.vector("POINT (2800000 2000000)", crs=grid.crs)
    )
    assert "may be the wrong one" in run.warnings


def test_what_is_no_dem_is_refused(work):
    assert "look like degrees" in refusal(work, DEM=work.raster(0, grid=Grid.square(0.01, 0.001, crs="")))
    assert "no position" in refusal(work, DEM=work.raster(0, grid=Grid((0, 1, 0, 0, 0, 1), (50, 50), "")))
    picture = work.path("picture.tif")
    gdal.Translate(
        str(picture), str(work.raster(1, 2, 3, dtype=np.uint8)), creationOptions=["PHOTOMETRIC=RGB"]
    )
    assert "colours" in refusal(work, DEM=picture)
    assert "do not fit its CRS" in refusal(
        work,
        DEM=work.raster(0, grid=Grid.square(centre=(4e5, 4e6), crs="EPSG:4326")),
        IGNITION=work.vector("POINT (400000 4000000)", crs="EPSG:4326"),
    )
    assert "CELL_SIZE" in refusal(work, CELL_SIZE=1e-4)
    assert "CELL_SIZE" in refusal(work, CELL_SIZE=5000)
    assert "Z_FACTOR" in refusal(work, Z_FACTOR=0)
    assert "Opening the raster 'notes' (DEM) failed" in refusal(work, DEM=work.text("no raster", "notes.tif"))
    assert "missing.tif" in refusal(work, DEM=work.path("missing.tif"))


def test_a_zipped_dem(work):
    archive = shutil.make_archive(work.path("dem"), "zip", work.raster(0).parent)
    assert_circle(burn(work, DEM=archive))


def test_a_file_cut_short_is_named(work):
    dem = work.raster(100 + GRID.x / 100, name="short.tif")
    dem.write_bytes(dem.read_bytes()[:15000])
    assert "'short' (DEM) failed" in refusal(work, DEM=dem)


@pytest.mark.parametrize(
    ("name", "minutes", "warning"),
    [("geog", 1500, "padded"), ("some_nodata", 600, ""), ("palouse_hires", 10, "")],
)
def test_real_odd_dems(work, data, name, minutes, warning):
    path = data / "landscapes" / "odd_dems" / f"{name}.tif"
    dem = Raster(path)
    middle = np.unravel_index(
        np.where(dem.known, np.hypot(dem.x - dem.x.mean(), dem.y - dem.y.mean()), np.inf).argmin(),
        dem.x.shape,
    )
    ignition = work.vector(f"POINT ({dem.x[middle]} {dem.y[middle]})", crs=dem.grid.crs)
    run = burn(work, DEM=path, IGNITION=ignition, DURATION=minutes)
    times = run["ARRIVAL_TIME"]
    under = dem.at(*reproject(times.x[times.known], times.y[times.known], times.grid.crs, dem.grid.crs))
    assert under.size > 1000
    assert (under > 0).all()
    assert warning in run.warnings
