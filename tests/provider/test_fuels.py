"""Fuel maps, landscape files, fuel files and the other fuel systems, through the algorithms."""

import numpy as np
import pytest
from harness import GRID, Grid, Raster
from osgeo import gdal

MAPS = ("SPREAD_RATE", "SPREAD_DIRECTION", "INTENSITY", "FLAME_LENGTH", "FIRE_TYPE", "SPOT_DISTANCE")
SMALL = Grid.square(100)
FBP = {"FUEL_SYSTEM": 1, "FFMC": 90, "BUI": 60}
# Cover, height, base height and bulk density, as LANDFIRE stores them.
STAND = (25, 180, 10, 20)
CANOPY_KEYS = ("CANOPY_COVER", "CANOPY_HEIGHT", "CANOPY_BASE", "CANOPY_DENSITY")


def small(work, *bands, **more):
    return work.raster(*bands, grid=SMALL, **more)


def behave(work, outputs=MAPS, **keys):
    return work.run("firebehaviour", outputs, **{"DEM": small(work, 0), "WIND_SPEED": 80, **keys})


def middle(run, outputs=MAPS):
    return [float(run[key].at(10, 10)) for key in outputs]


def rate(work, **keys):
    return middle(behave(work, MAPS[:1], **keys), MAPS[:1])[0]


def canopy(work, values=STAND):
    return {key: small(work, value) for key, value in zip(CANOPY_KEYS, values)}


@pytest.fixture
def forest(work):
    """What TU5 under STAND gives from separate layers."""
    values = middle(behave(work, FUEL_MODEL="TU5", **canopy(work)))
    assert values[4] == 3 and values[5] > 100
    return pytest.approx(values, rel=0.005)


def test_behaviour_matches_behaveplus_and_marks_what_does_not_burn(work):
    fuel = small(work, np.select([SMALL.x < -60, SMALL.x < -20], [-1, 98], 102), nodata=-1)
    moisture = {"MOISTURE_1H": 4, "MOISTURE_10H": 4, "MOISTURE_100H": 6, "MOISTURE_HERB": 75}
    wind = {"WIND_SPEED": 10, "WIND_UNIT": 2, "WIND_HEIGHT": 2, "WIND_DIRECTION": 0}
    run = behave(work, DEM=small(work, 500 - 0.2 * SMALL.y), FUEL=fuel, **moisture, **wind)
    assert middle(run) == pytest.approx([72.0 * 0.33528, 180, 318 * 3.4613, 6.4 * 0.3048, 1, 0], rel=0.006)
    assert [run[key].at(-30, 0) for key in MAPS if key != "SPREAD_DIRECTION"] == [0] * 5
    assert all(np.isnan(run[key].at(-90, 0)) for key in MAPS)
    assert "GR2 60%, not burnable 20%, no data 20%" in run.info
    assert "20 cells" in run.warnings


