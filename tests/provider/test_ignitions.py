"""Ignitions of every format and shape, and their times."""

import json
import time
import zipfile

import numpy as np
import pytest
from circle import RATE, assert_circle, assert_times, burn, refusal
from harness import GRID, PLANE, Grid, reproject
from osgeo import ogr
from qgis.core import QgsProcessingFeatureSourceDefinition, QgsProject, QgsVectorLayer

SQUARE = "((-100 -100, 100 -100, 100 100, -100 100, -100 -100))"


def from_box(half_x, half_y):
    return lambda x, y: np.hypot(np.maximum(abs(x) - half_x, 0), np.maximum(abs(y) - half_y, 0)) / RATE


def from_points(*points):
    """Each is x, y and minutes."""
    return lambda x, y: np.min([t + np.hypot(x - px, y - py) / RATE for px, py, t in points], axis=0)


def lon_lat(x, y):
    return [float(c) for c in reproject(x, y, PLANE, "EPSG:4326")]


SHAPES = {
    f"POLYGON {SQUARE}": from_box(100, 100),
    "POLYGON ((-100 -100, -100 100, 100 100, 100 -100, -100 -100))": from_box(100, 100),
    f"MULTIPOLYGON ({SQUARE}, ((0 -100, 100 -100, 100 50, 0 50, 0 -100)))": from_box(100, 100),
    "LINESTRING (-200 0, 0 0, 0 0, 200 0)": from_box(200, 0),
    "MULTILINESTRING ((-200 0, 50 0), (200 0, 50 0))": from_box(200, 0),
    "LINESTRING ZM (-200 0 900 1, 200 0 950 2)": from_box(200, 0),
    "LINESTRING (-1e12 0, 1e12 0)": from_box(1e12, 0),
    "MULTIPOINT (-200 0, 200 0)": from_points((-200, 0, 0), (200, 0, 0)),
    "POINT ZM (3 4 800 5)": from_points((3, 4, 0)),
    "CURVEPOLYGON (CIRCULARSTRING (-150 0, 150 0, -150 0))": lambda x, y: (
        np.maximum(np.hypot(x, y) - 150, 0) / RATE
    ),
    "GEOMETRYCOLLECTION (POINT (0 0), LINESTRING (-200 0, 200 0))": from_box(200, 0),
    # Smaller than a cell, and without any size.
    "POLYGON ((-1 -1, 1 -1, 1 1, -1 1, -1 -1))": from_box(1, 1),
    "POLYGON ((-200 0, 200 0, 0 0, -200 0))": from_box(200, 0),
    "LINESTRING (3 4, 3 4)": from_points((3, 4, 0)),
}


@pytest.mark.parametrize("wkt", SHAPES)
def test_every_kind_of_geometry_burns(work, wkt):
    assert_times(burn(work, IGNITION=work.vector(wkt)), SHAPES[wkt])


def test_an_outline_that_crosses_itself_takes_in_all_that_it_goes_round(work):
    bow_tie = "POLYGON ((-300 -200, 300 200, 300 -200, -300 200, -300 -200))"
    times = burn(work, IGNITION=work.vector(bow_tie))["ARRIVAL_TIME"]
    assert list(times.at([-250, 250], 10)) == [0, 0]
    assert times.at(10, 150) > 10
    loop = "POLYGON ((-90 -90, 90 -90, 90 40, -40 40, -40 -40, 40 -40, 40 90, -90 90, -90 -90))"
    assert burn(work, IGNITION=work.vector(loop))["ARRIVAL_TIME"].at(10, 10) == 0


def test_an_island_in_a_perimeter_burns_inward(work):
    perimeter = f"POLYGON ((-300 -300, 300 -300, 300 300, -300 300, -300 -300), {SQUARE[1:]}"
    assert burn(work, IGNITION=work.vector(perimeter))["ARRIVAL_TIME"].at(50, 10) == pytest.approx(5, abs=0.1)


def test_a_perimeter_restarts_the_fire(work):
    first = burn(work, ("PERIMETERS",), DURATION=30, INTERVAL=30)
    run = burn(work, IGNITION=first.results["PERIMETERS"], DURATION=30)
    assert_times(run, lambda x, y: np.maximum(np.hypot(x, y) / RATE - 30, 0), minutes=0.3)


@pytest.mark.parametrize(
    ("name", "driver"),
    [("a.shp", "ESRI Shapefile"), ("a.kml", "KML"), ("a.geojson", "GeoJSON"), ("a.gpx", "GPX")],
)
def test_formats(work, name, driver):
    assert_circle(
        burn(work, IGNITION=work.vector("POINT (-4 40)", crs="EPSG:4326", name=name, driver=driver))
    )


def test_a_gpx_track_burns_though_it_is_not_the_files_first_layer(work):
    points = "".join('<trkpt lon="{}" lat="{}"/>'.format(*lon_lat(x, 0)) for x in (-200, 0, 200))
    track = work.text(f'<gpx version="1.1"><trk><trkseg>{points}</trkseg></trk></gpx>', "walk.gpx")
    assert_times(burn(work, IGNITION=track), from_box(200, 0))


