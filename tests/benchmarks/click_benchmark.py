"""The time from a click or a change of wind until the map shows the new fire, in the real desktop.

/usr/bin/python3 -m pytest --quiet --capture=no tests/benchmarks/click_benchmark.py
"""

import pytest
from launch import run_in_desktop
from programs import Profile, build_zip


@pytest.mark.timeout(400)
def test_redraw(tmp_path):
    printed = run_in_desktop(Profile(tmp_path), "time_redraws.py", build_zip())
    print(
        "\n| Cell | Fuel | Wind | Burned | Median (s) | Slowest (s) | Mean CPU (s) |\n" + "| --- " * 7 + "|"
    )
    print(*[line for line in printed.splitlines() if line.startswith("|")], sep="\n")
