"""Every public sample of wind either drives a fire, or is refused with a message that says what it lacks."""

import re

import pytest
from harness import PLANE, Grid
from wind_scenes import fire, refusal

# For each folder: a longitude and latitude within its data, and what each file's log or refusal says.
SAMPLES = {
    "cougar_creek_windninja": (
        (-121.37, 46.13),
        {r"\.atm|\.input": "mph at 20 ft", r"\.raws": "150 mph", r"\.asc": "Start: 2015-08-10 1"},
        {r"\.prj": "lacks a header"},
    ),
    "era5_aachen_with_dem": (
        (6.1, 50.8),
        {},
        {"speed": "wind direction is missing", "direction": "wind speed is missing", "DEM": "no band says"},
    ),
    "farsite_text": (
        (-120, 40),
        {r"\.raws|\.wnd": "4 mph at 20 ft", r"\.input": "Start: 2013-04-26 12:00"},
        {r"\.atm": "vel.asc', which is missing", r"\.wtr": "no wind speed", r"\.FMD|\.fms": "fuel"},
    ),
    "gfs_grib1": ((52, -19), {r"\.grb": "Wind times: 27, from 2016-03-01 12:00"}, {}),
    "hrrr_lakes_with_dem": (
        (-118.99, 37.59),
        {r"\.grib2": "m/s at 10 m .* the north of its grid"},
        {r"\.asc": "needs the wind direction", r"topo\.nc": "no band says"},
    ),
    "missoula_stations": ((-114.05, 46.95), {r"MDT": "m/s at 10 m", "valley": "4 weather stations"}, {}),
    "ndfd_netcdf": ((-113.03, 43.4), {r"\.nc": "Start: 2017-06-03 18:00 UTC"}, {r"\.tif": "no band says"}),
}


def place(work, lon, lat):
    crs = PLANE.replace("lat_0=40", f"lat_0={lat}").replace("lon_0=-4", f"lon_0={lon}")
    return {"DEM": work.raster(0, grid=Grid.square(crs=crs)), "IGNITION": work.vector("POINT (0 0)", crs=crs)}


def test_every_folder_is_listed(data):
    assert {folder.name for folder in (data / "wind").iterdir()} == set(SAMPLES)


@pytest.mark.parametrize("folder", SAMPLES)
def test_each_file_alone(work, data, folder):
    lon_lat, driving, lacking = SAMPLES[folder]
    keys = place(work, *lon_lat)
    for path in sorted((data / "wind" / folder).iterdir()):
        [(pattern, words)] = [item for item in (driving | lacking).items() if re.search(item[0], path.name)]
        if pattern in driving:
            run = fire(work, WEATHER=path, **keys)
            assert run["BURNED_HECTARES"] > 0
            assert re.search(words, run.info), path.name
        else:
            assert words in refusal(work, WEATHER=path, **keys), path.name


@pytest.mark.parametrize(
    ("folder", "words"),
    [
        ("cougar_creek_windninja", "Wind times: 3, from 2015-08-10 12:00"),
        ("era5_aachen_with_dem", "Wind times: 140, from 2015-01-01 00:00"),
        ("hrrr_lakes_with_dem", "Wind times: 4, from 2019-03-05 13:00 to 2019-03-05 16:00"),
        ("missoula_stations", "4 weather stations"),
        ("ndfd_netcdf", "m/s at 10 m"),
    ],
)
def test_whole_folder(work, data, folder, words):
    assert words in fire(work, WEATHER_FOLDER=data / "wind" / folder, **place(work, *SAMPLES[folder][0])).info


@pytest.mark.parametrize(
    ("names", "words"),
    [
        (["wind/farsite_text/*.wnd", "wind/farsite_text/*.wtr"], "Dead fuel moisture follows"),
        (["fires/effis_felgar_2013/*.wnd", "fires/effis_felgar_2013/*.wtr"], "are read as hours"),
        (["fires/dogrib_2001/weather_B3*.csv"], "a Prometheus table"),
        (["fires/dogrib_2001/cell2fire/Weather.csv"], "21 km/h"),
        (["fires/maasmechelen_2025/Weather.csv"], "60 minutes apart"),
    ],
)
def test_weather_of_other_programs(work, data, names, words):
    run = fire(work, WEATHER_FILES=[str(next(data.glob(name))) for name in names])
    assert words in run.info + run.warnings
