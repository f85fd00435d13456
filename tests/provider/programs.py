"""The programs of the QGIS that this Python belongs to, run in a profile of the test's own."""

import json
import os
import subprocess
import sys
import zipfile
from pathlib import Path

from harness import PLUGINS

BIN = Path(sys.executable).parent
BUILD = PLUGINS.parent
# No version check, news or fonts from the network, and no questions on the way out.
QUIET_SETTINGS = r"""[core]
NewsFeed\httpsfeedqgisorg\disabled=true
httpsfeedqgisorg\disabled=true
[fonts]
downloadMissingFonts=false
[plugin-manager]
automatically-check-for-updates=false
[qgis]
checkVersion=false
askToSaveProjectChanges=false
[app]
askToSaveMemoryLayers=false
"""


def program(name):
    """Debian puts a shell wrapper in front of each, and that of qgis_process does not work."""
    return next(path for path in (BIN / f"{name}.bin", BIN / name) if path.exists())


def cmake(*arguments):
    subprocess.run(["cmake", *arguments], check=True, capture_output=True)


def build_zip():
    cmake("--build", BUILD, "--target", "zip")
    (path,) = (BUILD / "packages").glob("*.zip")
    return path


class Profile:
    """An empty QGIS profile. `plugins` is one more folder for QGIS to look for plugins in."""

    def __init__(self, folder, plugins=None):
        self.root = folder
        self.folder = folder / "profiles" / "default"
        self.settings = self.folder / "QGIS" / "QGIS3.ini"
        self.settings.parent.mkdir(parents=True)
        self.settings.write_text(QUIET_SETTINGS)
        folder.chmod(0o700)
        self.environment = {
            **os.environ,
            # QGIS does without Python plugins when another python3 comes before its own.
            "PATH": os.pathsep.join([str(BIN), os.environ["PATH"]]),
            "LANGUAGE": "en",
            "LC_ALL": "C.UTF-8",
            "PROJ_NETWORK": "OFF",
            "QT_QPA_PLATFORM": "offscreen",
            "QGIS_CUSTOM_CONFIG_PATH": str(folder),
            "XDG_RUNTIME_DIR": str(folder),
        }
        if plugins:
            self.environment["QGIS_PLUGINPATH"] = str(plugins)

    def enable(self):
        with self.settings.open("a") as settings:
            settings.write("[PythonPlugins]\npyrodesic=true\n")
        return self

    def qgis_process(self, *arguments):
        return subprocess.run(
            [program("qgis_process"), *arguments],
            env=self.environment,
            cwd=self.root,
            capture_output=True,
            text=True,
            timeout=100,
        )

    def run(self, algorithm, **keys):
        """The results of an algorithm or a model that must succeed."""
        done = self.qgis_process("--json", "run", algorithm, "--", *[f"{k}={v}" for k, v in keys.items()])
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout)["results"]


def altered_zip(source, target, change):
    """A copy whose files have passed through `change(name, content)`, which returns the two."""
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(target, "w") as new:
        for name in old.namelist():
            new.writestr(*change(name, old.read(name)))
    return target
