"""Opens Processing's dialogs, which are written in Python, for the toolbar and the dock."""

from types import SimpleNamespace

import processing


def show(algorithm_id: str, parameters: dict[str, object]) -> None:
    dialog = processing.createAlgorithmDialog(algorithm_id, parameters)
    # Qt holds this until it deletes the dialog. Nothing else keeps the dialog's Python half alive.
    dialog.setProperty("pyrodesicKeeper", SimpleNamespace(dialog=dialog))
    dialog.show()
