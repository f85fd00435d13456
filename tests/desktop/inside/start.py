"""QGIS runs this at its start. It runs the checks once the window is up, and then quits."""

import os
import sys
from pathlib import Path

import pytest
from qgis.core import QgsProject
from qgis.PyQt.QtCore import QTimer
from qgis.utils import iface


def run_checks():
    sys.stdout, sys.stderr = sys.__stdout__, sys.__stderr__
    try:
        options = ["-v", "--capture=no", "--durations=5", "-p", "no:cacheprovider"]
        status = pytest.main([*options, os.environ["PYRODESIC_CHECKS"]])
        Path(os.environ["PYRODESIC_VERDICT"]).write_text(str(int(status)))
    finally:
        sys.stdout.flush()
        QgsProject.instance().setDirty(False)
        QTimer.singleShot(0, iface.actionExit().trigger)


QTimer.singleShot(0, run_checks)
