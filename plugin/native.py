"""Finds and loads the library that was built for the running QGIS."""

import contextlib
import ctypes
import hashlib
import os
import shutil
import sys
import time
from pathlib import Path

from qgis.core import Qgis, QgsApplication
from qgis.PyQt.QtCore import QCoreApplication

LIBRARIES = Path(__file__).parent / "lib"
KEEP_COPIES_SECONDS = 24 * 3600


class NotLoaded(RuntimeError):
    """Its message tells the user what to do."""


def tr(text: str) -> str:
    return str(QCoreApplication.translate("pyrodesic", text))


def refusal(cause: str) -> NotLoaded:
    remedy = tr(
        "Install a ZIP that was made for this QGIS and this system, or make one: run scripts/package in "
        "Pyrodesic's source folder (docs/install.md has the steps)."
    )
    return NotLoaded(f"{cause} {remedy}")


def find_library(version: str) -> Path:
    """The library links QGIS's exact patch version, so no other will do."""
    for path in (LIBRARIES / version).glob("*pyrodesic.*"):
        return path
    built_for = ", ".join(sorted(path.name for path in LIBRARIES.glob("*")))
    if not built_for:
        raise refusal(tr("This copy of Pyrodesic has no compiled library."))
    cause = tr("This copy of Pyrodesic was built for QGIS {0}, and this is QGIS {1}.")
    raise refusal(cause.format(built_for, version))


def private_copy(library: Path) -> Path:
    """A copy filed under its content, since an upgrade that overwrote a loaded library would crash QGIS."""
    content = library.read_bytes()
    cache = Path(QgsApplication.qgisSettingsDirPath()) / "cache" / "pyrodesic"
    copy = cache / hashlib.sha256(content).hexdigest()[:16] / library.name
    try:
        if not copy.exists():
            for old in cache.glob("*"):
                with contextlib.suppress(OSError):  # Another QGIS may be clearing the cache too.
                    if time.time() - old.stat().st_mtime > KEEP_COPIES_SECONDS:
                        shutil.rmtree(old, ignore_errors=True)
            copy.parent.mkdir(parents=True, exist_ok=True)
            partial = copy.with_suffix(f".{os.getpid()}")
            partial.write_bytes(content)
            partial.replace(copy)
    except OSError:
        # The Plugin Manager cannot upgrade anything in a profile that cannot be written.
        return library
    return copy


def open_library(library: Path) -> ctypes.CDLL:
    """The system's Highway and oneTBB are used if it has them, else the copies that came in the ZIP."""
    with contextlib.suppress(OSError):
        return ctypes.CDLL(str(private_copy(library)))
    for needed in (library.parent / "bundled").glob("*"):
        ctypes.CDLL(str(private_copy(needed)))
    return ctypes.CDLL(str(private_copy(library)))


def load_library() -> ctypes.CDLL:
    library = find_library(Qgis.version().split("-")[0])
    try:
        return open_library(library)
    except OSError as error:
        cause = tr("Pyrodesic's library does not fit this system ({0}): {1}.")
        raise refusal(cause.format(sys.platform, error)) from None
