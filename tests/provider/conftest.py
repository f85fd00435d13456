"""Starts QGIS once, and loads the plugin from the build folder as QGIS itself would."""

import os
import sys
import tempfile
from pathlib import Path

import pytest

PROFILE = tempfile.TemporaryDirectory(prefix="pyrodesic-profile-")
os.environ.update(QT_QPA_PLATFORM="offscreen", PROJ_NETWORK="OFF", QGIS_CUSTOM_CONFIG_PATH=PROFILE.name)
# The tests read English messages.
os.environ.update(LC_ALL="C.UTF-8", LANGUAGE="en")
os.environ.setdefault("XDG_RUNTIME_DIR", PROFILE.name)

from harness import DATA, PLUGINS, Workspace  # noqa: E402
from qgis.core import QgsApplication, QgsProject, QgsSettings  # noqa: E402

APPLICATION = QgsApplication([], False)


@pytest.fixture(scope="session", autouse=True)
def qgis():
    APPLICATION.initQgis()
    QgsSettings().setValue("fonts/downloadMissingFonts", False)
    sys.path.insert(0, str(PLUGINS))
    import pyrodesic

    pyrodesic.classFactory(None).initProcessing()
    yield APPLICATION
    APPLICATION.exitQgis()


@pytest.fixture
def work(tmp_path):
    """Writes inputs and runs algorithms in a folder of the test's own."""
    yield Workspace(tmp_path)
    QgsProject.instance().clear()


@pytest.fixture
def data() -> Path:
    """The folder of public sample data; the test is skipped without it."""
    if not DATA.is_dir():
        pytest.skip("The sample data in ../shared/data are absent.")
    return DATA