def test_codes_are_never_averaged(work):
    fine = Grid.square(150, 10, (5, 5))
    fuel = work.raster(np.where((fine.x // 10 + fine.y // 30) % 2, 101, 109), grid=fine, dtype=np.int16)
    rates = behave(work, FUEL=fuel)["SPREAD_RATE"].values
    assert set(np.unique(rates)) == {rate(work, FUEL_MODEL=101), rate(work, FUEL_MODEL="gr9")}


def test_unknown_codes_are_listed_before_the_fire_starts(work):
    codes = np.where((GRID.x > 960) & (GRID.y > 960), 999, 102)
    codes[50, 0] = 77
    error = work.refusal("spread", FUEL=work.raster(codes, name="fuels.tif"), DURATION=1)
    assert "'fuels'" in error and "999 (4 cells), 77 (1 cell)" in error


def test_the_default_fuel_comes_with_a_warning(work):
    assert "GR2" in behave(work).warnings
    assert rate(work) == rate(work, FUEL_MODEL=102)


def test_a_landscape_geotiff_is_read_by_order_or_by_name(work, forest):
    assert middle(behave(work, DEM=small(work, 0, 0, -1, 165, *STAND))) == forest
    swapped = small(work, 0, 0, -1, 165, *STAND[:2], STAND[3], STAND[2])
    dataset = gdal.Open(str(swapped), gdal.GA_Update)
    for band, name in enumerate(["ELEV", "SLPD", "ASP", "F40", "CC", "CH", "CBD", "CBH"], 1):
        dataset.GetRasterBand(band).SetDescription(f"US_220{name}_22")
    dataset = None
    assert middle(behave(work, DEM=swapped)) == forest
    assert middle(behave(work, FUEL=swapped)) == forest


@pytest.mark.parametrize(
    ("values", "height_unit", "density_unit"),
    [
        ((25, 18, 1, 20), "METERS", "KG_PER_CUBIC_METER_X_100"),
        ((25, 180, 10, 20), "METERS_X_10", "KG_PER_CUBIC_METER_X_100"),
        ((25, 591, 33, 12), "FEET_X_10", "POUND_PER_CUBIC_FOOT_X_1000"),
    ],
)
def test_an_lcp_declares_its_units(work, values, height_unit, density_unit):
    lcp = work.path("landscape.lcp")
    units = [f"CANOPY_HT_UNIT={height_unit}", f"CBH_UNIT={height_unit}", f"CBD_UNIT={density_unit}"]
    source = small(work, 0, 0, -1, 165, *values, dtype=np.int16)
    gdal.Translate(str(lcp), str(source), format="LCP", creationOptions=[*units, "CLASSIFY_DATA=NO"])
    plain = (25, 18.014, 1.006, 0.19222) if "FEET" in height_unit else (25, 18, 1, 0.2)
    expected = middle(behave(work, FUEL_MODEL=165, CANOPY_UNITS=1, **canopy(work, plain)))
    assert middle(behave(work, DEM=lcp)) == pytest.approx(expected, rel=1e-3)


def test_canopy_units_are_checked(work, forest):
    plain = canopy(work, (25, 18, 1, 0.2))
    assert middle(behave(work, FUEL_MODEL=165, CANOPY_UNITS=1, **plain)) == forest
    assert "CANOPY_UNITS" in behave(work, FUEL_MODEL=165, **plain).warnings
    assert "CANOPY_UNITS" in behave(work, FUEL_MODEL=165, CANOPY_UNITS=1, **canopy(work)).error


def test_crown_fire_follows_its_key(work):
    off, finney, scott = (rate(work, FUEL_MODEL=165, CROWN_FIRE=n, **canopy(work)) for n in (1, 2, 3))
    assert off < finney < scott
    assert off < 0.6 * rate(work, FUEL_MODEL=165)


def test_moisture_and_adjustments_come_from_files_and_rasters(work):
    dry = rate(work, FUEL_MODEL=1, MOISTURE_1H=3)
    assert dry > 1.1 * rate(work, FUEL_MODEL=1)
    assert rate(work, FUEL_MODEL=1, MOISTURE_FILE=work.text("0 9 9 9 60 90\n1 3 7 8 60 90\n")) == dry
    assert rate(work, FUEL_MODEL=1, MOISTURE_FILE=work.text("0 3 7 8 60 90\n")) == dry
    assert rate(work, FUEL_MODEL=1, MOISTURE_1H_RASTER=small(work, 2, 4), MINUTES=30) == dry
    assert rate(work, FUEL_MODEL=1, MOISTURE_1H=3, RATE_ADJUSTMENTS=work.text("1 0.5\n")) == dry / 2


def test_a_fuel_table_gives_codes_a_meaning(work):
    custom = work.text("ENGLISH\n40 MINE 0.1 0 0 1 0 dynamic 2000 1800 1500 1 15 8000 8000 Grass\n", "a.fmd")
    expected = pytest.approx(rate(work, FUEL_MODEL=102))
    assert rate(work, FUEL=small(work, 40), FUEL_TABLE=custom) == expected
    assert rate(work, FUEL=small(work, 1), FUEL_TABLE=work.text("code;fuel\n1;GR2\n")) == expected
    fccs = work.text("Fuelbed_number,Benchmark_ROS,Crosswalk40,ROS%40,FL%40\n52,9,102.0000,50,100\n")
    assert 2.2 * rate(work, FUEL=small(work, 52), FUEL_SYSTEM=3, FUEL_TABLE=fccs) == expected


def test_fbp_and_kitral_take_numbers_or_the_weather(work):
    assert rate(work, FUEL_MODEL="C-2", WIND_SPEED=20, **FBP) == pytest.approx(16.16, rel=0.002)
    assert rate(work, FUEL_MODEL="M-1", PERCENT_CONIFER=25, **FBP) == rate(work, FUEL_MODEL=425, **FBP)
    header = "time,wind_speed,wind_direction,temperature,humidity,ffmc,bui\n"
    table = work.text(header + "2026-07-14 12:00,10,270,27,40,90,60\n")
    weather = {"WEATHER": table, "WIND_SPEED": None}
    assert rate(work, FUEL_MODEL="BN03", FUEL_SYSTEM=2, **weather) == pytest.approx(1.586, rel=0.001)
    from_numbers = rate(work, FUEL_MODEL=2, WIND_SPEED=10, **FBP)
    assert rate(work, FUEL_MODEL=2, FUEL_SYSTEM=1, **weather) == pytest.approx(from_numbers)


def test_kitral_reads_cell2fires_weather(work):
    weather = work.text("Scenario,datetime,WS,WD,TM,RH\nA,2022-12-21 16:00:00,10,270,27,40\n")
    assert rate(work, FUEL_SYSTEM=2, FUEL_MODEL="BN03", WEATHER=weather, WIND_SPEED=0) == pytest.approx(
        1.586, rel=0.005
    )


def test_crown_fraction_heat_and_consumption_are_mapped(work):
    maps = ("CROWN_FRACTION", "FUEL_CONSUMED", "HEAT_PER_AREA")
    # C-2 runs at 16.16 m/min here, and crowns from 1.13 on. Its crowns weigh 0.8 kg/m².
    run = behave(work, maps, **FBP, FUEL_MODEL="C-2", WIND_SPEED=20)
    fraction = 1 - np.exp(-0.23 * (16.16 - 1.13))
    consumed = 5 * (1 - np.exp(-0.69)) + 0.8 * fraction
    assert middle(run, maps) == pytest.approx([fraction, consumed, 18000 * consumed], rel=0.002)
    assert run.legend("CROWN_FRACTION")[-1] == "1"
    grass = behave(work, (*maps, "INTENSITY", "SPREAD_RATE"), FUEL_MODEL="GR2")
    fraction, consumed, heat, intensity, speed = middle(grass, (*maps, "INTENSITY", "SPREAD_RATE"))
    assert fraction == 0 and heat == pytest.approx(60 * intensity / speed, rel=1e-4)
    assert np.isnan(consumed) and "FUEL_CONSUMED is empty" in grass.warnings


def test_an_fbp_map_read_as_rothermels_gives_a_warning(work):
    fuel = small(work, np.where(SMALL.x < 0, 2, 102))
    assert "choose its FUEL_SYSTEM" in behave(work, MAPS[:1], FUEL=fuel).warnings
    assert not behave(work, MAPS[:1], FUEL=fuel, **FBP).warnings


def test_behaviour_checks_the_codes_of_a_large_map_to_its_corners(work):
    large = Grid.square(18_000)
    codes = np.full(large.shape, 102)
    codes[0, :3] = 250
    dem, fuel = (work.raster(values, grid=large, dtype=np.uint8) for values in (1, codes))
    assert "250 (3 cells)" in work.refusal("firebehaviour", MAPS[:1], DEM=dem, FUEL=fuel)


@pytest.mark.parametrize("shape", [0, 1])
@pytest.mark.parametrize("system", [1, 2, 3], ids=["FBP", "KITRAL", "FCCS"])
def test_every_system_spreads_as_its_behaviour_map_says(work, system, shape):
    fuelbeds = work.text("Fuelbed_number,Benchmark_ROS,Crosswalk40,ROS%40,FL%40\n7,2,102,80,150\n")
    fuel = [{"FFMC": 92, "BUI": 60}, {"TEMPERATURE": 25, "HUMIDITY": 50}, {"FUEL_TABLE": fuelbeds}][
        system - 1
    ]
    keys = {"FUEL_SYSTEM": system, "FUEL_MODEL": 7, "SHAPE": shape, "WIND_SPEED": 20, **fuel}
    head = middle(behave(work, MAPS[:5], **keys), MAPS[:5])
    fire = work.run(
        "spread",
        ("ARRIVAL_TIME", *MAPS[:5]),
        IGNITION=work.vector("POINT (-190 10)"),
        DURATION=300 / head[0],
        **keys,
    )
    assert middle(fire, ("ARRIVAL_TIME", *MAPS[:5])) == pytest.approx([200 / head[0], *head], rel=0.005)


def test_a_key_of_another_system_is_not_ignored_in_silence(work):
    assert (
        "no effect in this FUEL_SYSTEM: MOISTURE_1H"
        in behave(work, FUEL_MODEL=2, MOISTURE_1H=3, **FBP).warnings
    )
    assert "no effect" not in behave(work, FUEL_MODEL=2, MOISTURE_1H=6, GREEN_UP=False, **FBP).warnings


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"FUEL_MODEL": 77}, "FUEL_MODEL is '77'"),
        ({"FUEL_MODEL": 98}, "does not burn"),
        ({"FUEL_MODEL": "C-2"}, "FUEL_SYSTEM"),
        ({"FUEL_MODEL": "C-2", "FUEL_SYSTEM": 1, "BUI": 60}, "FFMC is missing"),
        (FBP, "fuel is missing"),
        ({"FUEL_MODEL": 1, "FUEL_SYSTEM": 2}, "TEMPERATURE is missing"),
        ({"FUEL_MODEL": 1, "FUEL_SYSTEM": 3}, "FUEL_TABLE is missing"),
        ({"FUEL_MODEL": 2, "FOLIAR_FROM_DATE": True, **FBP}, "North America"),
        ({"CROWN_FIRE": 2}, "CANOPY_BASE"),
        ({"SPOTTING": True}, "SPOTTING is on"),
        ({"MOISTURE_1H": 0.06}, "MOISTURE_1H"),
    ],
)
def test_what_is_missing_or_wrong_is_named(work, keys, words):
    assert words in work.refusal("spread", **keys)


