"""Opens Processing's dialogs, which are written in Python, for the toolbar and the dock."""

import json
from types import SimpleNamespace

import processing


def show(algorithm_id: str, parameters_json: bytes) -> None:
    dialog = processing.createAlgorithmDialog(algorithm_id, json.loads(parameters_json))
    # Qt holds this until it deletes the dialog. Nothing else keeps the dialog's Python half alive.
    dialog.setProperty("pyrodesicKeeper", SimpleNamespace(dialog=dialog))
    dialog.show()
