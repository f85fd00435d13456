"""The ZIP, `cmake --install` and the Debian package each run the main job, away from the checkout."""

import subprocess
import sys
import zipfile

import pytest
from harness import Workspace, read_features
from programs import BUILD, Profile, altered_zip, build_zip, cmake
from qgis.core import Qgis

INSTALLED = "share/qgis/python/plugins"
VERSION = Qgis.version().split("-")[0]


@pytest.fixture(scope="module")
def package():
    return build_zip()


def unpacked(package, folder):
    with zipfile.ZipFile(package) as archive:
        archive.extractall(folder / "plugins")
    return folder / "plugins"


def assert_burns(plugins, folder):
    work = Workspace(folder)
    results = (
        Profile(folder / "profile", plugins)
        .enable()
        .run(
            "pyrodesic:spread",
            DEM=work.raster(0),
            IGNITION=work.vector("POINT (0 0)"),
            WIND_SPEED=10,
            DURATION=60,
            ISOCHRONES=folder / "isochrones.gpkg",
        )
    )
    assert [feature["minutes"] for feature in read_features(results["ISOCHRONES"])] == [30, 60]
    assert results["BURNED_HECTARES"] > 1
    assert len(list((plugins / "pyrodesic" / "models").glob("*.model3"))) == 3
    (library,) = (plugins / "pyrodesic" / "lib" / VERSION).glob("*pyrodesic.*")
    assert str(BUILD).encode() + b"/" not in library.read_bytes()


def test_the_zip_brings_the_libraries_that_a_system_may_lack(package, tmp_path):
    """Renamed throughout, Highway and oneTBB are libraries that this system does lack."""

    def rename(name, content):
        for old, new in (("libhwy.so", "libhwx.so"), ("libtbb.so", "libtbx.so")):
            name, content = name.replace(old, new), content.replace(old.encode(), new.encode())
        return name, content

    plugins = unpacked(altered_zip(package, tmp_path / "renamed.zip", rename), tmp_path)
    assert list(plugins.glob("pyrodesic/lib/*/bundled/libtbx.so*"))
    assert_burns(plugins, tmp_path)


@pytest.mark.parametrize(
    ("change", "said"),
    [
        (lambda name, content: (name.replace(VERSION, "3.16.1"), content), "was built for QGIS 3.16.1"),
        (
            lambda name, content: (name, b"MZ" if "pyrodesic.so" in name else content),
            "does not fit this system",
        ),
    ],
)
def test_qgis_process_says_why_a_zip_does_not_load(package, tmp_path, change, said):
    plugins = unpacked(altered_zip(package, tmp_path / "other.zip", change), tmp_path)
    done = Profile(tmp_path / "profile", plugins).enable().qgis_process("run", "pyrodesic:spread")
    assert done.returncode == 1
    assert said in done.stderr and "scripts/package" in done.stderr


def test_cmake_installs(tmp_path):
    cmake("--install", BUILD, "--prefix", tmp_path / "prefix", "--strip")
    assert_burns(tmp_path / "prefix" / INSTALLED, tmp_path)


@pytest.mark.skipif(sys.prefix != "/usr", reason="The Debian package is for Debian's own QGIS.")
def test_the_debian_package(tmp_path):
    def output(*command):
        return subprocess.run(command, check=True, capture_output=True, text=True).stdout

    output("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", tmp_path)
    (package,) = tmp_path.glob("qgis-plugin-pyrodesic_*.deb")
    depends = output("dpkg-deb", "--field", package, "Depends")
    assert all(name in depends for name in (f"libqgis-core{VERSION}", "python3-qgis", "libtbb"))
    output("dpkg-deb", "--extract", package, tmp_path / "root")
    assert not list(tmp_path.glob("root/**/bundled"))
    assert_burns(tmp_path / "root" / "usr" / INSTALLED, tmp_path)
