"""Runs this checkout's algorithms inside the calling script, which spares QGIS's start for each run."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path
from typing import Any

from osgeo import gdal
from qgis.core import QgsApplication, QgsProcessingContext, QgsProcessingFeedback

ROOT = Path(__file__).absolute().parents[1]
Keys = dict[str, Any]


@contextmanager
def session() -> Iterator[Path]:
    """Builds and loads the plugin, and gives a folder that lasts as long as the session."""
    subprocess.run([ROOT / "scripts" / "build"], check=True, stdout=sys.stderr)
    with tempfile.TemporaryDirectory(prefix="pyrodesic-") as scratch:
        os.environ.update(QT_QPA_PLATFORM="offscreen", PROJ_NETWORK="OFF", QGIS_CUSTOM_CONFIG_PATH=scratch)
        os.environ.setdefault("XDG_RUNTIME_DIR", scratch)
        application = QgsApplication([], False)
        application.initQgis()
        gdal.UseExceptions()
        gdal.PushErrorHandler("CPLQuietErrorHandler")
        sys.path.insert(0, str(ROOT / "build" / "release" / "plugins"))
        import_module("pyrodesic").classFactory(None).initProcessing()
        try:
            yield Path(scratch)
        finally:
            application.exitQgis()


def run(name: str, keys: Keys) -> Keys:
    """The algorithm's results. Its log is shown if it fails."""
    algorithm = QgsApplication.processingRegistry().createAlgorithmById(f"pyrodesic:{name}")
    unknown = [key for key in keys if not algorithm.parameterDefinition(key)]
    if unknown:
        raise KeyError(f"{name} has no {unknown}")
    feedback, context = QgsProcessingFeedback(), QgsProcessingContext()
    parameters = {key: str(value) if isinstance(value, Path) else value for key, value in keys.items()}
    results, succeeded = algorithm.run(parameters, context, feedback)
    if not succeeded:
        raise RuntimeError(feedback.textLog())
    return dict(results)


def print_table(titles: list[str], rows: list[list[str]]) -> None:
    """As Markdown."""
    for row in (titles, ["---"] * len(titles), *rows):
        print("| " + " | ".join(row) + " |")
    print()
