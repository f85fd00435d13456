"""Finds and loads the library that was built for the running QGIS."""

import contextlib
import ctypes
import hashlib
import os
import time
from pathlib import Path

from qgis.core import Qgis, QgsApplication

LIBRARIES = Path(__file__).parent / "lib"
KEEP_COPIES_SECONDS = 24 * 3600


def find_library(version: str) -> Path:
    """The library links QGIS's exact patch version, so no other will do."""
    for path in (LIBRARIES / version).glob("*pyrodesic.*"):
        return path
    built_for = ", ".join(sorted(path.name for path in LIBRARIES.glob("*"))) or "no version"
    raise RuntimeError(
        f"This copy of Pyrodesic was built for QGIS {built_for}, and this is QGIS {version}. "
        "Build it for this version: run scripts/install in Pyrodesic's source folder, then restart QGIS."
    )


def private_copy(library: Path) -> Path:
    """A copy named by its content, since an upgrade that overwrote a loaded library would crash QGIS."""
    content = library.read_bytes()
    folder = Path(QgsApplication.qgisSettingsDirPath()) / "cache" / "pyrodesic"
    copy = folder / (hashlib.sha256(content).hexdigest()[:16] + library.suffix)
    if not copy.exists():
        folder.mkdir(parents=True, exist_ok=True)
        for old in folder.iterdir():
            with contextlib.suppress(OSError):  # Windows keeps a loaded library locked.
                if time.time() - old.stat().st_mtime > KEEP_COPIES_SECONDS:
                    old.unlink()
        partial = copy.with_suffix(f".{os.getpid()}")
        partial.write_bytes(content)
        partial.replace(copy)
    return copy


def load_library() -> ctypes.CDLL:
    library = ctypes.CDLL(str(private_copy(find_library(Qgis.version().split("-")[0]))))
    library.pyrodesicRegisterProvider.restype = ctypes.c_bool
    return library
