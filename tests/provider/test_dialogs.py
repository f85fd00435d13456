"""What the dialogs say: help for every key, the page that lists the keys, and the translations."""

import re

import parameters
import pytest
import translations
from harness import ROOT
from qgis.core import QgsApplication


def algorithms():
    return QgsApplication.processingRegistry().providerById("pyrodesic").algorithms()


def test_every_key_has_help():
    keys = [(algorithm.name(), key) for algorithm in algorithms() for key in algorithm.parameterDefinitions()]
    assert len(keys) > 100
    assert not [(name, key.name()) for name, key in keys if not key.help() or not key.description()]


def test_every_algorithm_has_help_and_an_icon_of_ours():
    for algorithm in algorithms():
        assert algorithm.shortHelpString() and algorithm.tags()
        assert algorithm.svgIconPath().startswith(":/pyrodesic/") and not algorithm.icon().pixmap(16).isNull()


def test_the_page_of_parameters_is_current():
    written = parameters.PAGE.read_text(encoding="utf-8")
    assert written.splitlines() == parameters.page().splitlines(), (
        "Run /usr/bin/python3 scripts/parameters.py"
    )


@pytest.mark.parametrize("path", sorted((ROOT / "plugin" / "i18n").glob("*.ts")))
def test_translations_keep_placeholders_keys_and_file_patterns(path):
    def fixed(text):
        return sorted(re.findall(r"%\d|\{\d\}|\(\*[^)]*\)|\b[A-Z]+(?:_[A-Z0-9]+)+\b", text))

    texts = translations.read(path)
    assert not [source for source, text in texts.items() if text and fixed(text) != fixed(source)]
    compass = "N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW"
    assert len(set(texts[compass].split(" "))) == 16