def test_cells_without_wind_are_no_data(work):
    run = behave(work, WIND_SPEED_RASTER=work.raster(40, grid=Grid.square(100, centre=(-60, 0))))
    assert np.isfinite(run["SPREAD_RATE"].at(10, 10)) and np.isnan(run["SPREAD_RATE"].at(90, 10))
    assert "30 cells have no wind" in run.warnings


def test_intensity_is_that_of_the_front_that_arrived(work):
    keys = {"FUEL_MODEL": 145, "WIND_SPEED": 25}
    head = behave(work, **keys)["INTENSITY"].at(10, 10)
    start = work.vector("POINT (-490 10)")
    run = work.run("spread", ("INTENSITY", "FIRE_TYPE"), IGNITION=start, DURATION=120, **keys)
    assert run["INTENSITY"].at(210, 10) == pytest.approx(head, rel=0.01)
    assert run["INTENSITY"].at(-530, 10) < 0.1 * head
    assert run["FIRE_TYPE"].at(210, 10) == 1


def test_spot_fires_jump_a_barrier_and_make_crossovers(work):
    keys = {"FUEL_MODEL": "C-2", "WIND_SPEED": 25, "DURATION": 50, **FBP}
    keys |= {
        "IGNITION": work.vector("POINT (-700 0)"),
        "BARRIERS": work.vector("LINESTRING (0 -2000, 0 2000)"),
    }
    assert np.isnan(work.run("spread", **keys)["ARRIVAL_TIME"].at(110, 10))
    outputs = ("ARRIVAL_TIME", "SPOT_FIRES", "CROSSOVERS")
    run, again, other = (
        work.run("spread", outputs, SPOTTING=True, SPOT_DENSITY=2, SEED=n, **keys) for n in (4, 4, 5)
    )
    spots = run["SPOT_FIRES"]
    assert any(spot["geometry"].GetX() > 0 for spot in spots)
    for spot in spots:
        assert run["ARRIVAL_TIME"].at(*spot["geometry"].GetPoint_2D()) == pytest.approx(
            spot["minutes"], abs=0.02
        )
    assert any(point["kind"] == "contact" for point in run["CROSSOVERS"])
    assert np.array_equal(run["ARRIVAL_TIME"].values, again["ARRIVAL_TIME"].values, equal_nan=True)
    assert run["BURNED_HECTARES"] != other["BURNED_HECTARES"]