def test_all_folders_and_kinds_of_a_kmz_burn(work):
    def mark(kind, *places):
        text = " ".join("{},{}".format(*lon_lat(x, 0)) for x in places)
        return f"<Placemark><{kind}><coordinates>{text}</coordinates></{kind}></Placemark>"

    folders = f"<Folder><name>a</name>{mark('Point', -500)}{mark('LineString', 0, 100)}</Folder>"
    folders += f"<Folder><name>b</name>{mark('Point', 500)}</Folder>"
    path = work.path("fire.kmz")
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr(
            "doc.kml", f'<kml xmlns="http://www.opengis.net/kml/2.2"><Document>{folders}</Document></kml>'
        )
    times = burn(work, IGNITION=path, DURATION=10)["ARRIVAL_TIME"]
    assert (times.at([-490, 50, 490], 10) < 1.5).all()


def test_only_the_first_layer_of_a_geopackage_burns_and_a_warning_says_so(work):
    path = work.vector("POINT (0 0)", name="first.gpkg")
    ogr.Open(str(path), 1).CreateLayer("second")
    assert "only the first, 'first'" in burn(work, IGNITION=path).warnings


def test_selected_features_only(work):
    layer = QgsVectorLayer(str(work.vector("POINT (500 500)", "POINT (0 0)")), "spots")
    QgsProject.instance().addMapLayer(layer)
    selected = QgsProcessingFeatureSourceDefinition(layer.id(), True)
    assert "none of its features is selected" in refusal(work, IGNITION=selected)
    layer.selectByIds([2])
    assert_circle(burn(work, IGNITION=selected))


def test_a_layer_without_a_crs_has_the_dems(work):
    run = burn(work, IGNITION=work.vector("POINT (0 0)", crs="", name="a.shp", driver="ESRI Shapefile"))
    assert_circle(run)
    assert "no CRS for the layer 'a'" in run.warnings


TWO_FIRES = from_points((-300, 0, 0), (300, 0, 20))


def two_fires(work, times, **keys):
    ignition = work.vector("POINT (-300 0)", "POINT (300 0)", lit=times)
    return burn(work, IGNITION=ignition, IGNITION_TIME="lit", **keys)


@pytest.mark.parametrize(
    ("times", "keys"),
    [
        ([0, 20], {}),
        (["0", "20,0"], {}),
        (["2026-07-14 12:00", "2026-07-14 12:20"], {}),
        (["14/07/2026 23:50", "15/07/2026 00:10"], {}),
        (["03/04/2026 12:00", "03/04/2026 12:20"], {"DATE_ORDER": 1}),
        (["2026-07-14T12:00+02:00", "2026-07-14T10:20Z"], {}),
        (["2026-07-14T10:00Z", "2026-07-14T10:20Z"], {"START": "2026-07-14T12:00+02:00"}),
        (["12:00", "12:20"], {"START": "2026-07-14T12:00"}),
    ],
)
def test_ignition_times(work, times, keys):
    assert_times(two_fires(work, times, **keys), TWO_FIRES)


@pytest.fixture(params=["UTC", "America/Denver"])
def computer_zone(request, monkeypatch):
    monkeypatch.setenv("TZ", request.param)
    time.tzset()
    yield
    monkeypatch.undo()
    time.tzset()


@pytest.mark.parametrize("start", ["2026-01-15T12:00+13:00", "2026-01-14T23:00Z"])
def test_a_date_time_field_keeps_its_zones_in_any_computer_zone(work, computer_zone, start):
    features = [
        {
            "type": "Feature",
            "properties": {"lit": lit},
            "geometry": {"type": "Point", "coordinates": lon_lat(x, 0)},
        }
        for x, lit in ((-300, "2026-01-14T23:00:00Z"), (300, "2026-01-15T01:20:00+02:00"))
    ]
    path = work.text(json.dumps({"type": "FeatureCollection", "features": features}), "fires.geojson")
    assert_times(burn(work, IGNITION=path, IGNITION_TIME="lit", START=start), TWO_FIRES)


def test_times_outside_the_run_are_named(work):
    run = two_fires(work, [-5, 500])
    assert_times(run, from_points((-300, 0, 0)))
    assert "start at minute 0 instead: feature 1." in run.warnings
    assert "are left out: feature 2." in run.warnings
    assert "no time and start at minute 0: feature 2." in two_fires(work, [0, None]).warnings
    assert "start of its day" in two_fires(work, ["2026-07-14", "2026-07-14"]).warnings
    assert "minute 400" in two_fires(work, [400, 500]).error


def test_times_that_cannot_be_read_are_refused(work):
    assert "feature 2 is 'soon'" in two_fires(work, ["0", "soon"]).error
    assert "DATE_ORDER" in two_fires(work, ["03/04/2026 12:00", "03/04/2026 12:20"]).error
    assert "[IGNITION_TIME] is 'when'" in refusal(work, IGNITION_TIME="when")


