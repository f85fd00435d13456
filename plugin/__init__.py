"""Loads Pyrodesic's native Processing provider.

A classic C++ plugin is invisible to qgis_process and cannot be installed from a ZIP, hence this loader.
"""

from .native import load_library


class Plugin:
    """What QGIS calls, under the names that it expects."""

    def initProcessing(self) -> None:
        if not load_library().pyrodesicRegisterProvider():
            raise RuntimeError("QGIS did not accept Pyrodesic's Processing provider.")

    def initGui(self) -> None:
        self.initProcessing()

    def unload(self) -> None:
        """Leaves the provider registered: dialogs and running tasks may still point into it."""


def classFactory(_iface: object) -> Plugin:
    return Plugin()