def test_acceleration_delays_the_fire_by_one_over_alpha(work):
    keys = {"FUEL_MODEL": 102, "WIND_SPEED": 20, "DURATION": 120}
    steady, gathering = (work.run("spread", ACCELERATION=on, **keys)["ARRIVAL_TIME"] for on in (False, True))
    assert gathering.at(410, 10) - steady.at(410, 10) == pytest.approx(1 / 0.115, abs=0.1)


def test_flames_breach_a_barrier_only_where_they_are_long_enough(work):
    wall = work.vector("LINESTRING (200 -2000, 200 2000)")
    keys = {"WIND_SPEED": 30, "DURATION": 120, "BARRIERS": wall, "BARRIER_WIDTH": 4, "BARRIER_BREACH": 1.5}
    assert np.isfinite(work.run("spread", FUEL_MODEL="SH5", **keys)["ARRIVAL_TIME"].at(310, 10))
    assert np.isnan(work.run("spread", FUEL_MODEL="GR2", **keys)["ARRIVAL_TIME"].at(310, 10))


def test_vermont_matches_flammap(work, data):
    folder = data / "landscapes/worcester_vt"
    layers = {
        key: folder / f"LC22_{name}_230.tif" for key, name in zip(CANOPY_KEYS, ("CC", "CH", "CBH", "CBD"))
    }
    moisture = {"MOISTURE_10H": 8, "MOISTURE_100H": 10, "MOISTURE_HERB": 75, "MOISTURE_WOODY": 60}
    layers |= {"DEM": folder / "LC20_Elev_220.tif", "FUEL": folder / "LC22_F40_230.tif"}
    run = work.run("firebehaviour", ("FIRE_TYPE", "INTENSITY"), MOISTURE_FOLIAR=120, **moisture, **layers)
    kind, intensity = (
        Raster(folder / "flammap" / name).values for name in ("fire_type.tif", "FLI_BTU_ft-s.tif")
    )
    ours = run["FIRE_TYPE"].values
    assert ((ours >= 2) & (kind >= 2)).sum() > 0.8 * ((ours >= 2) | (kind >= 2)).sum()
    for fire_type in (1, 2):
        both = (ours == fire_type) & (kind == fire_type)
        assert np.median(run["INTENSITY"].values[both] / 3.4613 / intensity[both]) == pytest.approx(
            1, abs=0.05
        )


def test_real_landscape_files_are_understood(work, data):
    def run(name, **keys):
        result = work.run("firebehaviour", ("FIRE_TYPE",), DEM=data / name, WIND_SPEED=40, **keys)
        return result, set(np.unique(result["FIRE_TYPE"].values[result["FIRE_TYPE"].known]))

    for name in ("storm_lake/storm_lake.lcp", "bitterroot_8band/example_lcp.tif"):
        result, kinds = run("landscapes/" + name, CELL_SIZE=90)
        assert (
            kinds >= {0, 1, 2}
            and "bulk density in band 8" in result.info
            and "Bands 7" not in result.warnings
        )
    effis = data / "fires/effis_felgar_2013"
    result, kinds = run(effis / "CASE_5.lcp", FUEL_TABLE=effis / "CustomFuel.fmd")
    assert kinds == {0, 1} and "STAND_HEIGHT" in result.warnings
    error = work.refusal("firebehaviour", ("FIRE_TYPE",), DEM=effis / "CASE_5.lcp")
    assert "21 (" in error and "22 (" in error