def hotspots():
    rows = [(*reversed(lon_lat(-300, 0)), "2026-07-14", 2355), (*reversed(lon_lat(300, 0)), "2026-07-15", 15)]
    return "latitude,longitude,acq_date,acq_time\n" + "".join(
        "{:.7f},{:.7f},{},{}\n".format(*row) for row in rows
    )


@pytest.mark.parametrize(
    "content",
    [
        hotspots().encode(),
        hotspots().replace("acq_", "Acq ").encode(),
        hotspots().upper().replace("\n", "\r\n").encode("utf-8-sig"),
        hotspots().replace(",", ";").replace(".", ",").encode(),
        ("Focos de Peñón\n\n" + hotspots()).encode("latin-1"),
        hotspots().replace("2026-07-14", "14/07/2026").replace("2026-07-15,15", "15/07/2026,00:15").encode(),
    ],
    ids=["clean", "words", "windows", "semicolons", "title", "spreadsheet"],
)
def test_firms_hotspots_start_when_they_were_seen(work, content):
    assert_times(burn(work, IGNITION=work.text(content)), TWO_FIRES)


def test_a_table_that_qgis_cannot_open_is_read_or_its_fault_named(work):
    assert_circle(burn(work, IGNITION=work.text("Ignitions\nx,y,lit\n0,0,0\n"), IGNITION_TIME="lit"))
    assert "the file is empty" in refusal(work, IGNITION=work.text(""))


def test_a_table_of_x_and_y_is_in_the_dems_crs(work):
    assert_circle(burn(work, IGNITION=work.text("id,X,Y\n1,0,0\n")))
    assert "latitude and longitude" in refusal(work, IGNITION=work.text("a,b\n1,2\n"))
    assert "line 2" in refusal(work, IGNITION=work.text("lat,lon\n120,40\n"))


def test_real_hotspots(work, data):
    """The Soberanes fire was first seen at 20:21 UTC, at these coordinates among others."""
    x, y = reproject(-121.8989, 36.46245, "EPSG:4326", "EPSG:32610")
    dem = work.raster(0, grid=Grid.square(5000, 50, (float(x), float(y)), "EPSG:32610"))
    run = burn(work, DEM=dem, IGNITION=data / "vectors/firms/California_firms_Soberanes_2016_viirs.csv")
    assert run["ARRIVAL_TIME"].at(x, y) < 4
    assert "2016-07-22 20:21" in run.info
    assert "after the end of the run" in run.warnings


def test_a_real_gps_track(work, data):
    path = data / "vectors/gpx/around-visnjan-with-car.gpx"
    file = ogr.Open(str(path))
    points = np.array([point.geometry().GetPoint_2D() for point in file.GetLayerByName("track_points")])
    dem = work.raster(0, grid=Grid.square(0.03, 0.0003, points.mean(axis=0), "EPSG:4326"))
    times = burn(work, DEM=dem, IGNITION=path, DURATION=10)["ARRIVAL_TIME"]
    assert (times.at(*reproject(*points.T, "EPSG:4326", times.grid.crs)) < 2.1).all()


def test_no_ignition_is_refused(work):
    assert "no ignition in the layer" in refusal(work, IGNITION=work.vector())
    assert "no ignition in the layer" in refusal(work, IGNITION=work.vector(None, "POINT EMPTY"))
    assert "The first lies at 9000,0" in refusal(work, IGNITION=work.vector("POINT (9000 0)"))
    assert "lies on the DEM" in refusal(work, IGNITION=work.vector("POINT (400000 4000000)", crs="EPSG:4326"))


def test_ignitions_that_cannot_burn_are_named(work):
    rock = work.raster(np.where(GRID.x > 700, 0, RATE))
    spots = work.vector(
        "POINT (0 0)", "POINT (850 0)", "POINT (9000 0)", None, Name=["a", "crag", "far", "lost"]
    )
    run = burn(work, IGNITION=spots, RATE_A_RASTER=rock)
    assert_circle(run)
    assert "start no fire: feature 2 'crag'." in run.warnings
    assert "off the DEM and are left out: feature 3 'far'." in run.warnings
    assert "no geometry and are left out: feature 4 'lost'." in run.warnings
    message = refusal(work, IGNITION=work.vector("POINT (850 0)"), RATE_A_RASTER=rock)
    assert "Nothing can burn" in message
    assert "feature 1" in message


@pytest.mark.parametrize("wkt", ["POINT (0 0)", "POINT (10 10)", f"POLYGON {SQUARE}"])
def test_a_fire_that_cannot_spread_says_so_and_writes_its_outputs(work, wkt):
    damp = {"FUEL_MODEL": 1, "MOISTURE_1H": 40}
    run = work.run("spread", ("ARRIVAL_TIME", "CROSSOVERS"), IGNITION=work.vector(wkt), **damp)
    assert "does not spread" in run.warnings
    assert not (run["ARRIVAL_TIME"].values > 0).any()
    assert run["CROSSOVERS"] == []
